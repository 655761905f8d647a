/**
 * Turns key columns into rows of 32-bit words that can be hashed and compared without their types:
 * the parent's slot if there is one, NULL flags, then each value. Bytes take their length and their
 * first twelve bytes, so short strings need nothing more; what is left goes to the key's tail.
 */
import { viewOf } from '../../../core/batch/arrays.ts';
import type { BytesColumn, Column, FixedColumn } from '../../../core/batch/batch.ts';
import type { FixedLayout } from '../../../core/batch/layout.ts';
import { newInts } from '../../../core/batch/slabs.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { ByteWriter } from './byte-writer.ts';
import {
  type FlatLayout,
  fixedColumnOver,
  flatLayoutOf,
  flatten,
  unflatten,
} from './flat-columns.ts';
import {
  finishHash,
  INLINE_BYTES,
  type KeyKernel,
  keyKernelFor,
  mix,
  wordsFor,
} from './key-kernel.ts';

/** Where stored keys keep their tails. */
export interface Tails {
  viewAt(slot: number): DataView;
  startOf(slot: number): number;
}

/** The hash of a key whose tail is the last thing written, from `start` on. */
function withTail(hash: number, { view, size }: ByteWriter, start: number): number {
  let mixed = hash;
  let at = start;
  for (; at + 4 <= size; at += 4) mixed = mix(mixed, view.getInt32(at, true));
  for (; at < size; at++) mixed = mix(mixed, view.getUint8(at));
  return finishHash(mixed);
}

export class KeyCodec {
  /** Words in each key. */
  readonly width: number;
  readonly hasBytes: boolean;
  // The last keys encoded. Key i has the tail from tailOffsets[i] to tailOffsets[i + 1].
  words = new Int32Array(0);
  hashes = new Int32Array(0);
  tailOffsets = new Int32Array(1);
  readonly tails = new ByteWriter();

  private readonly layouts: readonly FlatLayout[];
  private readonly offsets: readonly number[];
  private readonly flagsOffset: number;
  private readonly kernel: KeyKernel;

  constructor(
    readonly types: readonly DataType[],
    hasParent: boolean,
  ) {
    this.layouts = types.map(flatLayoutOf);
    this.hasBytes = this.layouts.includes('bytes');
    this.flagsOffset = hasParent ? 1 : 0;
    let width = this.flagsOffset + Math.ceil(types.length / 32);
    this.offsets = this.layouts.map((layout) => {
      width += wordsFor(layout);
      return width - wordsFor(layout);
    });
    this.width = width;
    this.kernel = keyKernelFor(this.layouts, hasParent);
  }

  encode(columns: readonly Column[], count: number, parents?: Int32Array): void {
    const { width } = this;
    if (this.hashes.length < count) {
      this.words = new Int32Array(count * width);
      this.hashes = new Int32Array(count);
      this.tailOffsets = new Int32Array(count + 1);
    }
    const flat = this.types.map((_, c) => flatten(columns[c], count));
    const longest = this.kernel(flat, count, parents, this.words, this.hashes);
    if (this.tails.size > 0) this.tailOffsets.fill(0);
    this.tails.size = 0;
    if (longest <= INLINE_BYTES) return;
    this.encodeTails(
      flat.filter((column) => column.layout === 'bytes'),
      count,
    );
  }

  private encodeTails(columns: readonly BytesColumn[], count: number): void {
    const { tails, tailOffsets, hashes } = this;
    const views = columns.map((column) => viewOf(column.data));
    for (let i = 0; i < count; i++) {
      for (let c = 0; c < columns.length; c++) {
        const { nulls, starts, ends } = columns[c];
        const from = starts[i] + INLINE_BYTES;
        if (from >= ends[i] || (nulls !== null && nulls[i] === 1)) continue;
        tails.write(views[c], from, ends[i] - from);
      }
      tailOffsets[i + 1] = tails.size;
      if (tails.size > tailOffsets[i]) hashes[i] = withTail(hashes[i], tails, tailOffsets[i]);
    }
  }

  /** The columns of the stored keys at `slots`. */
  decode(stored: Int32Array, tails: Tails | null, slots: Int32Array, count: number): Column[] {
    const tailsRead = new Int32Array(tails === null ? 0 : count);
    return this.layouts.map((layout, c) => {
      const nulls = this.decodeNulls(stored, c, slots, count);
      if (layout !== 'bytes') return this.decodeFixed(stored, layout, c, slots, count, nulls);
      const out = new ByteWriter(count * INLINE_BYTES);
      const offsets = new Int32Array(count + 1);
      for (let i = 0; i < count; i++) {
        const slot = slots[i];
        const at = slot * this.width + this.offsets[c];
        const length = stored[at];
        out.reserve(INLINE_BYTES);
        for (let word = 0; word < 3; word++) {
          out.view.setInt32(out.size + 4 * word, stored[at + 1 + word], true);
        }
        out.size += Math.min(length, INLINE_BYTES);
        if (tails !== null && length > INLINE_BYTES) {
          out.write(tails.viewAt(slot), tails.startOf(slot) + tailsRead[i], length - INLINE_BYTES);
          tailsRead[i] += length - INLINE_BYTES;
        }
        offsets[i + 1] = out.size;
      }
      const column = { layout, nulls, data: out.data, starts: offsets, ends: offsets.subarray(1) };
      return unflatten(column, this.types[c], count);
    });
  }

  private decodeNulls(
    stored: Int32Array,
    c: number,
    slots: Int32Array,
    count: number,
  ): Uint8Array | null {
    const flags = this.flagsOffset + (c >> 5);
    let nulls: Uint8Array | null = null;
    for (let i = 0; i < count; i++) {
      if ((stored[slots[i] * this.width + flags] & (1 << (c & 31))) === 0) continue;
      nulls ??= new Uint8Array(count);
      nulls[i] = 1;
    }
    return nulls;
  }

  private decodeFixed(
    stored: Int32Array,
    layout: FixedLayout,
    c: number,
    slots: Int32Array,
    count: number,
    nulls: Uint8Array | null,
  ): FixedColumn {
    const { width } = this;
    const size = wordsFor(layout);
    const words = newInts(count * size);
    for (let word = 0; word < size; word++) {
      const offset = this.offsets[c] + word;
      for (let i = 0; i < count; i++) words[i * size + word] = stored[slots[i] * width + offset];
    }
    if (layout === 'u8') return { layout, nulls, values: new Uint8Array(words) };
    return fixedColumnOver(layout, words, nulls);
  }
}
