import type { Batch } from '../../../../core/batch/batch.ts';
import { pick } from '../../../../core/batch/select-rows.ts';
import type { WindowAggregateSpec } from '../../../../proto/time-operator-specs.ts';
import type { Accumulators } from '../../accumulators/accumulators.ts';
import { doublesOf } from '../../accumulators/number-columns.ts';
import type { OperatorContext, Steps } from '../../operator.ts';
import { millisIn, TimedOperator } from '../timed-operator.ts';
import { OpenWindows } from './open-windows.ts';
import type { WindowGrid } from './window-grid.ts';
import { WindowResults } from './window-results.ts';

/** Aggregates rows that each count in one window: a tumbling one, or one that they come with. */
export class WholeWindowAggregate extends TimedOperator {
  private readonly output: WindowResults;
  private readonly windows: OpenWindows;
  private readonly accumulators: Accumulators;

  /** `layout` is a grid of tumbling windows, or the column that holds each row's window start. */
  constructor(
    private readonly spec: WindowAggregateSpec,
    private readonly layout: WindowGrid | number,
    context: OperatorContext,
  ) {
    super(spec.time.clock, context);
    this.output = new WindowResults(spec, context);
    const keyTypes = pick(context.inputs[0].types, spec.keys);
    const bounds = typeof layout === 'number' ? 2 : 1;
    this.windows = new OpenWindows(context.state, keyTypes, bounds, this.output.wall);
    this.accumulators = this.output.accumulatorsOn(this.windows.records);
  }

  protected accept(batch: Batch): void {
    const keys = pick(batch.columns, this.spec.keys);
    const slots = this.windows.place(batch, keys, this.boundsOf(batch), this.passed, (row) =>
      this.context.dropLate(batch, row, 0),
    );
    this.accumulators.accumulate(batch, slots);
  }

  private boundsOf(batch: Batch): Float64Array[] {
    const { layout, spec } = this;
    const { columns, length } = batch;
    if (typeof layout === 'number') {
      return [millisIn(columns[layout], length), millisIn(columns[spec.time.column], length)];
    }
    const times = this.output.wall.readingsAt(this.timesOf(batch, spec.time.column), length);
    const ends = new Float64Array(length);
    for (let row = 0; row < length; row++) ends[row] = layout.lastEnd(times[row]);
    return [ends];
  }

  nextDue(): number {
    return this.windows.nextDue;
  }

  protected *advance(time: number): Steps {
    const { layout, accumulators } = this;
    for (const closed of this.windows.close(time, this.context.batchSize)) {
      const keys = this.windows.records.keysOf(closed, closed.length);
      const bounds = keys.splice(this.spec.keys.length).map(doublesOf);
      const ends = bounds[bounds.length - 1];
      const starts =
        typeof layout === 'number' ? bounds[0] : ends.map((end) => layout.startOf(end));
      this.output.emit({
        keys,
        results: accumulators.results(closed, closed.length),
        starts,
        ends,
      });
      for (const window of closed) accumulators.release(window);
      yield;
    }
  }
}
