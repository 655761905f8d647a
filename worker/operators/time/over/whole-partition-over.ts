import { type Batch, type Column, isRetraction, RowKind } from '../../../../core/batch/batch.ts';
import { pick, sliceBatch } from '../../../../core/batch/select-rows.ts';
import type { OverSpec } from '../../../../proto/time-operator-specs.ts';
import type { RowSource } from '../../../state/encoding/row-codec.ts';
import { type SortKeys, sortKeysOf } from '../../../state/encoding/sort-keys.ts';
import type { BytesField } from '../../../state/fields/bytes-field.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { RowField } from '../../../state/fields/row-field.ts';
import type { TimerField } from '../../../state/fields/timer-field.ts';
import type { KeyedTable } from '../../../state/keyed-table.ts';
import type { ChildTable } from '../../../state/record-table.ts';
import { RecordTree } from '../../../state/record-tree.ts';
import type { Operator, OperatorContext, Steps } from '../../operator.ts';
import { runsOf } from './frame-bounds.ts';
import { PartitionEvaluator } from './partition-evaluator.ts';

interface Evaluated {
  readonly items: Int32Array;
  readonly batch: Batch;
  readonly results: Column[];
}

/** An OVER window that needs all the rows of a partition, and so holds them, in order. */
abstract class WholePartitionOver implements Operator {
  protected readonly partitions: KeyedTable;
  protected readonly items: ChildTable;
  protected readonly rows: RowField;
  protected readonly sortKeys: BytesField;
  protected readonly order: RecordTree;
  private readonly evaluator: PartitionEvaluator;

  constructor(
    protected readonly spec: OverSpec,
    protected readonly context: OperatorContext,
  ) {
    const { types } = context.inputs[0];
    this.partitions = context.state.keyed('partitions', pick(types, spec.partition));
    this.items = context.state.children('rows', this.partitions);
    this.rows = this.items.rows('row', types);
    this.sortKeys = this.items.bytes('sort key');
    this.order = new RecordTree('order', this.partitions, this.items, (a, b) =>
      this.sortKeys.compare(a, b),
    );
    this.evaluator = new PartitionEvaluator(spec, context, this.partitions);
  }

  abstract onBatch(batch: Batch): Steps;

  protected insert(partition: number, source: RowSource, keys: SortKeys, row: number): void {
    const item = this.items.add(partition);
    this.rows.write(item, source, row);
    this.sortKeys.set(item, keys.view, keys.offsets[row], keys.lengthOf(row));
    this.order.insert(partition, item);
  }

  /** Evaluates the partitions, as many at a time as fill a batch. */
  protected *evaluate(partitions: Iterable<number>): Generator<Evaluated> {
    const items: number[] = [];
    for (const partition of partitions) {
      for (let item = this.order.first(partition); item !== NONE; item = this.order.next(item)) {
        items.push(item);
      }
      if (items.length >= this.context.batchSize) yield this.evaluateRows(items.splice(0));
    }
    if (items.length > 0) yield this.evaluateRows(items);
  }

  private evaluateRows(sorted: readonly number[]): Evaluated {
    const items = Int32Array.from(sorted);
    const { length } = items;
    const batch = { length, columns: this.rows.gather(items, length), kinds: null };
    const samePartition = (row: number): boolean =>
      this.items.parentOf(items[row]) === this.items.parentOf(items[row - 1]);
    const ties = (row: number): boolean =>
      samePartition(row) && this.sortKeys.compare(items[row], items[row - 1]) === 0;
    const rows = { batch, partitions: runsOf(length, samePartition), peers: runsOf(length, ties) };
    return { items, batch, results: this.evaluator.evaluate(rows) };
  }
}

export class BatchOver extends WholePartitionOver {
  onBatch({ columns, length }: Batch): void {
    const partitions = this.partitions.findOrAdd(pick(columns, this.spec.partition), length);
    const source = this.rows.source(columns, length);
    const keys = sortKeysOf(this.spec.order, columns, length);
    for (let row = 0; row < length; row++) this.insert(partitions[row], source, keys, row);
  }

