/**
 * The lexer. Words and symbols are matched by one pattern each and then given their own token type
 * from a table, which starts far faster than a pattern for each keyword.
 */
import { createToken, type IToken, Lexer, type TokenType } from 'chevrotain';
import { type FreshetError, type Span, userError } from '../../core/errors/freshet-error.ts';
import { RESERVED_WORDS } from './keywords.ts';
import { BLANKS, COMMENT, QUOTED_NAME, STRING_LITERAL, WORD } from './lexical.ts';

/** chevrotain drops the flags of a plain RegExp, and these need theirs. */
function lexed(name: string, pattern: RegExp, group?: string): TokenType {
  const exec = (text: string, offset: number): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
  return createToken({ name, pattern: exec, line_breaks: false, ...(group && { group }) });
}

export const Name = lexed('Name', WORD);
export const QuotedName = lexed('QuotedName', QUOTED_NAME);
export const Text = lexed('Text', STRING_LITERAL);
export const HexText = lexed('HexText', /x'[^']*'/iy);
export const Numeral = lexed('Numeral', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy);
const Punctuation = lexed(
  'Punctuation',
  /\/\*\+|\*\/(?!\*)|<>|!=|<=|>=|=>|\|\||\/(?!\*)|[-+*%=<>()[\]{},.;:?|^]/y,
);

const SYMBOLS = '/*+ */ <> != <= >= => || / - + * % = < > ( ) [ ] { } , . ; : ? | ^'.split(' ');
const FIXED_TOKENS = new Map(
  [...RESERVED_WORDS, ...SYMBOLS].map((name) => [name, createToken({ name })]),
);

export const VOCABULARY = [Name, QuotedName, Text, HexText, Numeral, ...FIXED_TOKENS.values()];

const lexer = new Lexer(
  [
    lexed('Blanks', BLANKS, Lexer.SKIPPED),
    lexed('Comment', COMMENT, Lexer.SKIPPED),
    Text,
    HexText,
    Name,
    QuotedName,
    Numeral,
    Punctuation,
  ],
  { positionTracking: 'onlyOffset', safeMode: true, skipValidations: true, recoveryEnabled: false },
);

/** A keyword that is not reserved is a Name like any other. */
export function tokenTypeOf(word: string): TokenType {
  return FIXED_TOKENS.get(word) ?? Name;
}

/** A symbol, or an unquoted word in upper case. Empty for any other token. */
export function wordOf(token: IToken): string {
  return (token.payload as string | undefined) ?? '';
}

export function spanOf(token: IToken): Span {
  return { start: token.startOffset, end: token.startOffset + token.image.length };
}

export function tokenize(sql: string): IToken[] {
  const { tokens, errors } = lexer.tokenize(sql);
  if (errors.length > 0) throw strayCharacter(sql, errors[0].offset);
  for (const token of tokens) {
    if (token.tokenType !== Name && token.tokenType !== Punctuation) continue;
    // Nothing but a name can follow `t.`, so even a reserved word is one there.
    if (token.tokenType === Name && /^\D\.$/.test(before(sql, token))) continue;
    token.payload = token.image.toUpperCase();
    token.tokenType = tokenTypeOf(wordOf(token));
    token.tokenTypeIdx = token.tokenType.tokenTypeIdx ?? 0;
  }
  return tokens;
}

function before(sql: string, token: IToken): string {
  return sql.slice(Math.max(0, token.startOffset - 2), token.startOffset);
}

function strayCharacter(sql: string, start: number): FreshetError {
  const [character] = sql.slice(start, start + 2);
  const fail = (message: string, hint: string): FreshetError =>
    userError(message, { hint, span: { start, end: start + character.length } });
  const quoting = "Write text in 'single quotes' and names in `backticks`.";
  if (character === "'") {
    return fail('This string is never closed.', "Close it with ', and write '' for a quote in it.");
  }
  if (character === '`') return fail('This name is never closed.', 'Close it with a backtick.');
  if (character === '/') return fail('This comment is never closed.', 'Close it with */.');
  if (character === '"') return fail('Flink SQL has no double quotes.', quoting);
  if (/[‘’‚“”„´]/.test(character)) {
    return fail(`${character} is a curly quote, as word processors write them.`, quoting);
  }
  if (character === '\0' || character === '\ufffd') {
    return fail('The statement is not valid UTF-8 text.', 'Save the file as UTF-8.');
  }
  const code = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  const shown = /\p{C}/u.test(character) ? `U+${code}` : `${character} (U+${code})`;
  const plain = character.normalize('NFKC').replace(/[–—−]/, '-');
  const hint =
    plain === character ? `Remove it, or quote it. ${quoting}` : `Write ${plain} instead.`;
  return fail(`The character ${shown} has no meaning in SQL.`, hint);
}
