/** What a statement gives back. The names and types of the columns are Flink's. */
import { RowKind } from '../../core/batch/batch.ts';
import type { Changelog } from '../../core/tables/connector-table.ts';
import { type Field, STRING } from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';
import { type TimeZone, UTC } from '../../core/values/time-zone.ts';

export type Change = Readonly<{ kind: RowKind; values: readonly Value[] }>;

export interface Result {
  /** `done`: the one row OK. `rows`: SHOW and the like. `job`: the id of a detached job. */
  readonly kind: 'done' | 'rows' | 'query' | 'job';
  readonly columns: readonly Field[];
  readonly changelog: Changelog;
  /** The session's when the statement ran. TIMESTAMP_LTZ is shown in it. */
  readonly zone: TimeZone;
  readonly jobId?: string;
  /** The next changes, or undefined after the last. A query runs only as fast as this is called. */
  next(): Promise<readonly Change[] | undefined>;
  /** Waits for a job whose end is part of the statement, and throws its failure. */
  finish?(signal: AbortSignal): Promise<void>;
  /** Ends a query. A detached job runs on. */
  stop?(): Promise<void>;
}

export function textColumns(...names: readonly string[]): Field[] {
  return names.map((name) => ({ name, type: STRING }));
}

export function rowsResult(columns: readonly Field[], rows: readonly (readonly Value[])[]): Result {
  const pages = rows.length > 0 ? [rows.map((values) => ({ kind: RowKind.INSERT, values }))] : [];
  return { kind: 'rows', columns, changelog: 'append', zone: UTC, next: async () => pages.shift() };
}

/** One column of text. */
export function listResult(column: string, values: readonly string[]): Result {
  return rowsResult(
    textColumns(column),
    values.map((value) => [value]),
  );
}

export function doneResult(): Result {
  return { ...listResult('result', ['OK']), kind: 'done' };
}
