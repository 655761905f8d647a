/** Where the windows of every kind but sessions lie. A window holds its start and not its end. */
import type { Batch } from '../../../../core/batch/batch.ts';
import { gatherBatch } from '../../../../core/batch/select-rows.ts';
import type { TimeWindow } from '../../../../core/expressions/windows.ts';
import {
  addMonthsToMillis,
  civilFromDays,
  daysOfMillis,
} from '../../../../core/values/calendar.ts';

export type FixedWindow = Exclude<TimeWindow, { kind: 'session' }>;

/** A window is known by its end. Those that hold a time run from `firstEnd` to `lastEnd`, if any. */
export interface WindowGrid {
  firstEnd(time: number): number;
  lastEnd(time: number): number;
  nextEnd(end: number): number;
  startOf(end: number): number;
  /** Whether a row is given its windows latest first, as by Flink's HOP. They are evenly spaced. */
  readonly latestFirst?: boolean;
  /** The start of the stretch around `time` that no window's edge cuts. */
  sliceOf(time: number): number;
}

function floorTo(time: number, step: number, offset: number): number {
  return Math.floor((time - offset) / step) * step + offset;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

function hopping(size: number, slide: number, offset: number): WindowGrid {
  const slice = greatestCommonDivisor(size, slide);
  return {
    latestFirst: true,
    firstEnd: (time) => floorTo(time - size, slide, offset) + slide + size,
    lastEnd: (time) => floorTo(time, slide, offset) + size,
    nextEnd: (end) => end + slide,
    startOf: (end) => end - size,
    sliceOf: (time) => floorTo(time, slice, offset),
  };
}

function cumulating(size: number, step: number, offset: number): WindowGrid {
  return {
    firstEnd: (time) => floorTo(time, step, offset) + step,
    lastEnd: (time) => floorTo(time, size, offset) + size,
    nextEnd: (end) => end + step,
    startOf: (end) => floorTo(end - 1, size, offset),
    sliceOf: (time) => floorTo(time, step, offset),
  };
}

function monthly(months: number, offset: number): WindowGrid {
  const edge = (time: number, windowsLater: number): number => {
    const { year, month } = civilFromDays(daysOfMillis(time - offset));
    const first = floorTo((year - 1970) * 12 + month - 1, months, 0);
    return addMonthsToMillis(0, first + windowsLater * months) + offset;
  };
  const end = (time: number): number => edge(time, 1);
  return {
    firstEnd: end,
    lastEnd: end,
    nextEnd: end,
    startOf: (time) => edge(time, -1),
    sliceOf: (time) => edge(time, 0),
  };
}

export function gridOf(window: FixedWindow): WindowGrid {
  switch (window.kind) {
    case 'tumble':
      return hopping(window.size, window.size, window.offset);
    case 'hop':
      return hopping(window.size, window.slide, window.offset);
    case 'cumulate':
      return cumulating(window.size, window.step, window.offset);
    case 'months':
      return monthly(window.months, window.offset);
  }
}

export interface WindowedRows {
  readonly batch: Batch;
  readonly starts: Float64Array;
  readonly ends: Float64Array;
}

/** Each row once for every window that holds it, in batches no longer than `limit` or the input. */
export function* assignWindows(
  grid: WindowGrid,
  batch: Batch,
  times: Float64Array,
  limit: number,
): Generator<WindowedRows> {
  const capacity = Math.max(limit, batch.length);
  const rows = new Int32Array(capacity);
  const starts = new Float64Array(capacity);
  const ends = new Float64Array(capacity);
  let count = 0;
  let oneEach = true;
  const take = (): WindowedRows => ({
    batch: oneEach && count === batch.length ? batch : gatherBatch(batch, rows, count),
    starts: starts.slice(0, count),
    ends: ends.slice(0, count),
  });
  for (let row = 0; row < batch.length; row++) {
    const first = grid.firstEnd(times[row]);
    const last = grid.lastEnd(times[row]);
    for (let next = first; next <= last; next = grid.nextEnd(next)) {
      const end = grid.latestFirst ? first + last - next : next;
      if (count === capacity) {
        yield take();
        count = 0;
        oneEach = false;
      }
      oneEach &&= count === row;
      rows[count] = row;
      starts[count] = grid.startOf(end);
      ends[count++] = end;
    }
  }
  if (count > 0) yield take();
}
