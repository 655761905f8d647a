/** Picks rows out of columns. The bytes of strings and the items of lists are shared, not copied. */
import { hasByte } from './arrays.ts';
import type {
  Batch,
  BytesColumn,
  Column,
  FixedArray,
  FixedColumn,
  ListColumn,
  NullMask,
} from './batch.ts';
import { newBytes, newFixed, newInts } from './slabs.ts';

// One loop for each width, so that each stays monomorphic. They allocate nothing, so they are small.
function gather8(from: Uint8Array, rows: Int32Array, to: Uint8Array): Uint8Array {
  for (let i = 0; i < to.length; i++) to[i] = from[rows[i]];
  return to;
}

function gather32(from: Int32Array, rows: Int32Array, to: Int32Array): Int32Array {
  for (let i = 0; i < to.length; i++) to[i] = from[rows[i]];
  return to;
}

function gather64(from: BigInt64Array, rows: Int32Array, to: BigInt64Array): void {
  for (let i = 0; i < to.length; i++) to[i] = from[rows[i]];
}

function gather128(from: BigInt64Array, rows: Int32Array, to: BigInt64Array): void {
  for (let i = 0; i < to.length; i += 2) {
    to[i] = from[2 * rows[i >> 1]];
    to[i + 1] = from[2 * rows[i >> 1] + 1];
  }
}

function gatherDoubles(from: Float64Array, rows: Int32Array, to: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] = from[rows[i]];
}

function gatherFixed({ layout, values }: FixedColumn, rows: Int32Array, count: number): FixedArray {
  const picked = newFixed(layout, count);
  if (layout === 'u8') gather8(values as Uint8Array, rows, picked as Uint8Array);
  else if (layout === 'i32') gather32(values as Int32Array, rows, picked as Int32Array);
  else if (layout === 'f64') gatherDoubles(values as Float64Array, rows, picked as Float64Array);
  else if (layout === 'i64') gather64(values as BigInt64Array, rows, picked as BigInt64Array);
  else gather128(values as BigInt64Array, rows, picked as BigInt64Array);
  return picked;
}

/** A filter often leaves no NULL, and everything after it is faster without the mask. */
function gatherNulls(nulls: NullMask, rows: Int32Array, count: number): NullMask {
  const picked = nulls && gather8(nulls, rows, newBytes(count));
  return picked && hasByte(picked, 1) ? picked : null;
}

/** The rows named by the first `count` of `rows`, in that order; one may be named many times. */
export function gatherColumn(column: Column, rows: Int32Array, count: number): Column {
  const nulls = gatherNulls(column.nulls, rows, count);
  switch (column.layout) {
    case 'bytes':
    case 'list': {
      const starts = gather32(column.starts, rows, newInts(count));
      return withRanges(column, nulls, starts, gather32(column.ends, rows, newInts(count)));
    }
    case 'struct': {
      const fields = column.fields.map((field) => gatherColumn(field, rows, count));
      return { layout: 'struct', nulls, fields };
    }
    default:
      return { layout: column.layout, nulls, values: gatherFixed(column, rows, count) };
  }
}

/** A spread would give the column another hidden class than that of all the others. */
function withRanges(
  column: BytesColumn | ListColumn,
  nulls: NullMask,
  starts: Int32Array,
  ends: Int32Array,
): Column {
  return column.layout === 'bytes'
    ? { layout: 'bytes', nulls, data: column.data, starts, ends }
    : { layout: 'list', nulls, items: column.items, starts, ends };
}

export function gatherBatch(batch: Batch, rows: Int32Array, count: number): Batch {
  return {
    length: count,
    columns: batch.columns.map((column) => gatherColumn(column, rows, count)),
    kinds: batch.kinds && gather8(batch.kinds, rows, newBytes(count)),
  };
}

/** For rare paths: it calls `keeps` for each row. */
export function filterBatch(batch: Batch, keeps: (row: number) => boolean): Batch {
  const rows = new Int32Array(batch.length);
  let count = 0;
  for (let row = 0; row < batch.length; row++) if (keeps(row)) rows[count++] = row;
  return count === batch.length ? batch : gatherBatch(batch, rows, count);
}

export function sliceColumn(column: Column, from: number, to: number): Column {
  const nulls = column.nulls?.subarray(from, to) ?? null;
  switch (column.layout) {
    case 'bytes':
    case 'list': {
      const starts = column.starts.subarray(from, to);
      return withRanges(column, nulls, starts, column.ends.subarray(from, to));
    }
    case 'struct':
      return {
        layout: 'struct',
        nulls,
        fields: column.fields.map((f) => sliceColumn(f, from, to)),
      };
    default: {
      const words = column.layout === 'i128' ? 2 : 1;
      const values = column.values.subarray(words * from, words * to);
      return { layout: column.layout, nulls, values };
    }
  }
}

export function sliceBatch(batch: Batch, from: number, to: number): Batch {
  if (from === 0 && to === batch.length) return batch;
  return {
    length: to - from,
    columns: batch.columns.map((column) => sliceColumn(column, from, to)),
    kinds: batch.kinds?.subarray(from, to) ?? null,
  };
}

/** The columns, or the types, at these positions. */
export function pick<T>(items: readonly T[], positions: readonly number[]): T[] {
  return positions.map((position) => items[position]);
}
