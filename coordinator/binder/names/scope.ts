/** The names that an expression can see, and what each of them means. */
import { type FreshetError, type Span, userError } from '../../../core/errors/freshet-error.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { displayPath } from '../../catalog/names.ts';
import type { PlanColumn } from '../../plan/logical-plan.ts';
import { unknownName } from './unknown-name.ts';

/** It bears the name that the query knows it by, which the plan's column may not. */
export interface ScopeColumn extends PlanColumn {
  /** Left out of `*`, and still found by name. */
  readonly unlisted?: boolean;
}

export interface ScopeTable {
  /** The alias, or else the full name. Any tail of it qualifies a column. */
  readonly path: readonly string[];
  /** The full name behind an alias, by which a hint may still call it. */
  readonly source?: readonly string[];
  readonly columns: readonly ScopeColumn[];
}

export interface Scope {
  readonly tables: readonly ScopeTable[];
  /** What `*` and a bare name cover. USING makes these differ from the columns of `tables`. */
  readonly columns: readonly ScopeColumn[];
  /** That of the enclosing query. */
  readonly parent?: Scope;
  /** Past GROUP BY or DISTINCT only some columns are left, and perhaps under other ids. */
  readonly grouped?: Grouped;
  /** Collects the ids of the columns that are found in this scope or beyond it. */
  readonly reads?: Set<number>;
}

export interface Grouped {
  readonly clause: 'GROUP BY' | 'DISTINCT';
  readonly survivors: ReadonlyMap<number, PlanColumn>;
}

/** A column of `scope`, and the names of the fields to follow from it. */
export interface Resolution {
  readonly scope: Scope;
  readonly column: PlanColumn;
  readonly fields: readonly string[];
}

export const EMPTY_SCOPE: Scope = { tables: [], columns: [] };

/** Sees what `scope` sees, and notes which columns a subquery reads through it. */
export function watched(scope: Scope | undefined): Scope & Readonly<{ reads: Set<number> }> {
  return { ...EMPTY_SCOPE, parent: scope, reads: new Set() };
}

function chainOf(scope: Scope): Scope[] {
  return scope.parent ? [scope, ...chainOf(scope.parent)] : [scope];
}

export function isCalled({ path }: ScopeTable, qualifier: readonly string[]): boolean {
  const skipped = path.length - qualifier.length;
  return skipped >= 0 && qualifier.every((part, i) => part === path[skipped + i]);
}

export function findTable(
  scope: Scope,
  qualifier: readonly string[],
  span: Span,
): ScopeTable | undefined {
  const tables = scope.tables.filter((table) => isCalled(table, qualifier));
  if (tables.length <= 1) return tables[0];
  throw userError(`More than one table in FROM is called ${displayPath(qualifier)}.`, {
    hint: 'Give each an alias of its own, with AS.',
    span,
  });
}

/** The nearest query wins. In `a.b`, a table `a` comes before a ROW column `a`. */
export function findName(
  start: Scope,
  parts: readonly string[],
  span: Span,
): Resolution | undefined {
  const scopes = chainOf(start);
  for (const scope of scopes) {
    for (let length = Math.min(parts.length - 1, 3); length > 0; length--) {
      const table = findTable(scope, parts.slice(0, length), span);
      const found = table && findAmong(scope, table.columns, parts.slice(length), span);
      if (found) return found;
    }
  }
  for (const scope of scopes) {
    const found = findAmong(scope, scope.columns, parts, span);
    if (found) return found;
  }
  return undefined;
}

function findAmong(
  scope: Scope,
  columns: readonly PlanColumn[],
  [name, ...fields]: readonly string[],
  span: Span,
): Resolution | undefined {
  const direct = columns.filter((column) => column.name === name);
  const found =
    direct.length > 0
      ? direct.map((column) => ({ scope, column, fields }))
      : columns.flatMap((column) =>
          pathsTo(name, column.type).map((path) => ({
            scope,
            column,
            fields: [...path, ...fields],
          })),
        );
  if (found.length <= 1) return found[0];
  throw ambiguous(name, found, span);
}

/** Flink lets a bare name reach a field of a ROW column, where no column has that name. */
function pathsTo(name: string, type: DataType): string[][] {
  if (type.kind !== 'ROW') return [];
  if (type.fields.some((field) => field.name === name)) return [[name]];
  return type.fields.flatMap((field) =>
    pathsTo(name, field.type).map((path) => [field.name, ...path]),
  );
}

function ambiguous(name: string, found: readonly Resolution[], span: Span): FreshetError {
  const spellings = found.map(({ scope, column, fields }) => {
    const table = scope.tables.find(({ columns }) => columns.some(({ id }) => id === column.id));
    return displayPath([...(table?.path.slice(-1) ?? []), column.name, ...fields]);
  });
  const distinct = new Set(spellings).size === spellings.length;
  return userError(`The column name '${name}' is ambiguous.`, {
    hint: distinct
      ? `Write ${spellings.join(' or ')}.`
      : 'Give the columns different names with AS, in the query that selects them.',
    span,
  });
}

export function unknownColumn(start: Scope, parts: readonly string[], span: Span): FreshetError {
  const scopes = chainOf(start);
  const tables = scopes.flatMap((scope) => scope.tables);
  const namesOf = (columns: readonly PlanColumn[]): string[] => columns.map(({ name }) => name);
  if (parts.length === 1) {
    const known = namesOf(scopes.flatMap((scope) => scope.columns));
    return unknownName('column', { name: parts[0], span }, known);
  }
  for (let length = parts.length - 1; length > 0; length--) {
    const qualifier = parts.slice(0, length);
    const table = tables.find((candidate) => isCalled(candidate, qualifier));
    if (!table) continue;
    const where = ` in ${displayPath(qualifier)}`;
    return unknownName('column', { name: parts[length], span }, namesOf(table.columns), where);
  }
  return unknownTable(tables, parts.slice(0, -1), span);
}

export function unknownTable(
  tables: readonly ScopeTable[],
  qualifier: readonly string[],
  span: Span,
): FreshetError {
  const known = tables.flatMap(({ path }) => path.slice(-1));
  return unknownName('table or alias', { name: qualifier.join('.'), span }, known, ' in FROM');
}

/** The column that holds a resolved name's value where the expression stands. */
export function readColumn(start: Scope, { scope, column }: Resolution, span: Span): PlanColumn {
  const survivor = scope.grouped ? scope.grouped.survivors.get(column.id) : column;
  if (!survivor) throw notGrouped(column.name, scope.grouped, span);
  for (let at: Scope | undefined = start; at && at !== scope; at = at.parent) {
    at.reads?.add(survivor.id);
  }
  return survivor;
}

function notGrouped(name: string, grouped: Grouped | undefined, span: Span): FreshetError {
  if (grouped?.clause === 'DISTINCT') {
    return userError(`SELECT DISTINCT cannot be ordered by '${name}', which it does not select.`, {
      hint: 'Add it to the select list, or use GROUP BY and order by an aggregate of it.',
      span,
    });
  }
  return userError(`The column '${name}' is neither grouped nor aggregated.`, {
    hint: `Add it to GROUP BY, or put it inside an aggregate function such as MAX(${displayPath([name])}).`,
    span,
  });
}
