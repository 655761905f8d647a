/** Functions that give a part of their text. Most point into its bytes and copy nothing. */
import type { Expr } from '../../expressions/expr.ts';
import { array, type DataType, STRING } from '../../types/data-type.ts';
import { type ByteRange, ScratchRange, skipCharacters } from '../../values/bytes.ts';
import { arg } from '../parameters.ts';
import {
  constantOf,
  defineScalar,
  type Example,
  overload,
  type ScalarFunction,
} from '../scalar-function.ts';
import { partOfFirst } from './text-types.ts';
import { findBytes, narrow, stepBack } from './utf8.ts';

const SPACE = 0x20;

function substring(text: ByteRange, from: number, length?: number): ByteRange | null {
  if (length !== undefined && length < 0) return null;
  const { data, start, end } = text;
  const first =
    from < 0 ? stepBack(data, start, end, -from) : skipCharacters(data, start, end, from - 1);
  if (first < 0) return narrow(text, end, end);
  return narrow(text, first, length === undefined ? end : skipCharacters(data, first, end, length));
}

/** Whether `data[start .. end]`, one character, is among `characters`; by default, a space. */
function isAmong(data: Buffer, start: number, end: number, characters?: ByteRange): boolean {
  if (!characters) return data[start] === SPACE;
  return findBytes(characters, { data, start, end }, characters.start) >= 0;
}

function trimStart(text: ByteRange, characters?: ByteRange): ByteRange {
  const { data, end } = text;
  while (text.start < end) {
    const next = skipCharacters(data, text.start, end, 1);
    if (!isAmong(data, text.start, next, characters)) break;
    text.start = next;
  }
  return text;
}

function trimEnd(text: ByteRange, characters?: ByteRange): ByteRange {
  const { data, start } = text;
  while (text.end > start) {
    const previous = stepBack(data, start, text.end, 1);
    if (!isAmong(data, previous, text.end, characters)) break;
    text.end = previous;
  }
  return text;
}

function trimming(
  name: string,
  where: string,
  example: Example,
  returns: DataType | ((args: readonly Expr[]) => DataType),
  run: typeof trimStart,
): ScalarFunction {
  return defineScalar({
    name,
    doc: `Removes any of \`characters\`, or else spaces, from ${where}.`,
    examples: [example],
    args: [arg.utf8('text'), arg.optional(arg.utf8('characters'))],
    returns,
    range: 'view',
    run,
  });
}

function fieldAt(text: ByteRange, separator: ByteRange, index: number): ByteRange | null {
  if (index < 0 || text.start === text.end) return null;
  if (separator.start === separator.end) return wordAt(text, index);
  let start = text.start;
  for (let skipped = 0; skipped < index; skipped++) {
    const found = findBytes(text, separator, start);
    if (found < 0) return null;
    start = found + separator.end - separator.start;
  }
  const end = findBytes(text, separator, start);
  return narrow(text, start, end < 0 ? text.end : end);
}

/** With an empty separator, each blank is one. */
function wordAt(text: ByteRange, index: number): ByteRange | null {
  let [start, left] = [text.start, index];
  for (let at = start; at < text.end; at++) {
    const byte = text.data[at];
    if (byte !== SPACE && (byte < 0x09 || byte > 0x0d)) continue;
    if (left-- === 0) return narrow(text, start, at);
    start = at + 1;
  }
  return left === 0 ? narrow(text, start, text.end) : null;
}

export const SLICING_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'SUBSTRING',
    aliases: ['SUBSTR'],
    syntax: 'SUBSTRING(text FROM start [FOR length]) or SUBSTRING(text, start[, length])',
    doc: 'A part of the text. `start` counts from 1, or from the end if negative. A negative length gives NULL.',
    examples: [
      ["SUBSTRING('freshet' FROM 2 FOR 3)", 'res'],
      ["SUBSTR('freshet', -3)", 'het'],
    ],
    args: [arg.utf8('text'), arg.int('start'), arg.optional(arg.int('length'))],
    returns: partOfFirst,
    nullable: true,
    range: 'view',
    run: substring,
  }),
  defineScalar({
    name: 'LEFT',
    doc: 'The first `count` characters.',
    examples: [["LEFT('freshet', 5)", 'fresh']],
    args: [arg.utf8('text'), arg.int('count')],
    returns: partOfFirst,
    nullable: true,
    range: 'view',
    run: (text, count) => substring(text, 1, Math.max(count, 0)),
  }),
  defineScalar({
    name: 'RIGHT',
    doc: 'The last `count` characters.',
    examples: [["RIGHT('freshet', 2)", 'et']],
    args: [arg.utf8('text'), arg.int('count')],
    returns: partOfFirst,
    nullable: true,
    range: 'view',
    run: (text, count) => {
      const { data, start, end } = text;
      return narrow(text, Math.max(stepBack(data, start, end, count), start), end);
    },
  }),
  trimming('LTRIM', 'the start', ["LTRIM('007', '0')", '7'], partOfFirst, trimStart),
  trimming('RTRIM', 'the end', ["RTRIM('1.500', '0.')", '1.5'], partOfFirst, trimEnd),
  trimming('BTRIM', 'both ends', ["BTRIM('  a b ')", 'a b'], STRING, (text, characters) =>
    trimEnd(trimStart(text, characters), characters),
  ),
  defineScalar({
    name: 'TRIM',
    syntax: 'TRIM([[BOTH | LEADING | TRAILING] [characters] FROM] text)',
    doc: 'Removes any of `characters`, or else spaces, from one end or both.',
    examples: [["TRIM(BOTH '/' FROM '/a/b/')", 'a/b']],
    args: [arg.constant(arg.text('side')), arg.text('characters'), arg.text('text')],
    rewrite: ([side, characters, text], { call }) => {
      const set = constantOf(characters) === ' ' ? [] : [characters];
      const rest = constantOf(side) === 'TRAILING' ? text : call('LTRIM', text, ...set);
      return constantOf(side) === 'LEADING' ? rest : call('RTRIM', rest, ...set);
    },
  }),
  defineScalar({
    name: 'SPLIT_INDEX',
    doc: 'The field at `index`, counted from 0, or NULL if there is none. A number as the separator is the code of a character.',
    examples: [
      ["SPLIT_INDEX('a/b/c', '/', 1)", 'b'],
      ["SPLIT_INDEX('a,b', 44, 2)", null],
    ],
    overloads: [
      overload({
        args: [arg.utf8('text'), arg.utf8('separator'), arg.int('index')],
        returns: STRING,
        nullable: true,
        range: 'view',
        run: fieldAt,
      }),
      overload({
        args: [arg.utf8('text'), arg.int('code'), arg.int('index')],
        returns: STRING,
        nullable: true,
        range: 'view',
        prepare: () => {
          const separator = new ScratchRange();
          return (text, code, index) =>
            code < 1 || code > 0xff
              ? null
              : fieldAt(text, separator.setText(String.fromCharCode(code)), index);
        },
      }),
    ],
  }),
  defineScalar({
    name: 'SPLIT',
    doc: 'The fields between separators, empty ones too. An empty separator gives each character.',
    examples: [["SPLIT('a,,b', ',')", '[a, , b]']],
    args: [arg.text('text'), arg.text('separator')],
    returns: array(STRING),
    run: (text, separator) =>
      text === '' || separator === '' ? Array.from(text) : text.split(separator),
  }),
];
