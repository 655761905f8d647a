/** What differs between the databases that the jdbc connector speaks to. */
import type { DataType, Field } from '../../core/types/data-type.ts';
import type { TimeZone } from '../../core/values/time-zone.ts';
import type { Cell, Cells } from '../databases/cells.ts';
import type { Server } from './jdbc-url.ts';

/** It throws errors that are worded for the user; `doing` completes their "could not". */
export interface Connection {
  query(sql: string, doing: string): Promise<readonly Cells[]>;
  /** One consistent result, `size` rows at a time. The connection is good for nothing after it. */
  stream(sql: string, size: number, doing: string): AsyncIterable<readonly Cells[]>;
  /** What the database's planner expects of a query. */
  estimateRows(sql: string): Promise<number>;
  /** Also ends what is under way. */
  close(): Promise<void>;
}

export interface Dialect {
  /** The zone that cells are in, given the session's. */
  zoneOf(session: TimeZone): TimeZone;
  connect(server: Server, zone: TimeZone): Promise<Connection>;
  quoteName(name: string): string;
  literal(cell: Cell, type: DataType): string;
  /** The expression that gives a column as a cell of its declared type. */
  select(column: string, type: DataType): string;
  /** A query whose rows are these lists of expressions. */
  rows(lists: readonly string[]): string;
  /** Ends an INSERT, so that it replaces the rows that have the same key. */
  onConflict(keys: readonly string[], others: readonly string[]): string;
}

export const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;

export function literalsOf(dialect: Dialect, cells: Cells, columns: readonly Field[]): string {
  return columns.map(({ type }, i) => dialect.literal(cells[i], type)).join(', ');
}

/**
 * A query that gives each key's place in `keys` as `n`, and its cells as `k0`, `k1` and so on. They
 * take the types and collations of the table's own columns, from a first row of NULLs.
 */
export function keyRows(
  dialect: Dialect,
  from: string,
  columns: readonly Field[],
  keys: readonly Cells[],
): string {
  const named = columns.map(({ name }, i) => `${dialect.quoteName(name)} AS k${i}`);
  const typed = named.map((column) => `(SELECT ${column} FROM ${from} WHERE 1 = 0)`);
  const lists = keys.map((key, n) => `${n}, ${literalsOf(dialect, key, columns)}`);
  const rows = dialect.rows([`NULL, ${typed.join(', ')}`, ...lists]);
  return `SELECT 0 AS n, ${named.join(', ')} FROM ${from} WHERE 1 = 0 UNION ALL ${rows}`;
}
