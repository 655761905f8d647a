import { dataError } from '../../errors/freshet-error.ts';
import { BOOLEAN, INT } from '../../types/data-type.ts';
import { type ByteRange, rangesEqual, skipCharacters } from '../../values/bytes.ts';
import { arg } from '../parameters.ts';
import { defineScalar, type Example, overload, type ScalarFunction } from '../scalar-function.ts';
import { countCharacters, findBytes, stepBack } from './utf8.ts';

/** Counted in characters from 1; 0 for the offset -1. */
function positionAt(text: ByteRange, offset: number): number {
  return offset < 0 ? 0 : countCharacters(text.data, text.start, offset) + 1;
}

function locate(part: ByteRange, text: ByteRange, from = 1): number {
  if (part.start === part.end) return 1;
  const start = skipCharacters(text.data, text.start, text.end, from - 1);
  return positionAt(text, findBytes(text, part, start));
}

function holdsAt(text: ByteRange, part: ByteRange, at: number): boolean {
  const end = at + part.end - part.start;
  if (at < text.start || end > text.end) return false;
  return rangesEqual(text.data, at, end, part.data, part.start, part.end);
}

function instr(text: ByteRange, part: ByteRange, from = 1, occurrence = 1): number {
  if (occurrence < 1) throw dataError('Occurrences are counted from 1.');
  if (from === 0) return 0;
  if (part.start === part.end) return 1;
  const { data, start, end } = text;
  const step = Math.sign(from);
  let at =
    from > 0
      ? skipCharacters(data, start, end, from - 1)
      : stepBack(data, start, end, -from - 1) - (part.end - part.start);
  for (let left = occurrence; at >= start && at < end; at += step) {
    if (holdsAt(text, part, at) && --left === 0) return positionAt(text, at);
  }
  return 0;
}

function affixTest(
  name: string,
  affix: string,
  example: Example,
  run: (text: ByteRange, part: ByteRange) => boolean,
): ScalarFunction {
  return defineScalar({
    name,
    doc: `Whether the text or the bytes have this ${affix}. An empty one always matches.`,
    examples: [example],
    overloads: [
      overload({ args: [arg.utf8('text'), arg.utf8(affix)], returns: BOOLEAN, run }),
      overload({ args: [arg.byteRange('bytes'), arg.byteRange(affix)], returns: BOOLEAN, run }),
    ],
  });
}

const LOCATING = overload({
  args: [arg.utf8('part'), arg.utf8('text'), arg.optional(arg.int('start'))],
  returns: INT,
  run: locate,
});

export const SEARCHING_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'POSITION',
    syntax: 'POSITION(part IN text [FROM start])',
    doc: 'Where `part` first occurs, counted from 1, or 0.',
    examples: [["POSITION('e' IN 'freshet')", '3']],
    overloads: [LOCATING],
  }),
  defineScalar({
    name: 'LOCATE',
    doc: 'The same as POSITION.',
    examples: [["LOCATE('e', 'freshet', 4)", '6']],
    overloads: [LOCATING],
  }),
  defineScalar({
    name: 'INSTR',
    doc: 'Where `part` occurs for the given time, or 0. A negative `start` searches back from the end.',
    examples: [["INSTR('a.b.c', '.', -1)", '4']],
    args: [
      arg.utf8('text'),
      arg.utf8('part'),
      arg.optional(arg.int('start')),
      arg.optional(arg.int('occurrence')),
    ],
    returns: INT,
    run: instr,
  }),
  affixTest('STARTSWITH', 'prefix', ["STARTSWITH('eu-west', 'eu')", 'TRUE'], (text, prefix) =>
    holdsAt(text, prefix, text.start),
  ),
  affixTest('ENDSWITH', 'suffix', ["ENDSWITH('a.csv', '.json')", 'FALSE'], (text, suffix) =>
    holdsAt(text, suffix, text.end - (suffix.end - suffix.start)),
  ),
];
