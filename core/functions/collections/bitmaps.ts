/** Functions on BITMAP, a set of 32-bit integers that are ordered as unsigned. */
import { array, BIGINT, BITMAP, BYTES, INT, STRING } from '../../types/data-type.ts';
import { isInteger } from '../../types/families.ts';
import { decodeBitmap, encodeBitmap, formatBitmap } from '../../values/bitmap.ts';
import { arg, ofKind, parameterKind } from '../parameters.ts';
import { defineScalar, type ScalarFunction } from '../scalar-function.ts';

const bitmap = parameterKind<Uint8Array>('BITMAP', { takes: ofKind('BITMAP'), target: BITMAP });
const integers = parameterKind<readonly (number | null)[]>('ARRAY<INT>', {
  takes: (type) =>
    type.kind === 'ARRAY' && isInteger(type.element) && type.element.kind !== 'BIGINT',
  target: array(INT),
});

const SAMPLE = 'BITMAP_BUILD(ARRAY[2, 1])';

function merge(
  a: Uint32Array,
  b: Uint32Array,
  keeps: (inA: boolean, inB: boolean) => boolean,
): number[] {
  const kept: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const member = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    const [inA, inB] = [a[i] === member, b[j] === member];
    if (keeps(inA, inB)) kept.push(member);
    if (inA) i++;
    if (inB) j++;
  }
  return kept;
}

function combination(
  name: string,
  doc: string,
  shown: string,
  keeps: (inA: boolean, inB: boolean) => boolean,
): ScalarFunction {
  return defineScalar({
    name,
    doc,
    examples: [[`${name}(${SAMPLE}, BITMAP_BUILD(ARRAY[2, 3]))`, shown]],
    args: [bitmap('a'), bitmap('b')],
    returns: BITMAP,
    run: (a, b) => encodeBitmap(merge(decodeBitmap(a), decodeBitmap(b), keeps)),
  });
}

export const BITMAP_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'BITMAP_BUILD',
    doc: 'The set of the integers in an array, without its NULLs.',
    examples: [[SAMPLE, '{1,2}']],
    args: [integers('members')],
    returns: BITMAP,
    run: (members) => encodeBitmap(members.filter((member) => member !== null)),
  }),
  defineScalar({
    name: 'BITMAP_CARDINALITY',
    doc: 'The number of members.',
    examples: [[`BITMAP_CARDINALITY(${SAMPLE})`, '2']],
    args: [bitmap('bitmap')],
    returns: BIGINT,
    run: (bytes) => BigInt(decodeBitmap(bytes).length),
  }),
  combination('BITMAP_AND', 'The members of both.', '{2}', (inA, inB) => inA && inB),
  combination('BITMAP_OR', 'The members of either.', '{1,2,3}', (inA, inB) => inA || inB),
  combination(
    'BITMAP_XOR',
    'The members of one but not the other.',
    '{1,3}',
    (inA, inB) => inA !== inB,
  ),
  combination(
    'BITMAP_ANDNOT',
    'The members of `a` that `b` lacks.',
    '{1}',
    (inA, inB) => inA && !inB,
  ),
  defineScalar({
    name: 'BITMAP_TO_ARRAY',
    doc: 'The members, with the negative ones last.',
    examples: [[`BITMAP_TO_ARRAY(${SAMPLE})`, '[1, 2]']],
    args: [bitmap('bitmap')],
    returns: array(INT),
    run: (bytes) => Array.from(decodeBitmap(bytes), (member) => member | 0),
  }),
  defineScalar({
    name: 'BITMAP_TO_STRING',
    doc: 'The members as unsigned numbers, in braces.',
    examples: [['BITMAP_TO_STRING(BITMAP_BUILD(ARRAY[-1, 0]))', '{0,4294967295}']],
    args: [bitmap('bitmap')],
    returns: STRING,
    run: formatBitmap,
  }),
  defineScalar({
    name: 'BITMAP_TO_BYTES',
    doc: 'The set in the portable format of Roaring bitmaps.',
    examples: [
      ['BITMAP_TO_BYTES(BITMAP_BUILD(ARRAY[7]))', "x'3a3000000100000000000000100000000700'"],
    ],
    args: [bitmap('bitmap')],
    returns: BYTES,
    run: (bytes) => bytes,
  }),
  defineScalar({
    name: 'BITMAP_FROM_BYTES',
    doc: 'Reads the portable format of Roaring bitmaps, and fails on anything else.',
    examples: [[`BITMAP_FROM_BYTES(BITMAP_TO_BYTES(${SAMPLE}))`, '{1,2}']],
    args: [arg.bytes('bytes')],
    returns: BITMAP,
    run: (bytes) => encodeBitmap(decodeBitmap(bytes)),
  }),
];
