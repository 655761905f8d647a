/** Accumulators that hold every value of a slot: in order of arrival, or sorted and counted. */
import type { Column, FixedColumn } from '../../../core/batch/batch.ts';
import { type ColumnBuilder, createColumnBuilder } from '../../../core/batch/column-builder.ts';
import { readValue } from '../../../core/batch/read-values.ts';
import type { SortKey } from '../../../core/expressions/aggregate-call.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import type { Value } from '../../../core/types/value.ts';
import type { RowSource } from '../../state/encoding/row-codec.ts';
import { type SortKeys, sortKeysOf } from '../../state/encoding/sort-keys.ts';
import type { BytesField } from '../../state/fields/bytes-field.ts';
import { NONE } from '../../state/fields/field.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import type { RowCollector, RowField } from '../../state/fields/row-field.ts';
import { RecordList } from '../../state/record-list.ts';
import type { ChildTable } from '../../state/record-table.ts';
import { RecordTree } from '../../state/record-tree.ts';
import type { Accumulator, AccumulatorSite, Changes, Partials } from './accumulator.ts';
import { moreThanOneRow } from './chosen-value.ts';

/** The arguments of a row, and how many rows had them. */
export type Held = Readonly<{ args: readonly Value[]; times: number }>;

/** The arguments held for result i are the rows from `offsets[i]` to `offsets[i + 1]`. */
export type HeldColumns = Readonly<{ columns: readonly Column[]; offsets: Int32Array }>;

/** A result is one of the values held, or is computed from them all: boxed, or as columns. */
export type Reading =
  | 'first'
  | 'last'
  | 'only'
  | ((held: readonly Held[]) => Value)
  | Readonly<{ ofColumns: (held: HeldColumns) => Column }>;

type Sequence = Pick<RecordList, 'first' | 'last' | 'next' | 'unlink'>;

abstract class HeldValues implements Accumulator {
  protected readonly items: ChildTable;
  protected readonly args: RowField;
  protected readonly times: NumberField<Int32Array>;
  protected abstract readonly sequence: Sequence;
  private readonly types: readonly DataType[];
  private readonly picked: RowCollector;
  private readonly computed: ColumnBuilder;
  private offsets = new Int32Array(1);
  private recorded = 0;

  constructor(
    { call, state, table, name }: AccumulatorSite,
    private readonly reading: Reading,
  ) {
    this.types = call.args.map((arg) => arg.type);
    this.items = state.children(`${table.name}.${name}`, table);
    this.args = this.items.rows('args', this.types);
    this.times = this.items.numbers('times', 'i32');
    this.picked = this.args.collector();
    this.computed = createColumnBuilder(call.type);
  }

  abstract update(changes: Changes, running: boolean): void;

  startResults(capacity: number): void {
    this.offsets = new Int32Array(capacity + 1);
    this.recorded = 0;
  }

