import type { Batch } from '../../../core/batch/batch.ts';
import type { TimeSortSpec } from '../../../proto/time-operator-specs.ts';
import type { OperatorContext, Steps } from '../operator.ts';
import { TimeSorter } from './time-sorter.ts';
import { TimedOperator } from './timed-operator.ts';

/** ORDER BY a time attribute. A row is late if one at or after its time has been emitted. */
export class TimeSort extends TimedOperator {
  private readonly sorter: TimeSorter;
  private lastEmitted = -Infinity;

  constructor(
    private readonly spec: TimeSortSpec,
    context: OperatorContext,
  ) {
    super(spec.time.clock, context);
    this.sorter = new TimeSorter(context, [], spec.order.slice(1));
    context.state.value<number | null>('last emitted', {
      save: () => (this.lastEmitted === -Infinity ? null : this.lastEmitted),
      restore: (saved) => {
        this.lastEmitted = Math.max(...saved.map((time) => time ?? -Infinity));
      },
    });
  }

  protected accept(batch: Batch): void {
    const times = this.timesOf(batch, this.spec.time.column);
    const latest = Math.min(this.lastEmitted, this.passed);
    this.sorter.add(batch, times, (row) => times[row] <= latest);
  }

  nextDue(): number {
    return this.sorter.nextDue;
  }

  protected *advance(time: number): Steps {
    for (const { batch, times } of this.sorter.takeUntil(time)) {
      this.lastEmitted = times[batch.length - 1];
      this.context.emit(batch);
      yield;
    }
  }
}
