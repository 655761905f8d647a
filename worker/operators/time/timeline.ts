import type { Batch } from '../../../core/batch/batch.ts';
import type { SortKey } from '../../../core/expressions/aggregate-call.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { sortKeysOf } from '../../state/encoding/sort-keys.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import type { BytesField } from '../../state/fields/bytes-field.ts';
import type { RowField } from '../../state/fields/row-field.ts';
import type { ChildTable, RecordTable } from '../../state/record-table.ts';
import { RecordTree } from '../../state/record-tree.ts';
import type { StateStore } from '../../state/state-store.ts';

/** For each key, rows in the order of their time, then of `tieOrder`, then of their arrival. */
export class Timeline {
  readonly items: ChildTable;
  readonly rows: RowField;
  readonly order: RecordTree;
  private readonly times: NumberField<Float64Array>;
  private readonly kinds: NumberField<Uint8Array>;
  private readonly ties: BytesField | null;

  constructor(
    state: StateStore,
    name: string,
    keys: RecordTable,
    types: readonly DataType[],
    private readonly tieOrder: readonly SortKey[] = [],
  ) {
    this.items = state.children(name, keys);
    this.rows = this.items.rows('row', types);
    this.times = this.items.numbers('time', 'f64');
    this.kinds = this.items.numbers('kind', 'u8');
    this.ties = tieOrder.length > 0 ? this.items.bytes('tie') : null;
    this.order = new RecordTree(
      name,
      keys,
      this.items,
      (a, b) => this.timeOf(a) - this.timeOf(b) || (this.ties?.compare(a, b) ?? 0),
    );
  }

  timeOf(item: number): number {
    return this.times.values[item];
  }

  kindOf(item: number): number {
    return this.kinds.values[item];
  }

  isEmpty(key: number): boolean {
    return this.order.size(key) === 0;
  }

  /** The key's first row at or after `time`, or NONE. */
  firstFrom(key: number, time: number): number {
    return this.order.firstWhere(key, (item) => this.timeOf(item) >= time);
  }

  /** Gives a function that stores one row of the batch, and returns its slot. */
  adder(batch: Batch): (row: number, key: number, time: number) => number {
    const { items, rows, ties } = this;
    const source = rows.source(batch.columns, batch.length);
    const tieKeys = ties && sortKeysOf(this.tieOrder, batch.columns, batch.length);
    return (row, key, time) => {
      const item = items.add(key);
      rows.write(item, source, row);
      this.times.values[item] = time;
      if (batch.kinds !== null) this.kinds.values[item] = batch.kinds[row];
      if (tieKeys !== null)
        ties?.set(item, tieKeys.view, tieKeys.offsets[row], tieKeys.lengthOf(row));
      this.order.insert(key, item);
      return item;
    };
  }

  remove(item: number): void {
    this.order.unlink(this.items.parentOf(item), item);
    this.items.remove(item);
  }

  /** The stored rows at these slots, with their kinds. */
  batchOf(items: Int32Array): Batch {
    const kinds = Uint8Array.from(items, (item) => this.kindOf(item));
    const columns = this.rows.gather(items, items.length);
    return { length: items.length, columns, kinds: kinds.some(Boolean) ? kinds : null };
  }
}
