/** Picks rows out of columns. The bytes of strings and the items of lists are shared, not copied. */
import type { Batch, Column, FixedArray, FixedColumn } from './batch.ts';

// One loop for each width, so that each stays monomorphic.
function gather8(values: Uint8Array, rows: Int32Array, count: number): Uint8Array {
  const picked = new Uint8Array(count);
  for (let i = 0; i < count; i++) picked[i] = values[rows[i]];
  return picked;
}

function gather32(values: Int32Array, rows: Int32Array, count: number): Int32Array {
  const picked = new Int32Array(count);
  for (let i = 0; i < count; i++) picked[i] = values[rows[i]];
  return picked;
}

function gatherWords(values: FixedArray, words: number, rows: Int32Array, n: number): ArrayBuffer {
  const source = new BigInt64Array(values.buffer, values.byteOffset, values.length);
  const picked = new BigInt64Array(n * words);
  if (words === 1) {
    for (let i = 0; i < n; i++) picked[i] = source[rows[i]];
  } else {
    for (let i = 0; i < n; i++) {
      picked[2 * i] = source[2 * rows[i]];
      picked[2 * i + 1] = source[2 * rows[i] + 1];
    }
  }
  return picked.buffer;
}

function gatherFixed({ layout, values }: FixedColumn, rows: Int32Array, count: number): FixedArray {
  switch (layout) {
    case 'u8':
      return gather8(values as Uint8Array, rows, count);
    case 'i32':
      return gather32(values as Int32Array, rows, count);
    case 'f64':
      return new Float64Array(gatherWords(values, 1, rows, count));
    case 'i64':
      return new BigInt64Array(gatherWords(values, 1, rows, count));
    case 'i128':
      return new BigInt64Array(gatherWords(values, 2, rows, count));
  }
}

/** The rows named by the first `count` of `rows`, in that order; one may be named many times. */
export function gatherColumn(column: Column, rows: Int32Array, count: number): Column {
  const nulls = column.nulls && gather8(column.nulls, rows, count);
  switch (column.layout) {
    case 'bytes':
    case 'list': {
      const starts = gather32(column.starts, rows, count);
      return { ...column, nulls, starts, ends: gather32(column.ends, rows, count) };
    }
    case 'struct': {
      const fields = column.fields.map((field) => gatherColumn(field, rows, count));
      return { layout: 'struct', nulls, fields };
    }
    default:
      return { layout: column.layout, nulls, values: gatherFixed(column, rows, count) };
  }
}

export function gatherBatch(batch: Batch, rows: Int32Array, count: number): Batch {
  return {
    length: count,
    columns: batch.columns.map((column) => gatherColumn(column, rows, count)),
    kinds: batch.kinds && gather8(batch.kinds, rows, count),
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
      return { ...column, nulls, starts, ends: column.ends.subarray(from, to) };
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
