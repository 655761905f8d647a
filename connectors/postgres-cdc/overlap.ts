/**
 * A copy of a table that was interrupted goes on as of a later moment, and so already holds some
 * of the changes in the log. A change is left out if the segment that has its key could see it.
 */
import type { Cells } from '../databases/cells.ts';
import { keyRows } from '../jdbc/dialect.ts';
import type { PostgresConnection } from '../jdbc/postgres/postgres-connection.ts';
import { postgres, quoteText } from '../jdbc/postgres/postgres-dialect.ts';
import type { Segment } from './capture.ts';
import type { CapturedTable } from './captured-tables.ts';

/** One version of a row, as a transaction made or ended it. */
export type Touch = Readonly<{ xid: number; key: Cells }>;

/** The log has only the low 32 bits of a transaction's id, which are compared in a circle. */
export function visibility(snapshot: string | null): (xid: number) => boolean {
  if (snapshot === null) return () => false;
  const [, next, running] = snapshot.split(':');
  const low = (id: string): number => Number(BigInt.asUintN(32, BigInt(id)));
  const unfinished = new Set(running.split(',').filter(Boolean).map(low));
  return (xid) => ((xid - low(next)) | 0) < 0 && !unfinished.has(xid);
}

export function isAfter(columns: string, { last }: Segment): string {
  return `(${columns}) > (${last.map((cell) => quoteText(cell ?? '')).join(', ')})`;
}

/** Tells of each touch whether the copy has it. Only PostgreSQL knows the order of the keys. */
export async function alreadyCopied(
  connection: PostgresConnection,
  table: CapturedTable,
  segments: readonly Segment[],
  touches: readonly Touch[],
): Promise<boolean[]> {
  const sees = segments.map(({ snapshot }) => visibility(snapshot));
  if (segments.length === 1) return touches.map(({ xid }) => sees[0](xid));
  const columns = table.key.map((_, i) => `k${i}`).join(', ');
  const passed = segments.slice(0, -1).map((segment) => `(${isAfter(columns, segment)})::int`);
  const keys = keyRows(
    postgres,
    table.sql,
    table.key,
    touches.map(({ key }) => key),
  );
  const places = await connection.query(
    `SELECT ${passed.join(' + ')} FROM (${keys}) k WHERE n IS NOT NULL ORDER BY n`,
    `compare the keys of ${table.title}`,
  );
  return touches.map(({ xid }, i) => sees[Number(places[i][0])](xid));
}
