import type { Column } from '../../../../core/batch/batch.ts';
import { createColumnBuilder } from '../../../../core/batch/column-builder.ts';
import type { Settings } from '../../../../core/settings/setting.ts';
import type { DataType, TimestampType } from '../../../../core/types/data-type.ts';
import { MILLIS_PER_DAY } from '../../../../core/values/calendar.ts';
import { sessionZone, type TimeZone, UTC } from '../../../../core/values/time-zone.ts';
import { timestampOf } from '../../../../core/values/timestamps.ts';
import type { TimeColumn } from '../../../../proto/time-operator-specs.ts';

/**
 * Windows are laid out on a wall clock, while watermarks over a TIMESTAMP_LTZ are instants. So an
 * hour that happens twice is one window, and a day may last 23 hours.
 */
export class WallClock {
  private readonly zone: TimeZone;
  private lastEnd = NaN;
  private lastClosingTime = NaN;

  constructor({ zoned }: TimeColumn, settings: Settings) {
    this.zone = zoned ? sessionZone(settings) : UTC;
  }

  readingsAt(times: Float64Array, count: number): Float64Array {
    const { zone } = this;
    if (zone.fixedOffset === 0) return times;
    return times
      .subarray(0, count)
      .map((time) => (Number.isNaN(time) ? time : zone.toWallClock(time)));
  }

  /** The watermark that closes a window: the last instant at which the clock reads before `end`. */
  closingTimeOf(end: number): number {
    const { fixedOffset } = this.zone;
    if (fixedOffset !== undefined) return end - 1 - fixedOffset;
    if (end !== this.lastEnd) {
      this.lastEnd = end;
      this.lastClosingTime = this.lastInstantBefore(end);
    }
    return this.lastClosingTime;
  }

  /** The columns window_start, window_end and window_time, which are the last three of `types`. */
  windowColumns(starts: Float64Array, ends: Float64Array, types: readonly DataType[]): Column[] {
    const times = ends.map((end) => this.zone.toInstant(end - 1));
    return [starts, ends, times].map((millis, i) =>
      timestampColumn(millis, types[types.length - 3 + i] as TimestampType),
    );
  }

  private lastInstantBefore(end: number): number {
    const { zone } = this;
    const offsets = [zone.offsetAt(end - MILLIS_PER_DAY), zone.offsetAt(end + MILLIS_PER_DAY)];
    let early = end - 1 - Math.max(...offsets);
    let late = end - 1 - Math.min(...offsets);
    if (zone.toWallClock(late) < end) return late;
    // Either `early` is it, or the clock jumps past `end` somewhere between the two.
    while (late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (zone.toWallClock(middle) < end) early = middle;
      else late = middle;
    }
    return early;
  }
}

function timestampColumn(millis: Float64Array, type: TimestampType): Column {
  if (type.precision <= 3) return { layout: 'f64', nulls: null, values: millis };
  const builder = createColumnBuilder(type);
  for (const value of millis) builder.append(timestampOf(value, 0, type.precision));
  return builder.finish();
}
