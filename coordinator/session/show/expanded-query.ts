/**
 * A view's query as SHOW CREATE VIEW gives it. Tables have their full names, so that it means the
 * same in any database. Where the main SELECT reads only named tables, its `*` is spelt out and its
 * columns are qualified, as Flink does everywhere.
 */
import { quoteIdentifier } from '../../../core/types/quoting.ts';
import type { ViewDefinition } from '../../catalog/definition.ts';
import type { Definitions } from '../../catalog/definitions.ts';
import { childrenOf, mentionsIn } from '../../catalog/mentions.ts';
import { qualify, quoteName } from '../../catalog/names.ts';
import type { NamedTable, Select, TableSource } from '../../sql/ast/query.ts';
import { parseQuery } from '../../sql/parse.ts';
import type { Session } from '../session.ts';
import { quotePath, respell, type Rewrite } from './canonical-sql.ts';

type Source = Readonly<{
  table: NamedTable;
  alias: string;
  fullName: string;
  columns: readonly string[];
}>;

export async function expandedQuery(session: Session, view: ViewDefinition): Promise<string> {
  const query = parseQuery(view.sql);
  const { definitions } = await session.scopeFor(query, view.namespace);
  const rewrites: Rewrite[] = mentionsIn(query).relations.map(({ parts, span }) => ({
    span,
    text: quoteName(qualify(parts, view.namespace)),
  }));
  // `TABLE t` is parsed as a SELECT, but has no select list in its text.
  const isSelect =
    query.kind === 'select' && !/^\W*TABLE\b/i.test(view.sql.slice(query.span.start));
  const sources = isSelect && query.from && sourcesOf(query.from, definitions);
  if (sources)
    rewrites.push(...aliases(sources), ...stars(query, sources, view), ...columns(query, sources));
  return respell(view.sql, query, rewrites);
}

/** Undefined unless the columns of every source are plain to see. */
function sourcesOf(from: TableSource, definitions: Definitions): Source[] | undefined {
  if (from.kind === 'join' && !from.natural && !from.using) {
    const [left, right] = [sourcesOf(from.left, definitions), sourcesOf(from.right, definitions)];
    return left && right && [...left, ...right];
  }
  if (from.kind !== 'table' || from.alias?.columns) return undefined;
  const name = qualify(from.path.parts, definitions.namespace);
  const fullName = quoteName(name);
  if (!(fullName in definitions.relations)) return undefined;
  const names = definitions.relations[fullName].definition.columns.map((column) => column.name);
  return [{ table: from, alias: from.alias?.name.name ?? name.name, fullName, columns: names }];
}

function aliases(sources: readonly Source[]): Rewrite[] {
  return sources
    .filter(({ table }) => table.hints.length === 0 && !table.asOf)
    .map(({ table, alias, fullName }) => ({
      span: table.span,
      text: `${fullName} AS ${quoteIdentifier(alias)}`,
    }));
}

/** Only the columns that the view was made with: its tables may have gained others since. */
function stars({ items }: Select, sources: readonly Source[], view: ViewDefinition): Rewrite[] {
  return items.flatMap(({ value }) => {
    if (value.kind !== 'star') return [];
    const paths = sources
      .filter(({ alias }) => (value.qualifier.at(-1) ?? alias) === alias)
      .flatMap(({ alias, columns: names }) =>
        names
          .filter((name) => view.queryColumns.includes(name))
          .map((name) => quotePath([alias, name])),
      );
    return paths.length > 0 ? [{ span: value.span, text: paths.join(', ') }] : [];
  });
}

/** A subquery is left as it is, since its names may be its own. */
function columns(select: Select, sources: readonly Source[]): Rewrite[] {
  const rewrites: Rewrite[] = [];
  const { items, from, where, groupBy, having } = select;
  const pending = childrenOf([items, from, where, groupBy, having]);
  for (const node of pending) {
    if (node.kind === 'reference' && node.parts.length === 1) {
      const owners = sources.filter((source) => source.columns.includes(node.parts[0]));
      if (owners.length === 1)
        rewrites.push({ span: node.span, text: quotePath([owners[0].alias, ...node.parts]) });
    }
    if (node.kind !== 'select') pending.push(...childrenOf(node));
  }
  return rewrites;
}
