import { KEYWORDS } from '../sql/keywords.ts';
import type { Session } from './session.ts';
import { list } from './show/show.ts';

/** What the word that ends at `position` may become: tables, then their columns, then SQL's own words. */
export async function completeWord(
  { names }: Session,
  sql: string,
  position: number,
): Promise<string[]> {
  const prefix =
    sql
      .slice(0, position)
      .split(/[^\p{L}\p{N}_]/u)
      .at(-1)
      ?.toLowerCase() ?? '';
  const relations = await names.relationNames(names.current);
  const mentioned = await Promise.all(
    relations
      .filter((name) => sql.includes(name))
      .map((name) => names.findRelation({ ...names.current, name })),
  );
  const columns = mentioned.flatMap(
    (found) => found?.definition.columns.map(({ name }) => name) ?? [],
  );
  const functions = await list(names, { what: 'functions' });
  const words = prefix === '' ? [] : [...KEYWORDS, ...functions].sort();
  return [...new Set([...relations, ...columns, ...words])].filter((word) =>
    word.toLowerCase().startsWith(prefix),
  );
}
