import { type Batch, isRetraction } from '../../../core/batch/batch.ts';
import type { RankSpec } from '../../../proto/operator-specs.ts';
import type { RowSource } from '../../state/encoding/row-codec.ts';
import { type SortKeys, sortKeysOf } from '../../state/encoding/sort-keys.ts';
import { NONE } from '../../state/fields/field.ts';
import type { ReferenceField } from '../../state/fields/number-field.ts';
import type { RowField } from '../../state/fields/row-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import { RecordList } from '../../state/record-list.ts';
import type { ChildTable } from '../../state/record-table.ts';
import { Lifetime } from '../lifetime.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { RowOutput } from '../row-output.ts';

/** Finds the item that a retraction means at once, however many rows tie with it. */
class EqualRows {
  readonly table: KeyedTable;
  private readonly list: RecordList;
  private readonly entries: ReferenceField;

  constructor({ state, inputs }: OperatorContext, items: ChildTable) {
    this.table = state.keyed('equal', inputs[0].types, { parent: items.parent });
    this.list = new RecordList('equal', this.table, items);
    this.entries = items.references('equal', this.table);
  }

  add(row: number, item: number): void {
    const entry = this.table.findOrAddRow(row);
    this.entries.values[item] = entry;
    this.list.append(entry, item);
  }

  /** The earliest item that equals a row of the loaded batch. */
  find(row: number): number {
    const entry = this.table.findRow(row);
    return entry === NONE ? NONE : this.list.first(entry);
  }

  remove(item: number): void {
    const entry = this.entries.values[item];
    this.list.unlink(entry, item);
    if (this.list.first(entry) === NONE) this.table.remove(entry);
  }
}

/**
 * What the ranking functions share: the rows of each partition, called items. Over an append stream
 * only those within the top are kept. Over updates all are, since any may move up.
 */
export abstract class TopN implements Operator {
  protected readonly partitions: KeyedTable;
  protected readonly items: ChildTable;
  protected readonly output: RowOutput;
  /** The last rank that is emitted, or Infinity. */
  protected readonly to: number;
  protected readonly keepsAll: boolean;
  private readonly rows: RowField;
  private readonly equalRows: EqualRows | null;
  private readonly lifetime: Lifetime | null;

  /** Unless it `emitsChanges`, it emits its final rows in order at the end of input. */
  constructor(
    protected readonly spec: RankSpec,
    context: OperatorContext,
    protected readonly emitsChanges: boolean,
  ) {
    const [{ types, changelog }] = context.inputs;
    this.to = spec.to ?? Infinity;
    this.keepsAll = changelog !== 'append';
    this.partitions = context.state.keyed(
      'partitions',
      spec.partition.map((key) => types[key]),
    );
    this.items = context.state.children('items', this.partitions);
    this.rows = this.items.rows('row', types);
    this.equalRows = this.keepsAll ? new EqualRows(context, this.items) : null;
    this.output = new RowOutput(this.rows, context, spec.emitsRank);
    this.lifetime = Lifetime.of(this.partitions, spec.ttl, context, (partition) => {
      this.clear(partition);
      this.partitions.remove(partition);
    });
  }

  /** Whether a row of an append stream is sure never to be within the top. */
  protected abstract isOutranked(partition: number, keys: SortKeys, row: number): boolean;
  protected abstract insert(partition: number, item: number, keys: SortKeys, row: number): void;
  protected abstract retract(partition: number, item: number): void;
  protected abstract isEmpty(partition: number): boolean;
  protected abstract clear(partition: number): void;
  /** Adds the partition's final rows to the output, pausing whenever that is full. */
  protected abstract finalRows(partition: number): Generator<void, void, void>;

  *onBatch(batch: Batch): Generator<void, void, void> {
    const { length, columns } = batch;
    this.lifetime?.expire();
    const partitionKeys = this.spec.partition.map((key) => columns[key]);
    const slots = this.partitions.findOrAdd(partitionKeys, length);
    const keys = sortKeysOf(this.spec.order, columns, length);
    const source = this.rows.source(columns, length);
    this.equalRows?.table.load(columns, length, slots);
    for (let row = 0; row < length; ) {
      row = this.apply(batch, row, slots, keys, source);
      this.output.flush();
      if (row < length) yield;
    }
    if (this.keepsAll || this.lifetime !== null) this.settle(slots);
  }

  onClock(): void {
    this.lifetime?.expire();
  }

  *onEnd(): Generator<void, void, void> {
    if (this.emitsChanges) return;
    for (const partition of this.partitions.slots()) {
      for (const _ of this.finalRows(partition)) {
        this.output.flush();
        yield;
      }
    }
    this.output.flush();
  }

  protected removeItem(item: number): void {
    this.equalRows?.remove(item);
    this.items.remove(item);
  }

  /** Applies rows until the output is full. Gives the next row. */
  private apply(
    { length, kinds }: Batch,
    from: number,
    slots: Int32Array,
    keys: SortKeys,
    source: RowSource,
  ): number {
    const { equalRows, output } = this;
    let row = from;
    for (; row < length && !output.isFull; row++) {
      const partition = slots[row];
      if (kinds !== null && isRetraction(kinds[row])) {
        const item = equalRows?.find(row) ?? NONE;
        if (item !== NONE) this.retract(partition, item);
      } else if (this.keepsAll || !this.isOutranked(partition, keys, row)) {
        const item = this.items.add(partition);
        this.rows.write(item, source, row);
        equalRows?.add(row, item);
        this.insert(partition, item, keys, row);
      }
    }
    return row;
  }

  private settle(slots: Int32Array): void {
    for (const partition of slots) {
      if (!this.isEmpty(partition)) this.lifetime?.touch(partition);
      else if (this.partitions.has(partition)) this.partitions.remove(partition);
    }
  }
}