  record(slots: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) this.recordOne(slots[i]);
  }

  protected recordOne(slot: number): void {
    const { reading, sequence } = this;
    if (typeof reading === 'function') return this.computed.append(reading(this.heldBy(slot)));
    if (typeof reading === 'object') {
      for (let item = sequence.first(slot); item !== NONE; item = sequence.next(item)) {
        this.picked.addStored(this.args, item);
      }
      this.offsets[++this.recorded] = this.picked.length;
      return;
    }
    const item = reading === 'last' ? sequence.last(slot) : sequence.first(slot);
    if (reading === 'only' && item !== sequence.last(slot)) throw moreThanOneRow();
    this.picked.addStored(this.args, item);
  }

  finishResults(): Column {
    const { reading } = this;
    if (typeof reading === 'function') return this.computed.finish();
    const columns = this.picked.finish();
    if (typeof reading === 'string') return columns[0];
    return reading.ofColumns({ columns, offsets: this.offsets.subarray(0, this.recorded + 1) });
  }

  partialsOf(slots: Int32Array, count: number): Partials {
    const owned = Array.from(slots.subarray(0, count), (slot) => this.itemsOf(slot));
    const items = Int32Array.from(owned.flat());
    const owners = Int32Array.from(owned.flatMap((list, owner) => list.map(() => owner)));
    const values = items.map((item) => this.times.values[item]);
    const times: Column = { layout: 'i32', nulls: null, values };
    const columns = [...this.args.gather(items, items.length), times];
    return { columns, count: items.length, owners };
  }

  addPartials(columns: readonly Column[], slots: Int32Array, count: number): void {
    const signs = (columns.at(-1) as FixedColumn<Int32Array>).values;
    this.update({ columns: columns.slice(0, -1), slots, signs, count }, false);
  }

  release(slot: number): void {
    for (const item of this.itemsOf(slot)) this.drop(slot, item);
  }

  protected hold(slot: number, source: RowSource, row: number, times: number): number {
    const item = this.items.add(slot);
    this.args.write(item, source, row);
    this.times.values[item] = times;
    return item;
  }

  protected drop(slot: number, item: number): void {
    this.sequence.unlink(slot, item);
    this.items.remove(item);
  }

  private itemsOf(slot: number): number[] {
    const { sequence } = this;
    const items: number[] = [];
    for (let item = sequence.first(slot); item !== NONE; item = sequence.next(item))
      items.push(item);
    return items;
  }

  private heldBy(slot: number): Held[] {
    const items = this.itemsOf(slot);
    const columns = this.args.gather(Int32Array.from(items), items.length);
    return items.map((item, row) => ({
      args: this.types.map((type, i) => readValue(columns[i], type, row)),
      times: this.times.values[item],
    }));
  }
}

/** A retraction takes back the earliest equal value. */
export class ValuesByArrival extends HeldValues {
  protected readonly sequence: RecordList;

  constructor(site: AccumulatorSite, reading: Reading) {
    super(site, reading);
    this.sequence = new RecordList(`${site.name}.values`, site.table, this.items);
  }

  update({ columns, slots, signs, count }: Changes, running: boolean): void {
    const { sequence, args } = this;
    const source = args.source(columns, count);
    for (let row = 0; row < count; row++) {
      const slot = slots[row];
      if (signs[row] > 0) {
        sequence.append(slot, this.hold(slot, source, row, 1));
      } else if (signs[row] < 0) {
        let item = sequence.first(slot);
        while (item !== NONE && !args.equals(item, source, row)) item = sequence.next(item);
        if (item !== NONE) this.drop(slot, item);
      }
      if (running) this.recordOne(slot);
    }
  }
}

export class SortedValues extends HeldValues {
  protected readonly sequence: RecordTree;
  private readonly order: readonly SortKey[];
  private readonly sortKeys: BytesField;

  constructor(site: AccumulatorSite, reading: Reading) {
    super(site, reading);
    this.order = site.call.args.map((_, column) => ({
      column,
      descending: false,
      nullsFirst: true,
    }));
    const sortKeys = this.items.bytes('order');
    this.sortKeys = sortKeys;
    const compare = (a: number, b: number): number => sortKeys.compare(a, b);
    this.sequence = new RecordTree(`${site.name}.values`, site.table, this.items, compare);
  }

  update({ columns, slots, signs, count }: Changes, running: boolean): void {
    const source = this.args.source(columns, count);
    const keys = sortKeysOf(this.order, columns, count);
    for (let row = 0; row < count; row++) {
      if (signs[row] !== 0) this.change(slots[row], source, keys, row, signs[row]);
      if (running) this.recordOne(slots[row]);
    }
  }

  private change(slot: number, source: RowSource, keys: SortKeys, row: number, by: number): void {
    const { sortKeys, sequence } = this;
    const start = keys.offsets[row];
    const length = keys.lengthOf(row);
    const compare = (item: number): number => sortKeys.compareTo(item, keys.view, start, length);
    const found = sequence.firstWhere(slot, (item) => compare(item) >= 0);
    if (found !== NONE && compare(found) === 0) {
      this.times.values[found] += by;
      if (this.times.values[found] <= 0) this.drop(slot, found);
    } else if (by > 0) {
      const item = this.hold(slot, source, row, by);
      sortKeys.set(item, keys.view, start, length);
      sequence.insert(slot, item);
    }
  }
}
