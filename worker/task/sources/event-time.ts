/**
 * A split's watermark advances row by row, so that a row is late or not whatever the batch size.
 * Sending every advance would cut batches into single rows. But an advance can only matter to a row
 * that is at or behind it, so the batch is cut just before such rows and nowhere else.
 */
import type { Batch, Column, FixedColumn } from '../../../core/batch/batch.ts';
import { getInt128 } from '../../../core/batch/int128.ts';
import { compileCalc } from '../../../core/expressions/compile-calc.ts';
import type { EvaluationContext } from '../../../core/expressions/evaluation-context.ts';
import type { WatermarkSpec } from '../../../proto/operator-specs.ts';

/** A row one millisecond ahead of the watermark can still touch a session that it has closed. */
const MARGIN_MS = 1;
const NANOS_PER_MILLI = 1_000_000n;

/** For each row of a batch: its time, and the watermark that it gives. */
export interface RowTimes {
  readonly length: number;
  readonly times: Float64Array;
  readonly marks: Float64Array;
}

export class EventTime {
  private readonly evaluate: (batch: Batch) => Batch;
  private readonly margin: number;

  constructor(
    private readonly spec: WatermarkSpec,
    context: EvaluationContext,
  ) {
    this.evaluate = compileCalc({ projections: [spec.expr] }, context);
    this.margin = spec.observed ? Infinity : MARGIN_MS;
  }

  of(batch: Batch): RowTimes {
    const { length } = batch;
    const rowtime = batch.columns[this.spec.rowtime];
    const marks = milliseconds(this.evaluate(batch).columns[0], length);
    return { length, times: milliseconds(rowtime, length), marks };
  }

  /** The highest watermark that a split can have before its first row, and not make that late. */
  before({ length, times, marks }: RowTimes): number {
    return length === 0 ? -Infinity : Math.min(marks[0], times[0] - MARGIN_MS - 1);
  }

  /**
   * Advances the split's watermark over rows from `from`, up to the first that needs a newer one
   * than `sent`, and gives that row. The slice's other splits hold its watermark at `ceiling`.
   */
  advance(
    split: { watermark: number },
    { length, times, marks }: RowTimes,
    from: number,
    sent: number,
    ceiling: number,
  ): number {
    const { margin } = this;
    let running = split.watermark;
    let row = from;
    for (; row < length; row++) {
      const visible = running < ceiling ? running : ceiling;
      if (visible > sent && times[row] <= visible + margin) break;
      if (marks[row] > running) running = marks[row];
    }
    split.watermark = running;
    return row;
  }
}

/** A NULL gives no watermark. */
function milliseconds(column: Column, rows: number): Float64Array {
  const { layout, values, nulls } = column as FixedColumn;
  if (layout === 'f64' && nulls === null) return values as Float64Array;
  const result = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    if (nulls !== null && nulls[row] === 1) result[row] = -Infinity;
    else if (layout !== 'i128') result[row] = Number(values[row]);
    else result[row] = Number(getInt128(values as BigInt64Array, row) / NANOS_PER_MILLI);
  }
  return result;
}
