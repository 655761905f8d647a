/**
 * Turns an ORDER BY into bytes that sort the same way under `compareBytes`, whatever the types.
 * No key is a prefix of another, so keys can be inverted for DESC and joined end to end.
 */
import { hasByte, viewOf } from '../../../core/batch/arrays.ts';
import type { Column, FixedColumn } from '../../../core/batch/batch.ts';
import { BYTE_WIDTH } from '../../../core/batch/layout.ts';
import type { SortKey } from '../../../core/expressions/aggregate-call.ts';
import { ByteWriter } from './byte-writer.ts';
import { compareBytes } from './compare-bytes.ts';
import { wordsOf } from './flat-columns.ts';

const SIGN = 1 << 31;
const NULL_FIRST = 0;
const PRESENT = 1;
const NULL_LAST = 2;

/** The key of row i is from `offsets[i]` to `offsets[i + 1]`. */
export class SortKeys {
  readonly view: DataView;

  constructor(
    readonly data: Buffer,
    readonly offsets: Int32Array,
  ) {
    this.view = viewOf(data);
  }

  lengthOf(row: number): number {
    return this.offsets[row + 1] - this.offsets[row];
  }

  compare(a: number, b: number): number {
    const { view, offsets } = this;
    return compareBytes(view, offsets[a], this.lengthOf(a), view, offsets[b], this.lengthOf(b));
  }
}

export function sortKeysOf(
  order: readonly SortKey[],
  columns: readonly Column[],
  count: number,
): SortKeys {
  const isPlain = order.every(({ column }) => isPlainNumber(columns[column]));
  if (isPlain) return numberKeysOf(order, columns as readonly FixedColumn[], count);
  const out = new ByteWriter(count * order.length * 9);
  const writers = order.map(({ column, descending, nullsFirst }) =>
    keyWriter(columns[column], descending ? -1 : 0, nullsFirst ? NULL_FIRST : NULL_LAST, out),
  );
  const offsets = writeRows(writers, out, count);
  return new SortKeys(out.data, offsets);
}

function writeRows(writers: readonly Writer[], out: ByteWriter, count: number): Int32Array {
  const offsets = new Int32Array(count + 1);
  for (let row = 0; row < count; row++) {
    for (let i = 0; i < writers.length; i++) writers[i](row);
    offsets[row + 1] = out.size;
  }
  return offsets;
}

function isPlainNumber({ layout, nulls }: Column): boolean {
  const isNumber = layout === 'i32' || layout === 'i64' || layout === 'f64';
  return isNumber && (nulls === null || !hasByte(nulls, 1));
}

/** The same bytes, a column at a time: keys of numbers that are never NULL all have one length. */
function numberKeysOf(
  order: readonly SortKey[],
  columns: readonly FixedColumn[],
  count: number,
): SortKeys {
  const widths = order.map(({ column }) => 1 + BYTE_WIDTH[columns[column].layout]);
  const stride = widths.reduce((sum, width) => sum + width, 0);
  const keys = new SortKeys(Buffer.allocUnsafeSlow(stride * count), multiplesOf(stride, count + 1));
  let start = 0;
  order.forEach(({ column, descending }, i) => {
    const write = columns[column].layout === 'f64' ? writeDoubles : writeIntegers;
    write(columns[column], descending ? -1 : 0, keys.view, start, stride);
    start += widths[i];
  });
  return keys;
}

function multiplesOf(step: number, count: number): Int32Array {
  const multiples = new Int32Array(count);
  for (let i = 0; i < count; i++) multiples[i] = i * step;
  return multiples;
}

function writeIntegers(
  column: FixedColumn,
  flip: number,
  to: DataView,
  start: number,
  stride: number,
): void {
  const words = wordsOf(column);
  const size = BYTE_WIDTH[column.layout] >> 2;
  for (let low = 0, at = start, end = to.byteLength; at < end; low += size, at += stride) {
    to.setUint8(at, PRESENT);
    to.setInt32(at + 1, words[low + size - 1] ^ SIGN ^ flip);
    if (size === 2) to.setInt32(at + 5, words[low] ^ flip);
  }
}

