/**
 * Finds the one row whose timestamp threw a split's watermark far ahead of the rows after it. It
 * looks at one row in each batch, and at more only once a batch ends far behind the watermark.
 */
import type { Batch } from '../../../core/batch/batch.ts';
import type { Field } from '../../../core/types/data-type.ts';
import type { Leap } from '../../../proto/generated/control.ts';
import { rowJson } from '../rejects/row-json.ts';
import type { RowTimes } from './event-time.ts';
import type { SplitReader } from './split-reader.ts';

const LEAST_LEAP_MS = 3_600_000;
/** A leap into the past of the clock must be this many times all the time covered before it. */
const LEAP_FACTOR = 10;
const LONGEST_ROW = 200;

/** The last batch that raised a split's watermark, and what that was before. */
type Rise = Readonly<{ batch: Batch; times: RowTimes; before: number }>;

export class TimeLeaps {
  found?: Leap;
  private readonly rises = new WeakMap<SplitReader, Rise>();
  private firstMark?: number;

  constructor(private readonly fields: readonly Field[]) {}

  /** After each batch, with the split's watermark from before it. */
  observe(reader: SplitReader, rise: Rise): void {
    if (this.found) return;
    const { marks, length } = rise.times;
    this.firstMark ??= marks[0];
    if (reader.watermark > rise.before) this.rises.set(reader, rise);
    if (reader.watermark - marks[length - 1] < LEAST_LEAP_MS) return;
    const suspect = this.rises.get(reader);
    this.rises.delete(reader);
    if (suspect) this.search(suspect, reader.id, marks[length - 1]);
  }

  private search({ batch, times, before }: Rise, split: string, latest: number): void {
    let reached = before > -Infinity ? before : Math.min(times.marks[0], latest);
    for (let row = 0; row < times.length; row++) {
      const mark = times.marks[row];
      const leap = mark - reached;
      const covered = reached - (this.firstMark ?? reached);
      const isFar = leap > LEAP_FACTOR * covered || mark > Date.now() + LEAST_LEAP_MS;
      if (leap >= LEAST_LEAP_MS && isFar && mark - latest > leap / 2) {
        const text = rowJson(batch, row, this.fields).slice(0, LONGEST_ROW);
        this.found = { time: times.times[row], leapMs: leap, split, row: text };
        return;
      }
      reached = Math.max(reached, mark);
    }
  }
}
