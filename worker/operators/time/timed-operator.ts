import type { Batch, Column } from '../../../core/batch/batch.ts';
import { getInt128 } from '../../../core/batch/int128.ts';
import { millisOf } from '../../../core/values/timestamps.ts';
import type { TimeColumn } from '../../../proto/time-operator-specs.ts';
import type { Operator, OperatorContext, Steps } from '../operator.ts';

/** An operator that holds rows until their time has passed, by watermarks or by the clock. */
export abstract class TimedOperator implements Operator {
  private lastNow = -Infinity;

  constructor(
    protected readonly clock: TimeColumn['clock'],
    protected readonly context: OperatorContext,
  ) {}

  protected abstract accept(batch: Batch, input: number): Steps;
  /** The earliest time at which `advance` has work, or Infinity. */
  abstract nextDue(): number;
  /** No more rows are expected at or before `time`. */
  protected abstract advance(time: number): Steps;

  /** Rows at or before this time are late. On processing time none is. */
  protected get passed(): number {
    return this.clock === 'event' ? this.context.watermark() : -Infinity;
  }

  /** The time of each row: see `millisIn`. */
  protected timesOf(batch: Batch, column: number): Float64Array {
    if (this.clock === 'event') return millisIn(batch.columns[column], batch.length);
    this.lastNow = Math.max(this.lastNow, this.context.now());
    return new Float64Array(batch.length).fill(this.lastNow);
  }

  onBatch(batch: Batch, input: number): Steps {
    const steps = this.accept(batch, input);
    return this.clock === 'event' ? steps : this.thenWake(steps);
  }

  /** The end of input closes windows of processing time too, so that no row is lost. */
  onWatermark(watermark: number): Steps {
    if (this.clock === 'processing' && watermark !== Infinity) return;
    if (this.nextDue() <= watermark) return this.advance(watermark);
  }

  onClock(now: number): Steps {
    if (this.clock === 'event') return;
    this.lastNow = Math.max(this.lastNow, now);
    // More rows may yet come within this millisecond.
    return this.thenWake(this.advance(this.lastNow - 1));
  }

  private *thenWake(steps: Steps): Steps {
    if (steps) yield* steps;
    const due = this.nextDue();
    if (due !== Infinity) this.context.wakeAt(due + 1);
  }
}

/** A timestamp column as milliseconds, with NaN for NULL. The result must not be changed. */
export function millisIn(column: Column, count: number): Float64Array {
  if (column.layout !== 'f64' && column.layout !== 'i128') {
    throw new Error(`A time cannot be held as ${column.layout}`);
  }
  const { values, nulls } = column;
  if (values instanceof Float64Array && nulls === null) return values;
  const millis = new Float64Array(count);
  for (let row = 0; row < count; row++) {
    if (nulls !== null && nulls[row] === 1) millis[row] = NaN;
    else if (values instanceof Float64Array) millis[row] = values[row];
    else millis[row] = millisOf(getInt128(values as BigInt64Array, row));
  }
  return millis;
}
