/** Deals the rows of batches out to parts, by a counting sort that keeps the order within each. */
import type { Batch } from './batch.ts';
import { gatherBatch } from './select-rows.ts';

export class RowSplitter {
  private readonly cursors: Int32Array;
  private sorted = new Int32Array(0);

  constructor(private readonly partCount: number) {
    this.cursors = new Int32Array(partCount + 1);
  }

  /** Row i goes to `parts[i]`. `take` hears of each part that gets any rows. */
  split(batch: Batch, parts: Int32Array, take: (part: number, rows: Batch) => void): void {
    const { length } = batch;
    const { cursors } = this;
    if (this.sorted.length < length) this.sorted = new Int32Array(length);
    sortByPart(parts, length, cursors, this.sorted);
    for (let part = 0, start = 0; part < this.partCount; start = cursors[part++]) {
      const count = cursors[part] - start;
      if (count === length) take(part, batch);
      else if (count > 0) take(part, gatherBatch(batch, this.sorted.subarray(start), count));
    }
  }
}

/** Leaves in `cursors` where each part's rows end. */
function sortByPart(
  parts: Int32Array,
  rows: number,
  cursors: Int32Array,
  sorted: Int32Array,
): void {
  cursors.fill(0);
  for (let row = 0; row < rows; row++) cursors[parts[row] + 1]++;
  for (let part = 1; part < cursors.length; part++) cursors[part] += cursors[part - 1];
  for (let row = 0; row < rows; row++) sorted[cursors[parts[row]]++] = row;
}
