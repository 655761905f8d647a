/** Which columns a query's FROM offers, as far as its syntax and the catalog alone tell. */
import { positionalName, uniqueNames } from '../../binder/names/column-names.ts';
import type { Definitions } from '../../catalog/definitions.ts';
import { qualify, quoteName } from '../../catalog/names.ts';
import type { Expression } from '../../sql/ast/expression.ts';
import type { Query, Select, TableSource, With } from '../../sql/ast/query.ts';

type Names = readonly string[];

/** A table in FROM, under the name that qualifies its columns. */
export type Source = Readonly<{ alias: string; columns: Names }>;

export interface Surroundings {
  readonly definitions: Definitions;
  /** The WITH queries in sight, each with its columns if they are plain to see. */
  readonly commonTables: ReadonlyMap<string, Names | undefined>;
}

/** A selected value, or one of the columns that a star stands for. */
export type Selected = Readonly<{ name: string }> &
  (Readonly<{ value: Expression; aliased: boolean }> | Readonly<{ path: Names }>);

/** The surroundings of each of the WITH queries, and last those of the main query. */
export function surroundingsIn({ tables }: With, outside: Surroundings): Surroundings[] {
  const all = [outside];
  for (const [i, { name, columns, query }] of tables.entries()) {
    const names = columns?.map((column) => column.name) ?? columnsOfQuery(query, all[i]);
    all.push({ ...outside, commonTables: new Map(all[i].commonTables).set(name.name, names) });
  }
  return all;
}

export function isCommonTable(parts: Names, { commonTables }: Surroundings): boolean {
  return parts.length === 1 && commonTables.has(parts[0]);
}

/** The tables of a FROM, from left to right. */
export function tablesOf(from: TableSource): TableSource[] {
  return from.kind === 'join' ? [...tablesOf(from.left), ...tablesOf(from.right)] : [from];
}

/** A subquery without an alias is named after its place in FROM. */
export function aliasOf(table: TableSource, position: number): string {
  const written = table.kind === 'join' ? undefined : table.alias?.name.name;
  return (
    written ??
    (table.kind === 'table' ? table.path.parts.at(-1) : undefined) ??
    positionalName(position)
  );
}

/** Undefined unless the columns of every source are plain to see. */
export function sourcesOf({ from }: Select, around: Surroundings): Source[] | undefined {
  if (!from) return [];
  if (mergesColumns(from)) return undefined;
  const sources: Source[] = [];
  for (const [position, table] of tablesOf(from).entries()) {
    const columns = columnsOfTable(table, around);
    if (!columns) return undefined;
    sources.push({ alias: aliasOf(table, position), columns });
  }
  return new Set(sources.map(({ alias }) => alias)).size === sources.length ? sources : undefined;
}

/** Undefined if a star cannot be spelt out. */
export function selectedBy(
  { items }: Select,
  sources: readonly Source[] | undefined,
): Selected[] | undefined {
  const selected: Selected[] = [];
  for (const { value, alias } of items) {
    if (value.kind !== 'star') {
      const own = value.kind === 'reference' ? value.parts.at(-1) : undefined;
      const name = alias?.name ?? own ?? positionalName(selected.length);
      selected.push({ name, value, aliased: alias !== undefined });
      continue;
    }
    const owners = sources?.filter(
      (source) => (value.qualifier.at(-1) ?? source.alias) === source.alias,
    );
    if (!owners?.length) return undefined;
    for (const owner of owners) {
      selected.push(...owner.columns.map((name) => ({ name, path: [owner.alias, name] })));
    }
  }
  const names = uniqueNames(selected.map(({ name }) => name));
  return selected.map((item, i) => ({ ...item, name: names[i] }));
}

function mergesColumns(from: TableSource): boolean {
  if (from.kind !== 'join') return false;
  return (
    from.natural ||
    from.using !== undefined ||
    mergesColumns(from.left) ||
    mergesColumns(from.right)
  );
}

function columnsOfTable(table: TableSource, around: Surroundings): Names | undefined {
  if (table.kind === 'join') return undefined;
  if (table.alias?.columns) return table.alias.columns.map(({ name }) => name);
  if (table.kind === 'derived' && table.query.kind !== 'values')
    return columnsOfQuery(table.query, around);
  if (table.kind !== 'table') return undefined;
  if (isCommonTable(table.path.parts, around)) return around.commonTables.get(table.path.parts[0]);
  const { relations, namespace } = around.definitions;
  const fullName = quoteName(qualify(table.path.parts, namespace));
  if (!Object.hasOwn(relations, fullName)) return undefined;
  return relations[fullName].definition.columns.map(({ name }) => name);
}

function columnsOfQuery(query: Query, around: Surroundings): Names | undefined {
  switch (query.kind) {
    case 'select':
      return selectedBy(query, sourcesOf(query, around))?.map(({ name }) => name);
    case 'values':
      return query.rows[0].values.map((_, i) => positionalName(i));
    case 'setOperation':
      return columnsOfQuery(query.left, around);
    case 'ordered':
      return columnsOfQuery(query.query, around);
    case 'with':
      return columnsOfQuery(query.query, surroundingsIn(query, around)[query.tables.length]);
  }
}
