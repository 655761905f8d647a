import type { Plan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-columns.ts';
import type { Alias } from '../../sql/ast/query.ts';
import type { Context } from '../context.ts';
import type { QueryHints } from '../hints.ts';
import { listedNames } from '../names/column-names.ts';
import type { Scope, ScopeColumn, ScopeTable } from '../names/scope.ts';

/** A bound part of a FROM clause: its rows, and the names that it brings into sight. */
export interface Relation {
  readonly plan: Plan;
  readonly tables: readonly ScopeTable[];
  /** What `*` covers. */
  readonly columns: readonly ScopeColumn[];
}

/** Where a part of a FROM clause stands. */
export interface FromSite {
  readonly context: Context;
  /** The scope of the enclosing query. */
  readonly outer: Scope | undefined;
  /** What a LATERAL part sees: the tables to its left, and then `outer`. */
  readonly lateral: Scope | undefined;
  readonly hints: QueryHints;
}

/** One table. Without an alias it is called by `path`, which is empty if it has no name. */
export function relationOf(
  plan: Plan,
  alias: Alias | undefined,
  path: readonly string[] = [],
  unlisted: readonly boolean[] = [],
): Relation {
  const output = outputOf(plan);
  const names = alias?.columns && listedNames(alias.name, alias.columns, output);
  const columns = output.map((column, i) => ({
    ...column,
    name: names?.[i] ?? column.name,
    unlisted: unlisted[i],
  }));
  const table = { path: alias ? [alias.name.name] : path, source: path, columns };
  return { plan, tables: [table], columns };
}

/** For VALUES, where `AS x` also names a lone column. */
export function namingLoneColumn(alias: Alias | undefined, width: number): Alias | undefined {
  return alias && !alias.columns && width === 1 ? { ...alias, columns: [alias.name] } : alias;
}

export function scopeOf({ tables, columns }: Relation, parent: Scope | undefined): Scope {
  return { tables, columns, parent };
}
