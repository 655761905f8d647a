import { dataError } from '../../errors/freshet-error.ts';
import { checkEscape } from './like.ts';

const NAMED_CLASSES: Readonly<Record<string, string>> = {
  ALPHA: '\\p{Alpha}',
  UPPER: '\\p{Upper}',
  LOWER: '\\p{Lower}',
  DIGIT: '\\d',
  ALNUM: '\\p{Alnum}',
  SPACE: ' ',
  WHITESPACE: '\\s',
};
const NAMED_CLASS = new RegExp(`^\\[:(${Object.keys(NAMED_CLASSES).join('|')}):\\]`, 'i');
const SPECIAL = '[]()|^-+*_%?{}';
const OUTSIDE_CLASS: Readonly<Record<string, string>> = { _: '.', '%': '(?s:.*)', $: '\\$' };

/** A SIMILAR TO pattern as a Java regular expression. As in Flink, a dot matches any character. */
export function similarToRegex(pattern: string, escape: string): string {
  checkEscape(escape);
  let regex = '';
  let inClass = false;
  for (let i = 0; i < pattern.length; i++) {
    const character = pattern[i];
    const named: RegExpExecArray | null = inClass ? NAMED_CLASS.exec(pattern.slice(i)) : null;
    if (character === escape) {
      const escaped = pattern[++i];
      if (escaped !== escape && !SPECIAL.includes(escaped)) {
        throw dataError(
          `In the pattern, ${escape} must be followed by itself or one of ${SPECIAL}.`,
        );
      }
      regex += `\\Q${escaped}\\E`;
    } else if (named) {
      regex += NAMED_CLASSES[named[1].toUpperCase()];
      i += named[0].length - 1;
    } else if (character === '\\') {
      regex += '\\\\';
    } else {
      regex += inClass ? character : (OUTSIDE_CLASS[character] ?? character);
      inClass = character === '[' || (inClass && character !== ']');
    }
  }
  return `\\A(?:${regex})\\z`;
}