function writeDoubles(
  column: FixedColumn,
  flip: number,
  to: DataView,
  start: number,
  stride: number,
): void {
  const words = wordsOf(column);
  const values = column.values as Float64Array;
  for (let row = 0, at = start, end = to.byteLength; at < end; row++, at += stride) {
    to.setUint8(at, PRESENT);
    writeDouble(values, words, row, flip, to, at + 1);
  }
}

type Writer = (row: number) => void;

/** `flip` is all ones to invert the order, and otherwise 0. */
function keyWriter(column: Column, flip: number, nullMark: number, out: ByteWriter): Writer {
  const write = presentWriter(column, flip, out);
  const { nulls } = column;
  return (row) => {
    if (nulls !== null && nulls[row] === 1) return out.writeByte(nullMark);
    out.writeByte(PRESENT);
    write(row);
  };
}

function presentWriter(column: Column, flip: number, out: ByteWriter): Writer {
  const innerNull = flip === 0 ? NULL_FIRST : NULL_LAST;
  switch (column.layout) {
    case 'struct': {
      const fields = column.fields.map((field) => keyWriter(field, flip, innerNull, out));
      return (row) => {
        for (const write of fields) write(row);
      };
    }
    case 'list': {
      const write = keyWriter(column.items, flip, innerNull, out);
      return (row) => {
        for (let item = column.starts[row]; item < column.ends[row]; item++) {
          out.writeByte(1 ^ flip);
          write(item);
        }
        out.writeByte(flip);
      };
    }
    case 'bytes':
      return (row) => writeBytes(column.data, column.starts[row], column.ends[row], flip, out);
    case 'u8':
      return (row) => out.writeByte((column.values[row] as number) ^ flip);
    case 'f64':
      return doubleWriter(column, flip, out);
    default:
      return integerWriter(column, flip, out);
  }
}

/** A zero byte is followed by 1, and the end is two zeros. */
function writeBytes(from: Buffer, start: number, end: number, flip: number, out: ByteWriter): void {
  out.reserve(2 * (end - start) + 2);
  const { data } = out;
  let at = out.size;
  for (let i = start; i < end; i++) {
    data[at++] = from[i] ^ flip;
    if (from[i] === 0) data[at++] = 1 ^ flip;
  }
  data[at++] = flip;
  data[at++] = flip;
  out.size = at;
}

function integerWriter(column: FixedColumn, flip: number, out: ByteWriter): Writer {
  const words = wordsOf(column);
  const size = BYTE_WIDTH[column.layout] >> 2;
  return (row) => {
    const low = row * size;
    out.writeInt(words[low + size - 1] ^ SIGN ^ flip, false);
    for (let word = low + size - 2; word >= low; word--) out.writeInt(words[word] ^ flip, false);
  };
}

function doubleWriter(column: FixedColumn, flip: number, out: ByteWriter): Writer {
  const words = wordsOf(column);
  const values = column.values as Float64Array;
  return (row) => {
    out.reserve(8);
    writeDouble(values, words, row, flip, out.view, out.size);
    out.size += 8;
  };
}

/** NaN comes after every number, and -0 ties with 0. */
function writeDouble(
  values: Float64Array,
  words: Int32Array,
  row: number,
  flip: number,
  to: DataView,
  at: number,
): void {
  let high = -1;
  let low = -1;
  if (values[row] >= 0) {
    high = words[2 * row + 1] | SIGN;
    low = words[2 * row];
  } else if (values[row] < 0) {
    high = ~words[2 * row + 1];
    low = ~words[2 * row];
  }
  to.setInt32(at, high ^ flip);
  to.setInt32(at + 4, low ^ flip);
}
