import type { Batch } from '../../../core/batch/batch.ts';
import { sliceBatch } from '../../../core/batch/select-rows.ts';
import type { SortKey } from '../../../core/expressions/aggregate-call.ts';
import type { SortSpec } from '../../../proto/operator-specs.ts';
import { sortKeysOf } from '../../state/encoding/sort-keys.ts';
import type { BytesField } from '../../state/fields/bytes-field.ts';
import type { RowField } from '../../state/fields/row-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import type { ChildTable } from '../../state/record-table.ts';
import { sortSlots } from '../../state/sort-slots.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { SortedRuns } from '../spill/sorted-runs.ts';

/**
 * Sorts all of a bounded append stream, by way of runs on disk if memory is short. Rows that tie
 * stay in the order of their arrival.
 */
export class Sort implements Operator {
  private sorter: Sorter;
  private runs: SortedRuns | undefined;
  private toSkip: number;

  constructor(
    private readonly spec: SortSpec,
    private readonly context: OperatorContext,
  ) {
    this.sorter = new Sorter(spec.order, context);
    this.toSkip = spec.offset;
  }

  *onBatch(batch: Batch): Generator<void, void, void> {
    const { spec, context } = this;
    this.sorter.add(batch);
    if (!context.spill?.isShort()) return;
    this.runs ??= new SortedRuns(context.spill.createFile(), spec.order);
    yield* this.runs.add(this.sorter.drain());
    context.state.reset();
    this.sorter = new Sorter(spec.order, context);
  }

  *onEnd(): Generator<void, void, void> {
    const { runs, sorter } = this;
    if (runs === undefined) return yield* this.emit(sorter.drain());
    yield* runs.add(sorter.drain());
    for (const pieces of runs.rounds()) {
      for (const piece of pieces) sorter.add(piece);
      yield* this.emit(sorter.drain());
    }
  }

  private *emit(batches: Iterable<Batch>): Generator<void, void, void> {
    for (const batch of batches) {
      const skipped = Math.min(this.toSkip, batch.length);
      this.toSkip -= skipped;
      this.context.emit(sliceBatch(batch, skipped, batch.length));
      yield;
    }
  }
}

/** Rows that are sorted in memory. */
class Sorter {
  private readonly whole: KeyedTable;
  private readonly items: ChildTable;
  private readonly rows: RowField;
  private readonly sortKeys: BytesField;

  constructor(
    private readonly order: readonly SortKey[],
    private readonly context: OperatorContext,
  ) {
    const { state } = context;
    this.whole = state.keyed('whole', []);
    this.items = state.children('items', this.whole);
    this.rows = this.items.rows('row', context.inputs[0].types);
    this.sortKeys = this.items.bytes('order');
  }

  add({ length, columns }: Batch): void {
    const [whole] = this.whole.findOrAdd([], 1);
    const source = this.rows.source(columns, length);
    const keys = sortKeysOf(this.order, columns, length);
    for (let row = 0; row < length; row++) {
      const item = this.items.add(whole);
      this.rows.write(item, source, row);
      this.sortKeys.set(item, keys.view, keys.offsets[row], keys.lengthOf(row));
    }
  }

  /** Gives the rows in order, and is then empty. */
  *drain(): Generator<Batch, void, void> {
    const { batchSize } = this.context;
    const items = this.items.slots();
    sortSlots(items, this.sortKeys);
    for (let from = 0; from < items.length; from += batchSize) {
      const slots = items.subarray(from, from + batchSize);
      yield { length: slots.length, columns: this.rows.gather(slots, slots.length), kinds: null };
    }
    this.context.state.clear();
  }
}
