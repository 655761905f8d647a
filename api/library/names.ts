/** A name keeps the meaning that it had when it was given, whichever database is current later. */
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import type { Namespace } from '../../coordinator/catalog/definition.ts';
import { mentionsIn } from '../../coordinator/catalog/mentions.ts';
import { qualify, quoteName } from '../../coordinator/catalog/names.ts';

export type Parser = typeof import('../../coordinator/sql/parse.ts');

export function loadParser(): Promise<Parser> {
  return import('../../coordinator/sql/parse.ts');
}

/** FLIP-64's: up to three parts between dots, any of them in backticks. A keyword needs none here. */
export function partsOf(path: string): string[] {
  const part = /\s*(?:`((?:[^`]|``)+)`|([^.`\s]+))\s*(?:\.(?!\s*$)|$)/gy;
  const matches = [...path.matchAll(part)];
  if (
    matches.length > 0 &&
    matches.length <= 3 &&
    matches.map(([text]) => text).join('') === path
  ) {
    return matches.map(([, quoted, plain]) => plain ?? quoted.replaceAll('``', '`'));
  }
  throw userError(`'${path}' is not a name.`, {
    hint: 'Write up to three parts between dots, and put backticks around one that has a dot or a space.',
  });
}

export function fullNameOf(path: string, namespace: Namespace): ObjectName {
  return qualify(partsOf(path), namespace);
}

/** The statement with the full name of each table. One that does not parse is the session's to refuse. */
export async function withFullNames(sql: string, namespace: Namespace): Promise<string> {
  const { parseStatement } = await loadParser();
  try {
    const paths = mentionsIn(parseStatement(sql)).relations.toSorted(
      (a, b) => b.span.start - a.span.start,
    );
    return paths.reduce(
      (text, { parts, span }) =>
        text.slice(0, span.start) + quoteName(qualify(parts, namespace)) + text.slice(span.end),
      sql,
    );
  } catch (error) {
    if (!(error instanceof FreshetError)) throw error;
    return sql;
  }
}
