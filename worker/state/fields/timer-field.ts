import { resized } from '../../../core/batch/arrays.ts';
import { copyOf, type Moves, NONE, type StateField } from './field.ts';

/** At most one due time for each record, in a heap. Removing a record cancels its timer. */
export class TimerField implements StateField {
  readonly format = 'timer';
  /** By slot; NaN for no timer. */
  private times = new Float64Array(0);
  private positions = new Int32Array(0);
  private heap = new Int32Array(0);
  private size = 0;

  get byteSize(): number {
    return 2 * this.times.byteLength;
  }

  /** The earliest due time, or Infinity. */
  get earliest(): number {
    return this.size === 0 ? Infinity : this.times[this.heap[0]];
  }

  has(slot: number): boolean {
    return !Number.isNaN(this.times[slot]);
  }

  timeOf(slot: number): number {
    return this.times[slot];
  }

  set(slot: number, time: number): void {
    const position = this.has(slot) ? this.positions[slot] : this.size++;
    this.times[slot] = time;
    this.settle(slot, position);
  }

  /** Sets the timer unless it is due sooner already. */
  lower(slot: number, time: number): void {
    if (!(this.times[slot] <= time)) this.set(slot, time);
  }

  /** The slot with the earliest timer if that is at or before `time`, and otherwise NONE. */
  peekDue(time: number): number {
    return this.size > 0 && this.times[this.heap[0]] <= time ? this.heap[0] : NONE;
  }

  /** Like `peekDue`, and cancels the timer. */
  takeDue(time: number): number {
    const slot = this.peekDue(time);
    if (slot !== NONE) this.release(slot);
    return slot;
  }

  /** Takes up to `limit` due slots, earliest first. */
  takeAllDue(time: number, limit: number): Int32Array {
    const slots = new Int32Array(Math.min(limit, this.size));
    let count = 0;
    while (count < slots.length && this.peekDue(time) !== NONE) slots[count++] = this.takeDue(time);
    return slots.subarray(0, count);
  }

  release(slot: number): void {
    if (!this.has(slot)) return;
    this.times[slot] = NaN;
    const last = this.heap[--this.size];
    if (last !== slot) this.settle(last, this.positions[slot]);
  }

  /** Moves `slot` up or down from a vacant `position` to where it belongs. */
  private settle(slot: number, vacant: number): void {
    const { heap, times, positions, size } = this;
    const time = times[slot];
    let position = vacant;
    while (position > 0 && times[heap[(position - 1) >> 1]] > time) {
      const parent = (position - 1) >> 1;
      heap[position] = heap[parent];
      positions[heap[parent]] = position;
      position = parent;
    }
    for (let child = 2 * position + 1; child < size; child = 2 * position + 1) {
      if (child + 1 < size && times[heap[child + 1]] < times[heap[child]]) child++;
      if (times[heap[child]] >= time) break;
      heap[position] = heap[child];
      positions[heap[child]] = position;
      position = child;
    }
    heap[position] = slot;
    positions[slot] = position;
  }

  setCapacity(capacity: number): void {
    const before = this.times.length;
    this.times = resized(this.times, capacity).fill(NaN, before);
    this.positions = resized(this.positions, capacity);
    this.heap = resized(this.heap, capacity);
  }

  clear(extent: number): void {
    this.times.fill(NaN, 0, extent);
    this.size = 0;
  }

  save(extent: number): Uint8Array[] {
    return [copyOf(this.times, 8 * extent)];
  }

  load([part]: readonly Uint8Array[], { count, from, to }: Moves): void {
    const saved = new Float64Array(part.buffer, part.byteOffset, part.byteLength >> 3);
    for (let i = 0; i < count; i++) {
      if (!Number.isNaN(saved[from[i]])) this.set(to[i], saved[from[i]]);
    }
  }
}
