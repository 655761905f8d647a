import { ROW_KIND_SIGNS, RowKind } from '../../core/batch/batch.ts';
import { BatchBuilder } from '../../core/batch/batch-builder.ts';
import { nullable } from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';
import type { BadRecord, Fetched } from '../connector.ts';
import type { Cells } from '../databases/cells.ts';
import { type RowReader, rowReader } from '../databases/row-reader.ts';
import type { Capture, Progress } from './capture.ts';
import type { CapturedTable } from './captured-tables.ts';

/** Gathers rows from their cells, and adds the metadata that the query reads. */
export class ChangeBatch {
  private readonly builder: BatchBuilder;
  private readonly rejected: BadRecord[] = [];
  private readonly readRow: RowReader;
  /** Among upserts, a deletion has only its key. */
  private readonly readDeletion: RowReader;

  constructor(private readonly capture: Capture) {
    const { request, zone } = capture;
    const { columns, metadata } = request;
    this.builder = new BatchBuilder([...columns, ...metadata].map(({ type }) => type));
    const reject = (record: BadRecord): void => void this.rejected.push(record);
    this.readRow = rowReader(columns, zone, reject);
    const optional = columns.map((column) => ({ ...column, type: nullable(column.type) }));
    this.readDeletion = rowReader(optional, zone, reject);
  }

  /** `time` is that of the commit, and 0 for a row that is copied. */
  add(table: CapturedTable, cells: Cells, kind: RowKind, time: number): void {
    const { options, request } = this.capture;
    const onlyKey = kind === RowKind.DELETE && options['changelog-mode'] === 'upsert';
    const values = (onlyKey ? this.readDeletion : this.readRow)(cells, table.title);
    if (!values) return;
    if (request.metadata.length > 0) {
      const known: Record<string, Value> = {
        database_name: options['database-name'],
        schema_name: table.schema,
        table_name: table.name,
        row_kind: ROW_KIND_SIGNS[kind],
        op_ts: time,
      };
      for (const { key } of request.metadata) values.push(known[key]);
    }
    this.builder.appendRow(values, kind);
  }

  finish(position: Progress): Fetched<Progress> {
    return { batch: this.builder.finish(), rejected: this.rejected.splice(0), position };
  }
}
