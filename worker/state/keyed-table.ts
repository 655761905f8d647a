import { resized, viewOf } from '../../core/batch/arrays.ts';
import type { Column } from '../../core/batch/batch.ts';
import { newInts } from '../../core/batch/slabs.ts';
import type { DataType } from '../../core/types/data-type.ts';
import { KeyCodec, type Tails } from './encoding/key-codec.ts';
import { offsetOf, pageOf } from './fields/arena.ts';
import { BytesField } from './fields/bytes-field.ts';
import { copyOf, intsIn, NONE } from './fields/field.ts';
import { formatOfTypes } from './fields/row-field.ts';
import { type Arrival, RecordTable } from './record-table.ts';

const FIRST_BUCKETS = 32;
const RESTORE_CHUNK = 4096;
const NO_GUESS = -2;

export interface KeyedOptions {
  /** Makes the key unique within each record of this table. */
  readonly parent?: RecordTable;
  /** How many of the leading key columns are the operator's keys, in its order. By default, all. */
  readonly operatorKeys?: number;
}

/**
 * Records found by a key, a batch of keys at a time. NULL is a key like any other.
 *
 * The slots of a batch go stale if a record is removed. So either remove after the batch, or `load`
 * the keys and ask row by row with `findRow` and `findOrAddRow`.
 */
export class KeyedTable extends RecordTable {
  readonly format: string;
  private readonly codec: KeyCodec;
  private readonly operatorKeys: number;
  private keys = new Int32Array(0);
  private hashes = new Int32Array(0);
  /** Only keys with bytes can have tails. */
  private readonly tails: BytesField | null;
  /** Open addressing with linear probing. A bucket is a hash, then its slot plus one. */
  private buckets = new Int32Array(2 * FIRST_BUCKETS);
  private mask = FIRST_BUCKETS - 1;

  constructor(name: string, keyTypes: readonly DataType[], options: KeyedOptions = {}) {
    super(name, options.parent ?? null);
    this.format = `keyed${formatOfTypes(keyTypes)}`;
    this.codec = new KeyCodec(keyTypes, this.parent !== null);
    this.operatorKeys = options.operatorKeys ?? keyTypes.length;
    this.tails = this.codec.hasBytes ? new BytesField() : null;
  }

  override get byteSize(): number {
    const index = this.keys.byteLength + this.hashes.byteLength + this.buckets.byteLength;
    return super.byteSize + index + (this.tails?.byteSize ?? 0);
  }

  /** The slot of each row's key. With a parent table, a row whose parent is NONE gets NONE. */
  findOrAdd(columns: readonly Column[], count: number, parents?: Int32Array): Int32Array {
    this.load(columns, count, parents);
    return this.lookUp(parents?.slice(0, count) ?? newInts(count), true);
  }

  /** The slot of each row's key, or NONE. */
  find(columns: readonly Column[], count: number, parents?: Int32Array): Int32Array {
    this.load(columns, count, parents);
    return this.lookUp(newInts(count), false);
  }

  /**
   * Writes the slot of each loaded key into `slots`, but for the rows that hold NONE already.
   * `onAdd` hears of each new record.
   */
  lookUp(
    slots: Int32Array,
    adds: boolean,
    onAdd?: (row: number, slot: number) => void,
  ): Int32Array {
    guessSlots(this.buckets, this.mask, this.codec.hashes, slots);
    for (let row = 0; row < slots.length; row++) {
      const guess = slots[row];
      if (guess === NONE || (guess !== NO_GUESS && this.holds(guess, row))) continue;
      const bucket = this.probe(row);
      let slot = this.buckets[2 * bucket + 1] - 1;
      if (slot === NONE && adds) {
        slot = this.insert(row, bucket);
        onAdd?.(row, slot);
      }
      slots[row] = slot;
    }
    return slots;
  }

  load(columns: readonly Column[], count: number, parents?: Int32Array): void {
    this.codec.encode(columns, count, parents);
  }

  findRow(row: number): number {
    return this.buckets[2 * this.probe(row) + 1] - 1;
  }

  findOrAddRow(row: number): number {
    const bucket = this.probe(row);
    const found = this.buckets[2 * bucket + 1];
    return found === 0 ? this.insert(row, bucket) : found - 1;
  }

  keysOf(slots: Int32Array, count: number): Column[] {
    return this.codec.decode(this.keys, this.tails, slots, count);
  }

  parentOf(slot: number): number {
    return this.parent === null ? NONE : this.keys[slot * this.codec.width];
  }

  override remove(slot: number): void {
    const { buckets, mask } = this;
    let hole = this.hashes[slot] & mask;
    while (buckets[2 * hole + 1] !== slot + 1) hole = (hole + 1) & mask;
    // Later entries of the run move back, so that no probe stops short at the hole.
    for (let next = (hole + 1) & mask; buckets[2 * next + 1] !== 0; next = (next + 1) & mask) {
      if (((next - buckets[2 * next]) & mask) < ((next - hole) & mask)) continue;
      buckets[2 * hole] = buckets[2 * next];
      buckets[2 * hole + 1] = buckets[2 * next + 1];
      hole = next;
    }
    buckets[2 * hole + 1] = 0;
    this.tails?.release(slot);
    super.remove(slot);
  }

