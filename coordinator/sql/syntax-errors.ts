/** Says what the parser met, what it wanted, and what the writer probably meant. */
import type { IToken } from 'chevrotain';
import { type FreshetError, type Span, userError } from '../../core/errors/freshet-error.ts';
import { nearest } from '../../core/errors/nearest.ts';
import { RESERVED_WORDS } from './keywords.ts';
import { Name, spanOf, Text, wordOf } from './tokens.ts';

export interface Mismatch {
  readonly tokens: readonly IToken[];
  /** The token at fault; `tokens.length` for the end of the text. */
  readonly index: number;
  /** Such as 'an expression'. Without it, the words are listed. */
  readonly wanted?: string;
  /** The keywords and symbols that were tried at `index`. */
  readonly words: readonly string[];
}

export const END_OF_STATEMENT = 'the end of the statement';
const MAX_LISTED = 16;
const MAX_SHOWN = 40;
const STATEMENT_STARTS = new Set('SELECT INSERT CREATE DROP ALTER SHOW SET USE'.split(' '));

export function syntaxError(mismatch: Mismatch): FreshetError {
  const { tokens, index, words } = mismatch;
  const wanted = mismatch.wanted ?? listOf(words);
  const found = tokens.at(index);
  if (!found) {
    const end = index === 0 ? 0 : spanOf(tokens[index - 1]).end;
    return userError(`Expected ${wanted}, but the statement ends here.`, {
      span: { start: end, end: end + 1 },
      hint: wordOf(tokens[index - 1] ?? {}) === ',' ? 'Remove the last comma.' : undefined,
    });
  }
  const { hint, span = spanOf(found) } = advise(mismatch, found) ?? {};
  return userError(`Expected ${wanted}, but found ${show(found)}.`, { hint, span });
}

export function unsupported(feature: string, span: Span, hint?: string): FreshetError {
  return userError(`Freshet does not support ${feature}.`, { span, hint });
}

function advise(
  { tokens, index, wanted, words }: Mismatch,
  found: IToken,
): { hint: string; span?: Span } | undefined {
  const word = wordOf(found);
  const previous = index > 0 ? tokens[index - 1] : undefined;
  const previousWord = previous ? wordOf(previous) : '';
  const next = tokens.at(index + 1);
  const wantsName = wanted === 'a name' || wanted === 'an expression' || wanted === 'a table';

  if (previousWord === ',' && (word === ')' || word === 'FROM')) {
    return { hint: `Remove the comma before ${word}.` };
  }
  if (wantsName && RESERVED_WORDS.includes(word)) return { hint: backticksFor(found) };
  if (wantsName && found.tokenType === Text) {
    return { hint: 'Single quotes make text. Write a name plainly, or in `backticks`.' };
  }
  if (word === ':' && next?.image === ':') return { hint: 'Write CAST(value AS type).' };
  if (word === '=' && previousWord === '=') return { hint: 'Compare with a single =.' };
  if (word === '-' && previous?.tokenType === Name) {
    return { hint: 'A name with a hyphen needs `backticks`.' };
  }
  if (wanted === END_OF_STATEMENT && previousWord === ';') {
    return { hint: 'Send one statement at a time.' };
  }
  if (wanted === END_OF_STATEMENT && STATEMENT_STARTS.has(word)) {
    return { hint: `If ${word} begins a new statement, put a ; before it.` };
  }
  // A misspelt keyword is often taken for an alias, so that the parser stumbles one word later.
  for (const suspect of [found, previous]) {
    if (suspect?.tokenType !== Name || suspect.image.length < 3) continue;
    const guess = nearest(suspect.image, words);
    if (guess === undefined || guess === wordOf(suspect)) continue;
    const instead = suspect === found ? '' : ` instead of ${suspect.image}`;
    return { hint: `Did you mean ${guess}${instead}?`, span: spanOf(suspect) };
  }
  if (previous && words.length === 1 && words[0] === 'BY' && word !== '') {
    return { hint: `Write ${previousWord} BY. ${backticksFor(previous)}` };
  }
  if (wanted === 'a quoted string') return { hint: "Put it in 'single quotes'." };
  if (wanted === END_OF_STATEMENT || words.includes(',')) {
    return { hint: 'Look for a missing comma, operator or keyword before it.' };
  }
  return undefined;
}

function backticksFor(token: IToken): string {
  return `${wordOf(token)} is a reserved word; to use it as a name, write \`${token.image}\`.`;
}

function show({ image }: IToken): string {
  const [line] = image.slice(0, MAX_SHOWN).split(/[\r\n]/);
  const shown = line.length < image.length ? `${line}…` : line;
  return /^[\p{L}\p{N}_$'`]/u.test(shown) ? shown : `'${shown}'`;
}

function listOf(words: readonly string[]): string {
  const shown = words.slice(-MAX_LISTED).map((word) => (/^\w/.test(word) ? word : `'${word}'`));
  if (shown.length <= 1) return shown[0] ?? 'something else';
  return `${shown.slice(0, -1).join(', ')} or ${shown[shown.length - 1]}`;
}
