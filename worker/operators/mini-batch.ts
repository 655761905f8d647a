import type { Batch } from '../../core/batch/batch.ts';
import { sliceBatch } from '../../core/batch/select-rows.ts';
import type { MiniBatch } from '../../proto/operator-specs.ts';
import type { OperatorContext } from './operator.ts';

/**
 * Holds input back until there are enough rows or the first has waited long enough, so that the
 * changes to each key can be folded into one. It is outside state: flush it before a barrier.
 */
export class MiniBatchBuffer {
  private batches: Batch[] = [];
  private rows = 0;
  private deadline = Infinity;

  constructor(
    private readonly limits: MiniBatch,
    private readonly context: OperatorContext,
    private readonly fold: (batches: readonly Batch[]) => void,
  ) {}

  add(batch: Batch): void {
    const { size, latency } = this.limits;
    for (let from = 0; from < batch.length; ) {
      const to = Math.min(batch.length, from + size - this.rows);
      this.batches.push(sliceBatch(batch, from, to));
      this.rows += to - from;
      from = to;
      if (this.rows === size) this.flush();
    }
    if (this.rows > 0 && this.deadline === Infinity) {
      this.deadline = this.context.now() + latency;
      this.context.wakeAt(this.deadline);
    }
  }

  onClock(now: number): void {
    if (now >= this.deadline) this.flush();
    else if (this.rows > 0) this.context.wakeAt(this.deadline);
  }

  flush(): void {
    const { batches } = this;
    this.batches = [];
    this.rows = 0;
    this.deadline = Infinity;
    if (batches.length > 0) this.fold(batches);
  }
}
