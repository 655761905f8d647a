import { copyBytes, resized, viewOf } from '../../../core/batch/arrays.ts';
import { compareBytes } from '../encoding/compare-bytes.ts';
import { Arena, blockSizeFor, offsetOf, pageOf } from './arena.ts';
import { copyOf, intsIn, type Moves, type StateField } from './field.ts';

const NO_BYTES = new DataView(new ArrayBuffer(0));

/** A run of bytes for each record, empty at first. They lie in `viewAt` from `startOf` on. */
export class BytesField implements StateField {
  /** An address and a length for each slot. */
  private blocks = new Int32Array(0);
  private arena = new Arena();

  constructor(readonly format = 'bytes') {}

  get byteSize(): number {
    return this.blocks.byteLength + this.arena.byteSize;
  }

  lengthOf(slot: number): number {
    return this.blocks[2 * slot + 1];
  }

  viewAt(slot: number): DataView {
    return this.lengthOf(slot) === 0 ? NO_BYTES : this.arena.pages[pageOf(this.blocks[2 * slot])];
  }

  /** A multiple of 8. */
  startOf(slot: number): number {
    return offsetOf(this.blocks[2 * slot]);
  }

  /** A view of the bytes, good until the slot is next written. */
  bytesAt(slot: number): Uint8Array {
    const length = this.lengthOf(slot);
    return new Uint8Array(this.viewAt(slot).buffer, length && this.startOf(slot), length);
  }

  /** Replaces the slot's bytes with room for `length`, to be written in place. */
  allocate(slot: number, length: number): void {
    const before = blockSizeFor(this.lengthOf(slot));
    const after = blockSizeFor(length);
    if (before !== after) {
      if (before > 0) this.arena.release(this.blocks[2 * slot], before);
      if (after > 0) this.blocks[2 * slot] = this.arena.allocate(after);
    }
    this.blocks[2 * slot + 1] = length;
  }

  /** Changes the length and keeps the bytes. Appending this way takes constant time on average. */
  resize(slot: number, length: number): void {
    const kept = Math.min(this.lengthOf(slot), length);
    const before = blockSizeFor(this.lengthOf(slot));
    if (kept === 0 || before === blockSizeFor(length)) return this.allocate(slot, length);
    const address = this.blocks[2 * slot];
    const view = this.viewAt(slot);
    this.blocks[2 * slot + 1] = 0;
    this.allocate(slot, length);
    copyBytes(view, offsetOf(address), this.viewAt(slot), this.startOf(slot), kept);
    this.arena.release(address, before);
  }

  set(slot: number, source: DataView, start: number, length: number): void {
    this.allocate(slot, length);
    copyBytes(source, start, this.viewAt(slot), this.startOf(slot), length);
  }

  append(slot: number, source: DataView, start: number, length: number): void {
    const before = this.lengthOf(slot);
    this.resize(slot, before + length);
    copyBytes(source, start, this.viewAt(slot), this.startOf(slot) + before, length);
  }

  copyFrom(slot: number, field: BytesField, from: number): void {
    this.set(slot, field.viewAt(from), field.startOf(from), field.lengthOf(from));
  }

  /** Copies the slot's bytes, and up to 7 more, to `to[at]` onwards. */
  copyLongs(slot: number, to: BigInt64Array, at: number): void {
    const count = (this.lengthOf(slot) + 7) >> 3;
    if (count === 0) return;
    const address = this.blocks[2 * slot];
    const from = this.arena.longs[pageOf(address)];
    const start = offsetOf(address) >> 3;
    for (let i = 0; i < count; i++) to[at + i] = from[start + i];
  }

  compareTo(slot: number, other: DataView, start: number, length: number): number {
    const own = this.viewAt(slot);
    return compareBytes(own, this.startOf(slot), this.lengthOf(slot), other, start, length);
  }

  compare(a: number, b: number): number {
    return this.compareTo(a, this.viewAt(b), this.startOf(b), this.lengthOf(b));
  }

  setCapacity(capacity: number): void {
    this.blocks = resized(this.blocks, 2 * capacity);
    if (capacity === 0) this.arena = new Arena();
  }

  release(slot: number): void {
    this.allocate(slot, 0);
  }

  clear(extent: number): void {
    this.blocks.fill(0, 0, 2 * extent);
    this.arena.clear();
  }

  save(extent: number): Uint8Array[] {
    return [
      copyOf(this.blocks, 8 * extent),
      ...this.arena.pagesInUse().map((page) => copyOf(page)),
    ];
  }

  load([index, ...parts]: readonly Uint8Array[], { count, from, to }: Moves): void {
    const blocks = intsIn(index);
    const pages = parts.map(viewOf);
    for (let i = 0; i < count; i++) {
      const address = blocks[2 * from[i]];
      const length = blocks[2 * from[i] + 1];
      if (length > 0) this.set(to[i], pages[pageOf(address)], offsetOf(address), length);
    }
  }
}
