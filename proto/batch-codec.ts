/**
 * Batches as bytes, for another thread or another machine. Each array lies whole at a multiple of
 * eight bytes, so decoding makes views and copies nothing. Strings and lists are compacted, since a
 * column may point into far more data than it uses. Each batch and each column opens with three
 * words: rows, columns and whether it has kinds; layout, whether it has a mask, and a count.
 */
import { bytesOf, copyBytes, fixedView, viewOf } from '../core/batch/arrays.ts';
import type { Batch, BytesColumn, Column, FixedArray, ListColumn } from '../core/batch/batch.ts';
import { BYTE_WIDTH, type Layout } from '../core/batch/layout.ts';
import { gatherColumn } from '../core/batch/select-rows.ts';
import { newInts } from '../core/batch/slabs.ts';

const LAYOUTS: readonly Layout[] = ['u8', 'i32', 'f64', 'i64', 'i128', 'bytes', 'list', 'struct'];
const HEADER_BYTES = 12;

type Write = (target: Uint8Array, view: DataView, at: number) => void;

/** Measures batches as they are added, then writes them all into a buffer of the right size. */
export class BatchEncoder {
  private size = 0;
  private readonly parts: Readonly<{ at: number; write: Write }>[] = [];

  /** Gives the offset at which the batch will start. */
  add({ length, columns, kinds }: Batch): number {
    const start = this.size;
    this.header(length, columns.length, kinds === null ? 0 : 1);
    if (kinds !== null) this.array(kinds, length);
    for (const column of columns) this.column(column, length);
    return start;
  }

  finish(): Uint8Array<ArrayBuffer> {
    const target = new Uint8Array(this.size);
    const view = viewOf(target);
    for (const { at, write } of this.parts) write(target, view, at);
    return target;
  }

  private column(column: Column, rows: number): void {
    const open = (count: number): void => {
      this.header(LAYOUTS.indexOf(column.layout), column.nulls === null ? 0 : 1, count);
      if (column.nulls !== null) this.array(column.nulls, rows);
    };
    if (column.layout === 'struct') {
      open(column.fields.length);
      for (const field of column.fields) this.column(field, rows);
    } else if (column.layout === 'bytes' || column.layout === 'list') {
      const offsets = compactOffsets(column, rows);
      const total = offsets[rows];
      open(total);
      this.array(offsets, offsets.byteLength);
      if (column.layout === 'list') this.column(usedItems(column, offsets, rows), total);
      else this.part(total, (_, view, at) => copyStrings(column, offsets, rows, view, at));
    } else {
      open(0);
      this.array(column.values, rows * BYTE_WIDTH[column.layout]);
    }
  }

  private header(first: number, second: number, third: number): void {
    this.part(HEADER_BYTES, (_, view, at) => {
      view.setInt32(at, first, true);
      view.setInt32(at + 4, second, true);
      view.setInt32(at + 8, third, true);
    });
  }

  private array(array: FixedArray, bytes: number): void {
    this.part(bytes, (target, _, at) => target.set(bytesOf(array).subarray(0, bytes), at));
  }

  private part(bytes: number, write: Write): void {
    this.parts.push({ at: this.size, write });
    this.size += padded(bytes);
  }
}

export function encodeBatch(batch: Batch): Uint8Array<ArrayBuffer> {
  const encoder = new BatchEncoder();
  encoder.add(batch);
  return encoder.finish();
}

/** The bytes themselves, or a copy if they came out of a larger message at an odd offset. */
export function aligned(data: Uint8Array): Uint8Array {
  return data.byteOffset % 8 === 0 ? data : new Uint8Array(data);
}

export function decodeBatch(bytes: Uint8Array, offset: number): Batch {
  const { buffer, byteOffset } = aligned(bytes);
  let position = byteOffset + offset;
  const take = (length: number): number => {
    const at = position;
    position += padded(length);
    return at;
  };
  const header = (): Int32Array => new Int32Array(buffer, take(HEADER_BYTES), 3);
  const mask = (present: number, rows: number): Uint8Array | null =>
    present === 1 ? new Uint8Array(buffer, take(rows), rows) : null;

  const column = (rows: number): Column => {
    const [tag, masked, count] = header();
    const layout = LAYOUTS[tag];
    const nulls = mask(masked, rows);
    if (layout === 'struct') {
      return { layout, nulls, fields: Array.from({ length: count }, () => column(rows)) };
    }
    if (layout !== 'bytes' && layout !== 'list') {
      const values = fixedView(layout, buffer, take(rows * BYTE_WIDTH[layout]), rows);
      return { layout, nulls, values };
    }
    const at = take(4 * (rows + 1));
    const starts = new Int32Array(buffer, at, rows);
    const ends = new Int32Array(buffer, at + 4, rows);
    if (layout === 'list') return { layout, nulls, items: column(count), starts, ends };
    return { layout, nulls, data: Buffer.from(buffer, take(count), count), starts, ends };
  };

  const [length, width, hasKinds] = header();
  const kinds = mask(hasKinds, length);
  return { length, columns: Array.from({ length: width }, () => column(length)), kinds };
}

function padded(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}

/** Where each row starts once the ranges lie end to end, and then where the last one ends. */
function compactOffsets(
  { starts, ends, nulls }: BytesColumn | ListColumn,
  rows: number,
): Int32Array {
  const offsets = newInts(rows + 1);
  let total = 0;
  for (let row = 0; row < rows; row++) {
    if (nulls === null || nulls[row] === 0) total += ends[row] - starts[row];
    offsets[row + 1] = total;
  }
  return offsets;
}

function usedItems({ items, starts }: ListColumn, offsets: Int32Array, rows: number): Column {
  const picked = new Int32Array(offsets[rows]);
  for (let row = 0; row < rows; row++) {
    for (let i = offsets[row], item = starts[row]; i < offsets[row + 1]; i++) picked[i] = item++;
  }
  return gatherColumn(items, picked, picked.length);
}

/** Strings that already lie end to end go in one copy. */
function copyStrings(
  { data, starts }: BytesColumn,
  offsets: Int32Array,
  rows: number,
  target: DataView,
  at: number,
): void {
  const source = viewOf(data);
  for (let first = 0, next = 1; first < rows; first = next++) {
    const shift = starts[first] - offsets[first];
    while (next < rows && starts[next] - offsets[next] === shift) next++;
    copyBytes(source, starts[first], target, at + offsets[first], offsets[next] - offsets[first]);
  }
}
