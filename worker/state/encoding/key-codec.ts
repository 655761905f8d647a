/**
 * Turns key columns into rows of 32-bit words that can be hashed and compared without their types:
 * the parent's slot if there is one, NULL flags, then each value. Bytes take their length and their
 * first twelve bytes, so short strings need nothing more; what is left goes to the key's tail.
 */
import { viewOf } from '../../../core/batch/arrays.ts';
import type { BytesColumn, Column, FixedColumn } from '../../../core/batch/batch.ts';
import { BYTE_WIDTH, type FixedLayout } from '../../../core/batch/layout.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { ByteWriter } from './byte-writer.ts';
import {
  type FlatLayout,
  fixedColumnOver,
  flatLayoutOf,
  flatten,
  unflatten,
  wordsOf,
} from './flat-columns.ts';

const INLINE_BYTES = 12;

/** Where stored keys keep their tails. */
export interface Tails {
  viewAt(slot: number): DataView;
  startOf(slot: number): number;
}

function wordsFor(layout: FlatLayout): number {
  return layout === 'bytes' ? 1 + INLINE_BYTES / 4 : Math.ceil(BYTE_WIDTH[layout] / 4);
}

function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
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
  }

  encode(columns: readonly Column[], count: number, parents?: Int32Array): void {
    const { width } = this;
    if (this.hashes.length < count) {
      this.words = new Int32Array(count * width);
      this.hashes = new Int32Array(count);
      this.tailOffsets = new Int32Array(count + 1);
    }
    const { words } = this;
    words.fill(0, 0, count * width);
    if (parents) for (let i = 0; i < count; i++) words[i * width] = parents[i];

    const long: BytesColumn[] = [];
    for (let c = 0; c < this.types.length; c++) {
      const column = flatten(columns[c], count);
      if (column.layout !== 'bytes') this.encodeFixed(column, this.offsets[c], count);
      else if (this.encodeBytes(column, this.offsets[c], count)) long.push(column);
      if (column.nulls !== null) this.encodeNulls(column.nulls, c, count);
    }
    this.encodeTails(long, count);
    this.hashKeys(count);
  }

  private encodeFixed(column: FixedColumn, offset: number, count: number): void {
    const { words, width } = this;
    if (column.layout === 'u8') {
      const values = column.values as Uint8Array;
      for (let i = 0; i < count; i++) words[i * width + offset] = values[i];
      return;
    }
    const source = wordsOf(column);
    const size = wordsFor(column.layout);
    for (let word = 0; word < size; word++) {
      for (let i = 0; i < count; i++) words[i * width + offset + word] = source[i * size + word];
    }
  }

  /** Tells whether any value needs a tail. */
  private encodeBytes({ data, starts, ends }: BytesColumn, offset: number, count: number): boolean {
    const { words, width } = this;
    const view = viewOf(data);
    let anyLong = false;
    for (let i = 0; i < count; i++) {
      const start = starts[i];
      const length = ends[i] - start;
      const inline = length < INLINE_BYTES ? length : INLINE_BYTES;
      let at = i * width + offset;
      words[at++] = length;
      let done = 0;
      for (; done + 4 <= inline; done += 4) words[at++] = view.getInt32(start + done, true);
      for (let shift = 0; done < inline; done++, shift += 8)
        words[at] |= data[start + done] << shift;
      if (length > INLINE_BYTES) anyLong = true;
    }
    return anyLong;
  }

  private encodeNulls(nulls: Uint8Array, c: number, count: number): void {
    const { words, width } = this;
    const flags = this.flagsOffset + (c >> 5);
    const from = this.offsets[c];
    const to = from + wordsFor(this.layouts[c]);
    for (let i = 0; i < count; i++) {
      if (nulls[i] === 0) continue;
      words[i * width + flags] |= 1 << (c & 31);
      for (let word = from; word < to; word++) words[i * width + word] = 0;
    }
  }

  private encodeTails(columns: readonly BytesColumn[], count: number): void {
    const { tails, tailOffsets } = this;
    if (tails.size > 0) tailOffsets.fill(0);
    tails.size = 0;
    if (columns.length === 0) return;
    const views = columns.map((column) => viewOf(column.data));
    for (let i = 0; i < count; i++) {
      for (let c = 0; c < columns.length; c++) {
        const { nulls, starts, ends } = columns[c];
        const from = starts[i] + INLINE_BYTES;
        if (from >= ends[i] || (nulls !== null && nulls[i] === 1)) continue;
        tails.write(views[c], from, ends[i] - from);
      }
      tailOffsets[i + 1] = tails.size;
    }
  }

  private hashKeys(count: number): void {
    const { words, width, hashes, tailOffsets } = this;
    const { view } = this.tails;
    for (let i = 0, word = 0; i < count; i++) {
      let hash = 0x2545f491;
      for (const end = word + width; word < end; word++) hash = mix(hash, words[word]);
      let at = tailOffsets[i];
      const end = tailOffsets[i + 1];
      for (; at + 4 <= end; at += 4) hash = mix(hash, view.getInt32(at, true));
      for (; at < end; at++) hash = mix(hash, view.getUint8(at));
      hash = Math.imul(hash, 0x85ebca6b);
      hashes[i] = hash ^ (hash >>> 16);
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
    const words = new Int32Array(count * size);
    for (let word = 0; word < size; word++) {
      const offset = this.offsets[c] + word;
      for (let i = 0; i < count; i++) words[i * size + word] = stored[slots[i] * width + offset];
    }
    if (layout === 'u8') return { layout, nulls, values: new Uint8Array(words) };
    return fixedColumnOver(layout, words.buffer, nulls);
  }
}
