import { pick } from '../../../core/batch/select-rows.ts';
import { type Batch, isRetraction } from '../../../core/batch/batch.ts';
import type { RankSpec } from '../../../proto/operator-specs.ts';
import type { RowSource } from '../../state/encoding/row-codec.ts';
import { type SortKeys, sortKeysOf } from '../../state/encoding/sort-keys.ts';
import { NONE } from '../../state/fields/field.ts';
import type { RowField } from '../../state/fields/row-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import type { ChildTable } from '../../state/record-table.ts';
import { Lifetime } from '../lifetime.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { RowOutput } from '../row-output.ts';
import { ItemIndex } from './item-index.ts';

/**
 * What the ranking functions share: the rows of each partition, called items. Only those within
 * the top are kept, unless rows can be taken back or fall, when any other may have to move up.
 */
export abstract class TopN implements Operator {
  protected readonly partitions: KeyedTable;
  protected readonly items: ChildTable;
  protected readonly output: RowOutput;
  /** The last rank that is emitted, or Infinity. */
  protected readonly to: number;
  protected readonly keepsAll: boolean;
  protected readonly rows: RowField;
  protected readonly index: ItemIndex | null;
  private readonly lifetime: Lifetime | null;

  /** Unless it `emitsChanges`, it emits its final rows in order at the end of input. */
  constructor(
    protected readonly spec: RankSpec,
    context: OperatorContext,
    protected readonly emitsChanges: boolean,
  ) {
    const [{ types, changelog }] = context.inputs;
    this.to = spec.to ?? Infinity;
    this.keepsAll = changelog !== 'append' && !spec.risingKey;
    this.partitions = context.state.keyed('partitions', pick(types, spec.partition));
    this.items = context.state.children('items', this.partitions);
    this.rows = this.items.rows('row', types);
    const identity = this.keepsAll ? [...types.keys()] : spec.risingKey;
    this.index = identity ? new ItemIndex(identity, context, this.items) : null;
    this.output = new RowOutput(this.rows, context, spec.emitsRank);
    this.lifetime = Lifetime.of(this.partitions, spec.ttl, context, (partition) => {
      this.clear(partition);
      this.partitions.remove(partition);
    });
  }

  /** Whether a new row would be beyond the top. */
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
    const partitionKeys = pick(columns, this.spec.partition);
    const slots = this.partitions.findOrAdd(partitionKeys, length);
    const keys = sortKeysOf(this.spec.order, columns, length);
    const source = this.rows.source(columns, length);
    this.index?.load(columns, length, slots);
    for (let row = 0; row < length; ) {
      row = this.apply(batch, row, slots, keys, source);
      this.output.flush();
      if (row < length) yield;
    }
    if (this.index !== null || this.lifetime !== null) this.settle(slots);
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

  protected offer(partition: number, source: RowSource, keys: SortKeys, row: number): void {
    if (!this.keepsAll && this.isOutranked(partition, keys, row)) return;
    this.insert(partition, this.addItem(partition, source, row), keys, row);
  }

  protected addItem(partition: number, source: RowSource, row: number): number {
    const item = this.items.add(partition);
    this.rows.write(item, source, row);
    this.index?.add(row, item);
    return item;
  }

  protected removeItem(item: number): void {
    this.index?.remove(item);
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
    const { index, output } = this;
    let row = from;
    for (; row < length && !output.isFull; row++) {
      const partition = slots[row];
      if (kinds !== null && isRetraction(kinds[row])) {
        const item = this.keepsAll && index ? index.find(row) : NONE;
        if (item !== NONE) this.retract(partition, item);
      } else {
        this.offer(partition, source, keys, row);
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
