import type { IToken } from 'chevrotain';
import { wordOf } from './tokens.ts';

const QUERY_STARTS = new Set(['SELECT', 'WITH', 'VALUES']);
const AFTER_QUERY = new Set(') UNION INTERSECT EXCEPT ORDER LIMIT OFFSET FETCH'.split(' '));

/**
 * The opening parentheses that hold a query. `((SELECT 1) + 2)` and `((SELECT 1) UNION …)` differ
 * only after the inner pair, so one pass from the end settles them all, and nothing backtracks.
 */
export function findSubqueries(tokens: readonly IToken[]): ReadonlySet<IToken> {
  const word = (index: number): string => (index < tokens.length ? wordOf(tokens[index]) : '');
  const found = new Set<IToken>();
  const closers: number[] = [];
  let innerCloser = tokens.length;
  for (let index = tokens.length - 1; index >= 0; index--) {
    if (word(index) === ')') closers.push(index);
    if (word(index) !== '(') continue;
    const holdsQuery = found.has(tokens[index + 1])
      ? AFTER_QUERY.has(word(innerCloser + 1))
      : QUERY_STARTS.has(word(index + 1)) ||
        (word(index + 1) === 'TABLE' && word(index + 2) !== '(');
    if (holdsQuery) found.add(tokens[index]);
    innerCloser = closers.pop() ?? tokens.length;
  }
  return found;
}