  override clear(): void {
    if (this.extent === 0) return;
    this.buckets.fill(0);
    this.tails?.clear(this.extent);
    super.clear();
  }

  override discard(): void {
    this.buckets = new Int32Array(2 * FIRST_BUCKETS);
    this.mask = FIRST_BUCKETS - 1;
    super.discard();
  }

  /** The bucket that holds the row's key, or else the empty one where it would go. */
  private probe(row: number): number {
    const { buckets, mask } = this;
    const hash = this.codec.hashes[row];
    for (let bucket = hash & mask; ; bucket = (bucket + 1) & mask) {
      const entry = buckets[2 * bucket + 1];
      if (entry === 0 || (buckets[2 * bucket] === hash && this.holds(entry - 1, row)))
        return bucket;
    }
  }

  private holds(slot: number, row: number): boolean {
    const { keys, codec } = this;
    const { words, width, tailOffsets } = codec;
    for (let i = 0; i < width; i++) {
      if (keys[slot * width + i] !== words[row * width + i]) return false;
    }
    if (codec.tails.size === 0) return true;
    const start = tailOffsets[row];
    const length = tailOffsets[row + 1] - start;
    return length === 0 || this.tails?.compareTo(slot, codec.tails.view, start, length) === 0;
  }

  private insert(row: number, bucket: number): number {
    const slot = this.allocate();
    const { keys, codec } = this;
    const { words, width, tailOffsets } = codec;
    for (let i = 0; i < width; i++) keys[slot * width + i] = words[row * width + i];
    const start = tailOffsets[row];
    const length = tailOffsets[row + 1] - start;
    if (length > 0) this.tails?.set(slot, codec.tails.view, start, length);
    this.hashes[slot] = this.buckets[2 * bucket] = codec.hashes[row];
    this.buckets[2 * bucket + 1] = slot + 1;
    if (this.size > this.mask - (this.mask >> 2) - (this.mask >> 3)) this.rehash();
    return slot;
  }

  private rehash(): void {
    const old = this.buckets;
    const buckets = new Int32Array(2 * old.length);
    const mask = old.length - 1;
    for (let i = 0; i < old.length; i += 2) {
      if (old[i + 1] === 0) continue;
      let bucket = old[i] & mask;
      while (buckets[2 * bucket + 1] !== 0) bucket = (bucket + 1) & mask;
      buckets[2 * bucket] = old[i];
      buckets[2 * bucket + 1] = old[i + 1];
    }
    this.buckets = buckets;
    this.mask = mask;
  }

  protected resizeIdentities(capacity: number): void {
    this.keys = resized(this.keys, capacity * this.codec.width);
    this.hashes = resized(this.hashes, capacity);
    this.tails?.setCapacity(capacity);
  }

  saveIdentities(): Uint8Array[] {
    const keys = copyOf(this.keys, 4 * this.extent * this.codec.width);
    return [keys, ...(this.tails?.save(this.extent) ?? [])];
  }

  /** Keys are hashed anew, so neither the hash nor the key groups are part of the stored format. */
  admit({ parts, slots, parentSlots, placement }: Arrival): Int32Array {
    const keys = intsIn(parts[0]);
    const tails = this.tails && savedTails(parts.slice(1));
    const admitted = new Int32Array(slots.length).fill(NONE);
    const keyTypes = this.codec.types.slice(0, this.operatorKeys);
    const owns = this.parent ? undefined : placement.ownerTest(keyTypes);
    for (let from = 0; from < slots.length; from += RESTORE_CHUNK) {
      const chunk = slots.subarray(from, from + RESTORE_CHUNK);
      const columns = this.codec.decode(keys, tails, chunk, chunk.length);
      const parents = this.parent
        ? chunk.map((slot) => parentSlots[keys[slot * this.codec.width]] ?? NONE)
        : undefined;
      const isOurs = owns?.(columns, chunk.length) ?? ((row: number) => parents?.[row] !== NONE);
      this.load(columns, chunk.length, parents);
      for (let row = 0; row < chunk.length; row++) {
        if (isOurs(row)) admitted[from + row] = this.findOrAddRow(row);
      }
    }
    return admitted;
  }
}

/**
 * Takes each key's slot to be that in its first bucket, if the hash agrees. No read here waits for
 * another, so in a large table the cache misses of many rows overlap.
 */
function guessSlots(
  buckets: Int32Array,
  mask: number,
  hashes: Int32Array,
  slots: Int32Array,
): void {
  for (let row = 0; row < slots.length; row++) {
    if (slots[row] === NONE) continue;
    const at = 2 * (hashes[row] & mask);
    const difference = buckets[at] ^ hashes[row];
    // Without branches: the entry is 0 unless the hashes are equal, and 0 becomes NO_GUESS.
    const entry = buckets[at + 1] & ~((difference | (0 - difference)) >> 31);
    slots[row] = entry - 1 + ((entry - 1) >> 31);
  }
}

function savedTails([index, ...parts]: readonly Uint8Array[]): Tails {
  const blocks = intsIn(index);
  const pages = parts.map(viewOf);
  return {
    viewAt: (slot) => pages[pageOf(blocks[2 * slot])],
    startOf: (slot) => offsetOf(blocks[2 * slot]),
  };
}
