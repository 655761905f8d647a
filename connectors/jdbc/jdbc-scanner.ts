/**
 * Reads each range with one query. A job that takes checkpoints has a table with a primary key sent
 * in key order, and so can go on after the last key. Any other scan goes on by counting rows.
 */
import { BatchBuilder } from '../../core/batch/batch-builder.ts';
import type { ScanRequest } from '../../core/tables/connector-table.ts';
import { BIGINT, type Field, timestamp, timestampLtz } from '../../core/types/data-type.ts';
import { isNumeric } from '../../core/types/families.ts';
import type { BadRecord, ConnectorContext, Fetched, Scanner, Split } from '../connector.ts';
import { type Cells, cellOf } from '../databases/cells.ts';
import { columnsNamed } from '../databases/keyed-lookup.ts';
import { rowReader } from '../databases/row-reader.ts';
import { literalsOf } from './dialect.ts';
import { FilterWriter } from './push-down.ts';
import type { RemoteTable } from './remote-table.ts';
import type { ScanRanges } from './scan-ranges.ts';

type Range = Readonly<{ column: string; from: string; to: string; includesEnd: boolean }>;

/** `after` is the last key that was read, in a scan that is in key order. */
type Position = Readonly<{ range: Range | null; rows: number; after: Cells | null }>;

export class JdbcScanner implements Scanner<Position> {
  readonly discoveryInterval = null;
  readonly concurrent = false;

  constructor(
    private readonly remote: RemoteTable,
    private readonly ranges: ScanRanges | null,
    private readonly request: ScanRequest,
    private readonly context: ConnectorContext,
  ) {}

  async discover(): Promise<Split<Position>[]> {
    const { title } = this.remote;
    const start = { rows: 0, after: null };
    if (!this.ranges) return [{ id: title, position: { ...start, range: null } }];
    const { column, bounds } = this.ranges;
    return bounds.slice(1).map((to, i) => {
      const includesEnd = i === bounds.length - 2;
      const range = { column: column.name, from: `${bounds[i]}`, to: `${to}`, includesEnd };
      return { id: `${title}, from ${range.from}`, position: { ...start, range } };
    });
  }

  async *read({ position }: Split<Position>): AsyncGenerator<Fetched<Position>> {
    const { remote, request, context } = this;
    const inKeyOrder = position.rows === 0 ? context.checkpointing : position.after !== null;
    const keys = inKeyOrder ? columnsNamed(remote.table, remote.table.primaryKey) : [];
    let toSkip = keys.length > 0 ? 0 : position.rows;
    if (toSkip > 0) {
      context.warn(
        `The scan of ${remote.title} resumes by counting rows, which is exact only if the table has not changed. A PRIMARY KEY avoids that.`,
      );
    }
    const bad: BadRecord[] = [];
    const readRow = rowReader(request.columns, remote.zone, (record) => bad.push(record));
    const batch = new BatchBuilder(request.columns.map(({ type }) => type));
    const wanted = remote.options['scan.fetch-size'] ?? 0;
    const size = wanted > 0 ? Math.min(wanted, context.batchSize) : context.batchSize;
    const place = `Table ${remote.title}`;
    let { rows } = position;
    try {
      const connection = await remote.connect();
      const query = this.query(position, keys);
      for await (const fetched of connection.stream(query, size, `read ${remote.title}`)) {
        const fresh = fetched.slice(toSkip);
        toSkip -= fetched.length - fresh.length;
        if (fresh.length === 0) continue;
        for (const cells of fresh) {
          const values = readRow(cells, place);
          if (values) batch.appendRow(values);
        }
        rows += fresh.length;
        const after = keys.length > 0 ? fresh[fresh.length - 1].slice(-keys.length) : null;
        yield {
          batch: batch.finish(),
          rejected: bad.splice(0),
          position: { ...position, rows, after },
        };
      }
    } finally {
      await remote.disconnect();
    }
  }

  close(): Promise<void> {
    return this.remote.close();
  }

  private query({ range, after }: Position, keys: readonly Field[]): string {
    const { remote, request } = this;
    const writer = new FilterWriter(remote, request.columns);
    const conditions = request.filters.flatMap((filter) => writer.sqlOf(filter) ?? []);
    if (range) conditions.push(this.within(range));
    const order = keys.map((key) => remote.column(key)).join(', ');
    if (after) conditions.push(`(${order}) > (${literalsOf(remote.dialect, after, keys)})`);
    return [
      `SELECT ${remote.selectList([...request.columns, ...keys]).join(', ') || '1'}`,
      `FROM ${remote.source}`,
      conditions.length > 0 ? `WHERE ${conditions.join(' AND ')}` : '',
      order && `ORDER BY ${order}`,
    ].join(' ');
  }

  private within({ column: name, from, to, includesEnd }: Range): string {
    const { remote } = this;
    const [column] = columnsNamed(remote.table, [name]);
    const timeType = column.type.kind === 'TIMESTAMP_LTZ' ? timestampLtz(3) : timestamp(3);
    const [least, most] = [from, to].map((bound) =>
      isNumeric(column.type)
        ? remote.dialect.literal(bound, BIGINT)
        : remote.dialect.literal(cellOf(Number(bound), timeType, remote.zone), timeType),
    );
    const sql = remote.column(column);
    return `${sql} >= ${least} AND ${sql} ${includesEnd ? '<=' : '<'} ${most}`;
  }
}
