import type { NameFilter } from '../../sql/ast/statement.ts';

/** The test of `[NOT] LIKE` or `ILIKE` after SHOW. A backslash makes the next character plain. */
export function nameFilter(filter: NameFilter | undefined): (name: string) => boolean {
  if (!filter) return () => true;
  const source = filter.pattern.replace(/%+|_|\\?./gsu, (token) => {
    if (token.startsWith('%')) return '.*';
    if (token === '_') return '.';
    return `\\u{${token.codePointAt(token.startsWith('\\') && token.length > 1 ? 1 : 0)?.toString(16)}}`;
  });
  const pattern = new RegExp(`^${source}$`, filter.ignoreCase ? 'isu' : 'su');
  return (name) => pattern.test(name) !== filter.negated;
}
