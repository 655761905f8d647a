import { resized } from '../../core/batch/arrays.ts';
import type { RowCollector, RowField } from '../state/fields/row-field.ts';
import { bigintColumn } from './accumulators/number-columns.ts';
import type { OperatorContext } from './operator.ts';
import { RowKind } from '../../core/batch/batch.ts';

/** Changes that are made of stored rows, each copied before its slot is written again. */
export class RowOutput {
  private readonly collector: RowCollector;
  private kinds = new Uint8Array(16);
  private ranks = new Int32Array(16);

  /** If `ranked`, each row is followed by its rank. */
  constructor(
    private readonly rows: RowField,
    private readonly context: OperatorContext,
    private readonly ranked = false,
  ) {
    this.collector = rows.collector();
  }

  get isFull(): boolean {
    return this.collector.length >= this.context.batchSize;
  }

  /** An UPDATE_BEFORE is left out where no one needs it. */
  add(kind: RowKind, slot: number, rank = 1): void {
    if (kind === RowKind.UPDATE_BEFORE && this.context.changelog === 'upsert') return;
    const at = this.collector.length;
    if (at === this.kinds.length) {
      this.kinds = resized(this.kinds, 2 * at);
      this.ranks = resized(this.ranks, 2 * at);
    }
    this.kinds[at] = kind;
    this.ranks[at] = rank;
    this.collector.addStored(this.rows, slot);
  }

  flush(): void {
    const { length } = this.collector;
    if (length === 0) return;
    const columns = this.collector.finish();
    if (this.ranked) columns.push(bigintColumn(this.ranks, length));
    const kinds = this.context.changelog === 'append' ? null : this.kinds.slice(0, length);
    this.context.emit({ length, columns, kinds });
  }

  /** Inserts the rows of the slots, a batch at each step. */
  *insertAll(slots: Int32Array): Generator<void, void, void> {
    for (const slot of slots) {
      this.add(RowKind.INSERT, slot);
      if (!this.isFull) continue;
      this.flush();
      yield;
    }
    this.flush();
  }
}