  *onEnd(): Steps {
    const { batchSize } = this.context;
    for (const { batch, results } of this.evaluate(this.partitions.slots())) {
      const output = { ...batch, columns: [...batch.columns, ...results] };
      for (let from = 0; from < batch.length; from += batchSize) {
        this.context.emit(sliceBatch(output, from, Math.min(from + batchSize, batch.length)));
        yield;
      }
    }
  }
}

/**
 * A stream with no order in time. One row can change the results of all the others, so each batch
 * has its partitions evaluated again, and only the differences go out.
 */
export class UpdatingOver extends WholePartitionOver {
  /** What was last emitted beside each row; empty if the row has not been. */
  private readonly emitted: RowField = this.items.rows(
    'results',
    this.spec.calls.map((call) => call.type),
  );
  private readonly expiry: TimerField = this.partitions.timers('expiry');
  private readonly changedRows = this.rows.collector();
  private readonly changedResults = this.emitted.collector();
  private readonly kinds: number[] = [];

  *onBatch({ columns, length, kinds }: Batch): Steps {
    const now = this.context.now();
    this.expire(now);
    const partitions = this.partitions.findOrAdd(pick(columns, this.spec.partition), length);
    const source = this.rows.source(columns, length);
    const keys = sortKeysOf(this.spec.order, columns, length);
    for (let row = 0; row < length; row++) {
      if (kinds !== null && isRetraction(kinds[row]))
        this.retract(partitions[row], source, keys, row);
      else this.insert(partitions[row], source, keys, row);
    }
    const touched = new Set(partitions);
    for (const evaluated of this.evaluate(touched)) {
      this.addDifferences(evaluated);
      this.flush();
      yield;
    }
    this.flush();
    for (const partition of touched) {
      if (this.order.size(partition) === 0) this.partitions.remove(partition);
      else if (this.spec.ttl > 0) this.expiry.set(partition, now + this.spec.ttl);
    }
  }

  private retract(partition: number, source: RowSource, keys: SortKeys, row: number): void {
    const compare = (item: number): number =>
      this.sortKeys.compareTo(item, keys.view, keys.offsets[row], keys.lengthOf(row));
    let item = this.order.firstWhere(partition, (other) => compare(other) >= 0);
    for (; item !== NONE && compare(item) === 0; item = this.order.next(item)) {
      if (!this.rows.equals(item, source, row)) continue;
      if (this.emitted.lengthOf(item) > 0) this.addChange(item, RowKind.DELETE);
      this.order.unlink(partition, item);
      return this.items.remove(item);
    }
  }

  private addDifferences({ items, results }: Evaluated): void {
    const source = this.emitted.source(results, items.length);
    items.forEach((item, row) => {
      if (this.emitted.equals(item, source, row)) return;
      const isNew = this.emitted.lengthOf(item) === 0;
      if (!isNew && this.context.changelog === 'retract')
        this.addChange(item, RowKind.UPDATE_BEFORE);
      this.emitted.write(item, source, row);
      this.addChange(item, isNew ? RowKind.INSERT : RowKind.UPDATE_AFTER);
    });
  }

  private addChange(item: number, kind: RowKind): void {
    this.changedRows.addStored(this.rows, item);
    this.changedResults.addStored(this.emitted, item);
    this.kinds.push(kind);
  }

  private flush(): void {
    if (this.kinds.length === 0) return;
    const kinds = Uint8Array.from(this.kinds.splice(0));
    const columns = [...this.changedRows.finish(), ...this.changedResults.finish()];
    this.context.emit({ length: kinds.length, columns, kinds });
  }

  private expire(now: number): void {
    for (const partition of this.expiry.takeAllDue(now, Infinity)) {
      for (
        let item = this.order.first(partition);
        item !== NONE;
        item = this.order.first(partition)
      ) {
        this.order.unlink(partition, item);
        this.items.remove(item);
      }
      this.partitions.remove(partition);
    }
  }
}
