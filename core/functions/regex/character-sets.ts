/** Java's character classes, each as JavaScript source that matches one character. */
import { escapeCodePoint } from './regex-tree.ts';

export const ANY = '[^]';

/** For ASCII, and under the flag `U`. */
const POSIX: Readonly<Record<string, readonly [ascii: string, unicode: string]>> = {
  Lower: ['a-z', '\\p{Lowercase}'],
  Upper: ['A-Z', '\\p{Uppercase}'],
  ASCII: ['\\0-\\x7f', '\\0-\\x7f'],
  Alpha: ['a-zA-Z', '\\p{Alphabetic}'],
  Digit: ['0-9', '\\p{Nd}'],
  Alnum: ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}'],
  Punct: ['!-\\/:-@\\[-`\\{-~', '\\p{P}'],
  Graph: ['!-~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}'],
  Print: [' -~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}'],
  Blank: [' \\t', '\\p{Zs}\\t'],
  Cntrl: ['\\0-\\x1f\\x7f', '\\p{Cc}'],
  XDigit: ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}'],
  Space: [' \\t-\\r', '\\p{White_Space}'],
  Word: ['\\w', '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}'],
};

const OTHER_NAMES: Readonly<Record<string, string>> = {
  javaLowerCase: '\\p{Lowercase}',
  javaUpperCase: '\\p{Uppercase}',
  javaLetter: '\\p{L}',
  javaDigit: '\\p{Nd}',
  javaLetterOrDigit: '\\p{L}\\p{Nd}',
  javaWhitespace: '\\t-\\r\\x1c- \\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000',
  IsWhiteSpace: '\\p{White_Space}',
  InBasicLatin: '\\0-\\x7f',
  InCombiningDiacriticalMarks: '\\u0300-\\u036f',
  InGreek: '\\u0370-\\u03ff',
  InCyrillic: '\\u0400-\\u04ff',
  InHebrew: '\\u0590-\\u05ff',
  InArabic: '\\u0600-\\u06ff',
  InThai: '\\u0e00-\\u0e7f',
  InHiragana: '\\u3040-\\u309f',
  InKatakana: '\\u30a0-\\u30ff',
  InCJKUnifiedIdeographs: '\\u4e00-\\u9fff',
  InHangulSyllables: '\\uac00-\\ud7af',
};

const SHORTHANDS: Readonly<Record<string, string>> = { d: 'Digit', s: 'Space', w: 'Word' };
const HORIZONTAL = '[ \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000]';
export const VERTICAL = '[\\n-\\r\\x85\\u2028\\u2029]';
/** No character beyond this has another case. */
const LAST_CASED = 0x1e943;

function isPlain(set: string): boolean {
  return set.startsWith('[') && !set.startsWith('[^');
}

export function negation(set: string): string {
  return isPlain(set) ? `[^${set.slice(1)}` : `(?:(?!${set})${ANY})`;
}

export function union(sets: readonly string[]): string {
  const plain = `[${sets
    .filter(isPlain)
    .map((set) => set.slice(1, -1))
    .join('')}]`;
  const others = sets.filter((set) => !isPlain(set));
  // The lookahead keeps a character that is in two of the sets from being tried twice.
  return others.length === 0 ? plain : `(?:(?=${[plain, ...others].join('|')})${ANY})`;
}

export function intersection(a: string, b: string): string {
  return `(?:(?=${a})${b})`;
}

/** Under the flag `i`, the other cases of ASCII letters belong too; with `u`, of all letters. */
export function characterRange(first: number, last: number, flags: string): string {
  let members = `${escapeCodePoint(first)}-${escapeCodePoint(last)}`;
  const lastFolded = /[uU]/.test(flags) ? LAST_CASED : 0x7f;
  for (let code = first; flags.includes('i') && code <= Math.min(last, lastFolded); code++) {
    const character = String.fromCodePoint(code);
    for (const other of [character.toLowerCase(), character.toUpperCase()]) {
      if (other !== character && other.length === character.length) members += other;
    }
  }
  return `[${members}]`;
}

/** `\d`, `\W` and the like. */
export function shorthandSet(letter: string, flags: string): string | undefined {
  const lower = letter.toLowerCase();
  if (!/^[dswhv]$/.test(lower)) return undefined;
  const spacing = lower === 'h' ? HORIZONTAL : VERTICAL;
  const set =
    lower in SHORTHANDS ? `[${POSIX[SHORTHANDS[lower]][flags.includes('U') ? 1 : 0]}]` : spacing;
  return letter === lower ? set : negation(set);
}

/** `\p{name}`. */
export function propertySet(name: string, flags: string): string | undefined {
  if (flags.includes('i') && /^(Lower|Upper|L[ult])$/.test(name)) {
    return propertySet(name.length === 2 ? 'LC' : 'Alpha', flags);
  }
  if (Object.hasOwn(POSIX, name)) return `[${POSIX[name][flags.includes('U') ? 1 : 0]}]`;
  const joined = name.replace(/[_ ]/g, '').toLowerCase();
  const other = Object.keys(OTHER_NAMES).find((known) => known.toLowerCase() === joined);
  if (other !== undefined) return `[${OTHER_NAMES[other]}]`;
  const bare = name.replace(/^(Is|(script|sc|general_category|gc)=)/, '');
  if (Object.hasOwn(POSIX, bare)) return `[${POSIX[bare][1]}]`;
  const titled = bare.toLowerCase().replace(/(?<![a-z])[a-z]/g, (first) => first.toUpperCase());
  const known = [bare, titled, `Script=${titled}`].find(isUnicodeProperty);
  return known === undefined ? undefined : `[\\p{${known}}]`;
}

function isUnicodeProperty(name: string): boolean {
  if (!/^[\w=]+$/.test(name)) return false;
  try {
    return new RegExp(`\\p{${name}}`, 'u').unicode;
  } catch {
    return false;
  }
}
