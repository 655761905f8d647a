import { resized } from '../../core/batch/arrays.ts';
import type { RecordTable } from '../state/record-table.ts';

/** Tells which slots of a table one round of work has met, and numbers them. It is not state. */
export class SlotMarks {
  count = 0;
  /** The slots in the order in which they were met. */
  private met = new Int32Array(16);
  /** By slot, an index in `met`. One that does not point back is left from an earlier round. */
  private indexes = new Int32Array(0);

  constructor(private readonly table: RecordTable) {}

  startRound(): void {
    this.count = 0;
  }

  /** The slot's number in this round. Numbers are given out in turn, from 0. */
  numberOf(slot: number): number {
    if (slot >= this.indexes.length) this.indexes = resized(this.indexes, 2 * this.table.extent);
    const known = this.indexes[slot];
    if (known < this.count && this.met[known] === slot) return known;
    if (this.count === this.met.length) this.met = resized(this.met, 2 * this.count);
    this.met[this.count] = slot;
    this.indexes[slot] = this.count;
    return this.count++;
  }

  /** Good until the next round. */
  slots(): Int32Array {
    return this.met.subarray(0, this.count);
  }
}
