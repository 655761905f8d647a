import type { DataType } from '../../../core/types/data-type.ts';
import type { RowSource } from '../../state/encoding/row-codec.ts';
import { NONE } from '../../state/fields/field.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import type { RowField } from '../../state/fields/row-field.ts';
import { RecordList } from '../../state/record-list.ts';
import type { ChildTable, RecordTable } from '../../state/record-table.ts';
import type { StateStore } from '../../state/state-store.ts';

/** The latest rows of each partition, as a queue. */
export class RowHistory {
  readonly rows: RowField;
  readonly list: RecordList;
  private readonly items: ChildTable;
  private readonly times: NumberField<Float64Array>;
  private readonly lengths: NumberField<Int32Array>;

  constructor(
    state: StateStore,
    name: string,
    partitions: RecordTable,
    types: readonly DataType[],
  ) {
    this.items = state.children(name, partitions);
    this.rows = this.items.rows('row', types);
    this.times = this.items.numbers('time', 'f64');
    this.lengths = partitions.numbers(`${name}.length`, 'i32');
    this.list = new RecordList(name, partitions, this.items);
  }

  lengthOf(partition: number): number {
    return this.lengths.values[partition];
  }

  timeOf(item: number): number {
    return this.times.values[item];
  }

  push(partition: number, source: RowSource, row: number, time = 0): void {
    const item = this.items.add(partition);
    this.rows.write(item, source, row);
    this.times.values[item] = time;
    this.list.append(partition, item);
    this.lengths.values[partition]++;
  }

  /** Drops the oldest rows until at most `length` are left. */
  trim(partition: number, length: number): void {
    for (; this.lengthOf(partition) > length; this.lengths.values[partition]--) {
      const item = this.list.first(partition);
      this.list.unlink(partition, item);
      this.items.remove(item);
    }
  }

  /** The row `steps` back, where the newest is 1; or NONE. */
  back(partition: number, steps: number): number {
    if (steps > this.lengthOf(partition)) return NONE;
    let item = this.list.last(partition);
    for (let step = 1; step < steps; step++) item = this.list.previous(item);
    return item;
  }
}
