/** SQL that a program gives now, to be run later as a part of something larger. */
import { sameNamespace } from '../../coordinator/catalog/names.ts';
import { splitScript } from '../../coordinator/sql/split-script.ts';
import type { LibrarySession, OpenSession } from './library-session.ts';
import { withFullNames } from './names.ts';

export function withoutSemicolon(sql: string): string {
  const { statements } = splitScript(sql);
  return statements.length === 1 ? statements[0].text.replace(/;\s*$/, '') : sql;
}

/** Gives the text, with its tables' full names if another database has become current meanwhile. */
export function declaredHere(
  owner: LibrarySession,
  sql: string,
): (session: OpenSession) => Promise<string> {
  const declaredIn = owner.namespaceNow();
  return async (session) =>
    sameNamespace(await declaredIn, await session.namespace())
      ? sql
      : withFullNames(sql, await declaredIn);
}
