/** Functions that look at text, or change it, one character at a time. */
import { INT, STRING } from '../../types/data-type.ts';
import { type ByteRange, ScratchRange } from '../../values/bytes.ts';
import { arg } from '../parameters.ts';
import { defineScalar, type ScalarFunction } from '../scalar-function.ts';
import { sameAsFirst } from './text-types.ts';
import { countCharacters, textOf } from './utf8.ts';

const LETTERS = 26;
const CASE_BIT = 0x20;

/** Flips the ASCII letters from `firstLetter` on, and leaves any other script to `convert`. */
function caseChanger(
  firstLetter: string,
  convert: (text: string) => string,
): (text: ByteRange) => ByteRange {
  const first = firstLetter.charCodeAt(0);
  const result = new ScratchRange();
  return (text) => {
    const { data, start, end } = text;
    const changed = result.reserve(end - start);
    for (let at = start; at < end; at++) {
      const byte = data[at];
      if (byte >= 0x80) return result.setText(convert(textOf(text)));
      changed[at - start] = byte >= first && byte < first + LETTERS ? byte ^ CASE_BIT : byte;
    }
    result.end = end - start;
    return result;
  };
}

function translate(text: string, from: string | null, to: string | null): string {
  const [sources, targets] = [Array.from(from ?? ''), Array.from(to ?? '')];
  let translated = '';
  for (const character of text) {
    const index = sources.indexOf(character);
    translated += index < 0 ? character : (targets[index] ?? '');
  }
  return translated;
}

export const CHARACTER_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'CHAR_LENGTH',
    aliases: ['CHARACTER_LENGTH'],
    doc: 'The number of Unicode code points.',
    examples: [["CHAR_LENGTH('naïve ')", '6']],
    args: [arg.utf8('text')],
    returns: INT,
    run: ({ data, start, end }) => countCharacters(data, start, end),
  }),
  defineScalar({
    name: 'UPPER',
    doc: 'The text in upper case.',
    examples: [["UPPER('Straße 1')", 'STRASSE 1']],
    args: [arg.utf8('text')],
    returns: sameAsFirst,
    range: 'scratch',
    prepare: () => caseChanger('a', (text) => text.toUpperCase()),
  }),
  defineScalar({
    name: 'LOWER',
    doc: 'The text in lower case.',
    examples: [["LOWER('EU-West')", 'eu-west']],
    args: [arg.utf8('text')],
    returns: sameAsFirst,
    range: 'scratch',
    prepare: () => caseChanger('A', (text) => text.toLowerCase()),
  }),
  defineScalar({
    name: 'INITCAP',
    doc: 'Capitalises each run of ASCII letters and digits, and puts the rest of it in lower case.',
    examples: [["INITCAP('mary-jane SMITH')", 'Mary-Jane Smith']],
    args: [arg.text('text')],
    returns: sameAsFirst,
    run: (text) =>
      text.replace(/[a-z\d]+/gi, (word) => word[0].toUpperCase() + word.slice(1).toLowerCase()),
  }),
  defineScalar({
    name: 'REVERSE',
    doc: 'The code points in the opposite order.',
    examples: [["REVERSE('año')", 'oña']],
    args: [arg.text('text')],
    returns: STRING,
    nullable: true,
    run: (text) => Array.from(text).reverse().join(''),
  }),
  defineScalar({
    name: 'TRANSLATE',
    aliases: ['TRANSLATE3'],
    doc: 'Replaces each character of `from` by the one at its place in `to`, or else removes it.',
    examples: [["TRANSLATE('a-b c', '- ', '_')", 'a_bc']],
    args: [arg.text('text'), arg.orNull(arg.text('from')), arg.orNull(arg.text('to'))],
    returns: STRING,
    run: translate,
  }),
  defineScalar({
    name: 'ASCII',
    doc: 'The code point of the first character, or 0 for empty text.',
    examples: [["ASCII('Az')", '65']],
    args: [arg.text('text')],
    returns: INT,
    run: (text) => text.codePointAt(0) ?? 0,
  }),
  defineScalar({
    name: 'CHR',
    doc: 'The character whose code is `code` modulo 256. A negative code gives empty text.',
    examples: [['CHR(353)', 'a']],
    args: [arg.bigint('code')],
    returns: STRING,
    nullable: true,
    run: (code) => (code < 0n ? '' : String.fromCharCode(Number(code & 0xffn))),
  }),
];
