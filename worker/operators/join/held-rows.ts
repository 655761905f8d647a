/** How one side of a join stores its rows, under the records of their keys. */
import type { Column } from '../../../core/batch/batch.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import type { RowSource } from '../../state/encoding/row-codec.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import type { RowField } from '../../state/fields/row-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import type { ChildTable, RecordTable } from '../../state/record-table.ts';
import type { StateStore } from '../../state/state-store.ts';

export interface HeldRows {
  readonly table: RecordTable;
  /** How many equal rows each record stands for. Without it, one. */
  readonly times: NumberField<Int32Array> | null;
  /** Makes ready the rows that `recordFor` is asked about, with the slots of their keys. */
  load(columns: readonly Column[], count: number, keys: Int32Array): void;
  /** The record of an equal row where they are counted, and otherwise a new one. */
  recordFor(row: number, key: number): number;
  gather(records: Int32Array, count: number): Column[];
}

/** Rows that are never looked for again, so they need no index. */
export class AppendedRows implements HeldRows {
  readonly table: ChildTable;
  readonly times = null;
  private readonly rows: RowField;
  private source: RowSource | null = null;

  constructor(name: string, types: readonly DataType[], state: StateStore, keys: KeyedTable) {
    this.table = state.children(name, keys);
    this.rows = this.table.rows('row', types);
  }

  load(columns: readonly Column[], count: number): void {
    this.source = this.rows.source(columns, count);
  }

  recordFor(row: number, key: number): number {
    const record = this.table.add(key);
    this.rows.write(record, this.source as RowSource, row);
    return record;
  }

  gather(records: Int32Array, count: number): Column[] {
    return this.rows.gather(records, count);
  }
}

/** A row is its own key, so a retraction finds it at once, however many rows share the join key. */
export class CountedRows implements HeldRows {
  readonly table: KeyedTable;
  readonly times: NumberField<Int32Array>;

  constructor(name: string, types: readonly DataType[], state: StateStore, keys: KeyedTable) {
    this.table = state.keyed(name, types, { parent: keys });
    this.times = this.table.numbers('times', 'i32');
  }

  load(columns: readonly Column[], count: number, keys: Int32Array): void {
    this.table.load(columns, count, keys);
  }

  recordFor(row: number): number {
    return this.table.findOrAddRow(row);
  }

  gather(records: Int32Array, count: number): Column[] {
    return this.table.keysOf(records, count);
  }
}
