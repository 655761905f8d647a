import { RowKind } from '../../core/batch/batch.ts';
import { userError } from '../../core/errors/freshet-error.ts';
import type { Fetched } from '../connector.ts';
import type { PostgresConnection } from '../jdbc/postgres/postgres-connection.ts';
import { postgres } from '../jdbc/postgres/postgres-dialect.ts';
import type { Capture, Progress, Segment, TableProgress } from './capture.ts';
import type { CapturedTable } from './captured-tables.ts';
import { ChangeBatch } from './change-batch.ts';
import { isAfter } from './overlap.ts';

/**
 * Reads the rows that are yet to be copied, in the connection's open transaction, which sees the
 * database as of `snapshot`. Returns the progress after the last of them.
 */
export async function* copyTables(
  connection: PostgresConnection,
  tables: readonly CapturedTable[],
  snapshot: string | null,
  start: Progress,
  capture: Capture,
): AsyncGenerator<Fetched<Progress>, Progress> {
  const { options, context, request } = capture;
  const size = Math.min(options['scan.snapshot.fetch.size'] ?? Infinity, context.batchSize);
  const batch = new ChangeBatch(capture);
  let progress = start;
  for (const [i, table] of tables.entries()) {
    const { oid, segments, copied } = start.tables[i];
    if (copied) continue;
    const advance = (next: Omit<TableProgress, 'oid'>): Progress =>
      (progress = { ...progress, tables: progress.tables.with(i, { oid, ...next }) });
    const query = copyQuery(table, segments.at(-1), capture);
    for await (const rows of connection.cursor(query, size, `read ${table.title}`)) {
      for (const cells of rows) batch.add(table, cells, RowKind.INSERT, 0);
      const last = rows[rows.length - 1].slice(request.columns.length);
      const position = advance({ segments: [...segments, { snapshot, last }], copied: false });
      yield batch.finish(position);
    }
    // The last segment has every key beyond those before it, even if it found no row.
    const position = advance({ segments: [...segments, { snapshot, last: [] }], copied: true });
    yield batch.finish(position);
  }
  return progress;
}

function copyQuery(table: CapturedTable, before: Segment | undefined, capture: Capture): string {
  const selected = [...capture.request.columns, ...table.key].map(
    ({ name }) => `t.${postgres.quoteName(name)}`,
  );
  const query = `SELECT ${selected.join(', ')} FROM ${table.sql} t`;
  if (table.key.length > 0) {
    const key = selected.slice(-table.key.length).join(', ');
    return `${query} ${before ? `WHERE ${isAfter(key, before)}` : ''} ORDER BY ${key}`;
  }
  if (!before) return query;
  throw userError(`The copy of ${table.title} cannot go on, since it has no primary key.`, {
    hint: 'Start the job anew, without its checkpoint. A primary key in PostgreSQL avoids that.',
  });
}
