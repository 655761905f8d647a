import type { DataType } from '../types/data-type.ts';
import type { Value } from '../types/value.ts';
import { resized } from './arrays.ts';
import { type Batch, RowKind } from './batch.ts';
import { type ColumnBuilder, createColumnBuilder } from './column-builder.ts';

/** A batch that grows a row at a time: append to each of `columns`, then `endRow`. */
export class BatchBuilder {
  readonly columns: readonly ColumnBuilder[];
  length = 0;
  private kinds: Uint8Array | null = null;

  constructor(types: readonly DataType[]) {
    this.columns = types.map(createColumnBuilder);
  }

  endRow(kind: number = RowKind.INSERT): void {
    const row = this.length++;
    if (this.kinds === null) {
      if (kind === RowKind.INSERT) return;
      this.kinds = new Uint8Array(2 * this.length);
    } else if (row === this.kinds.length) {
      this.kinds = resized(this.kinds, 2 * row);
    }
    this.kinds[row] = kind;
  }

  appendRow(values: readonly Value[], kind: number = RowKind.INSERT): void {
    for (let i = 0; i < this.columns.length; i++) this.columns[i].append(values[i]);
    this.endRow(kind);
  }

  /** Copies one row of a batch of the same types, with its kind. */
  appendFrom(batch: Batch, row: number): void {
    for (let i = 0; i < this.columns.length; i++) this.columns[i].appendFrom(batch.columns[i], row);
    this.endRow(batch.kinds === null ? RowKind.INSERT : batch.kinds[row]);
  }

  /** Hands over the rows so far, and starts again empty. */
  finish(): Batch {
    const { length, kinds } = this;
    this.length = 0;
    this.kinds = null;
    return { length, columns: this.columns.map((column) => column.finish()), kinds };
  }
}

export function batchOfRows(
  types: readonly DataType[],
  rows: readonly (readonly Value[])[],
  kinds?: readonly number[],
): Batch {
  const builder = new BatchBuilder(types);
  for (let i = 0; i < rows.length; i++) builder.appendRow(rows[i], kinds?.[i]);
  return builder.finish();
}
