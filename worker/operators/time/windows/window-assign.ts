import type { Batch } from '../../../../core/batch/batch.ts';
import type { TimeColumn } from '../../../../proto/time-operator-specs.ts';
import type { OperatorContext, Steps } from '../../operator.ts';
import { TimedOperator } from '../timed-operator.ts';
import { WallClock } from './wall-clock.ts';
import { assignWindows, type WindowGrid } from './window-grid.ts';

/** TUMBLE, HOP or CUMULATE with no aggregate. It holds nothing, so no row is late. */
export class WindowAssign extends TimedOperator {
  private readonly wall: WallClock;

  constructor(
    private readonly grid: WindowGrid,
    private readonly time: TimeColumn,
    context: OperatorContext,
  ) {
    super(time.clock, context);
    this.wall = new WallClock(time, context.settings);
  }

  protected *accept(input: Batch): Steps {
    const { context, wall } = this;
    const times = wall.readingsAt(this.timesOf(input, this.time.column), input.length);
    for (const { batch, starts, ends } of assignWindows(
      this.grid,
      input,
      times,
      context.batchSize,
    )) {
      const added = wall.windowColumns(starts, ends, context.outputTypes);
      context.emit({ ...batch, columns: [...batch.columns, ...added] });
      yield;
    }
  }

  nextDue(): number {
    return Infinity;
  }

  protected advance(): void {}
}
