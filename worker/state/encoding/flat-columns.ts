/**
 * Keys and packed rows know only fixed-width values and bytes. A nested value is flattened to bytes
 * first, in a form where equal values have equal bytes: a NULL flag, then the value, with a count
 * before the items of a list and a length before bytes.
 */
import { fixedView, viewOf, wordsIn } from '../../../core/batch/arrays.ts';
import type { BytesColumn, Column, FixedColumn } from '../../../core/batch/batch.ts';
import {
  BytesBuilder,
  type ColumnBuilder,
  createColumnBuilder,
  type FixedBuilder,
  ListBuilder,
  StructBuilder,
} from '../../../core/batch/column-builder.ts';
import { BYTE_WIDTH, type FixedLayout, layoutOf } from '../../../core/batch/layout.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { ByteWriter } from './byte-writer.ts';

export type FlatLayout = FixedLayout | 'bytes';
export type FlatColumn = FixedColumn | BytesColumn;

export function flatLayoutOf(type: DataType): FlatLayout {
  const layout = layoutOf(type);
  return layout === 'list' || layout === 'struct' ? 'bytes' : layout;
}

/** The values of a column of 32 bits or more a row, as 32-bit words. */
export function wordsOf({ values }: FixedColumn): Int32Array {
  return wordsIn(values);
}

/** The column whose values are the bytes of `array`. */
export function fixedColumnOver(
  layout: FixedLayout,
  { buffer, byteOffset, byteLength }: Int32Array | Uint8Array,
  nulls: Uint8Array | null,
): FixedColumn {
  const values = fixedView(layout, buffer, byteOffset, byteLength / BYTE_WIDTH[layout]);
  return { layout, nulls, values };
}

export function flatten(column: Column, count: number): FlatColumn {
  if (column.layout !== 'list' && column.layout !== 'struct') return column;
  const out = new ByteWriter();
  const write = valueWriter(column, out);
  const offsets = new Int32Array(count + 1);
  for (let row = 0; row < count; row++) {
    write(row);
    offsets[row + 1] = out.size;
  }
  const { nulls } = column;
  return { layout: 'bytes', nulls, data: out.data, starts: offsets, ends: offsets.subarray(1) };
}

function valueWriter(column: Column, out: ByteWriter): (row: number) => void {
  const write = presentWriter(column, out);
  const { nulls } = column;
  return (row) => {
    const isNull = nulls === null ? 0 : nulls[row];
    out.writeByte(isNull);
    if (isNull === 0) write(row);
  };
}

function presentWriter(column: Column, out: ByteWriter): (row: number) => void {
  switch (column.layout) {
    case 'struct': {
      const fields = column.fields.map((field) => valueWriter(field, out));
      return (row) => {
        for (const write of fields) write(row);
      };
    }
    case 'list': {
      const { starts, ends } = column;
      const write = valueWriter(column.items, out);
      return (row) => {
        out.writeInt(ends[row] - starts[row], true);
        for (let item = starts[row]; item < ends[row]; item++) write(item);
      };
    }
    case 'bytes': {
      const { starts, ends } = column;
      const view = viewOf(column.data);
      return (row) => {
        out.writeInt(ends[row] - starts[row], true);
        out.write(view, starts[row], ends[row] - starts[row]);
      };
    }
    default: {
      const width = BYTE_WIDTH[column.layout];
      const view = viewOf(column.values);
      return (row) => out.write(view, row * width, width);
    }
  }
}

export function unflatten(column: FlatColumn, type: DataType, count: number): Column {
  if (column.layout !== 'bytes' || layoutOf(type) === 'bytes') return column;
  const builder = createColumnBuilder(type);
  const view = viewOf(column.data);
  for (let row = 0; row < count; row++) {
    if (column.nulls !== null && column.nulls[row] === 1) builder.appendNull();
    else readValue(builder, view, column.starts[row]);
  }
  return builder.finish();
}

/** Appends the value at `start`, and tells where it ends. */
function readValue(builder: ColumnBuilder, view: DataView, start: number): number {
  let at = start + 1;
  if (view.getUint8(start) === 1) {
    builder.appendNull();
    return at;
  }
  if (builder instanceof StructBuilder) {
    for (const field of builder.fields) at = readValue(field, view, at);
    builder.endStruct();
    return at;
  }
  if (builder instanceof ListBuilder) {
    const items = view.getInt32(at, true);
    at += 4;
    for (let i = 0; i < items; i++) at = readValue(builder.items, view, at);
    builder.endList();
    return at;
  }
  if (builder instanceof BytesBuilder) {
    const length = view.getInt32(at, true);
    builder.appendView(view, at + 4, length);
    return at + 4 + length;
  }
  const { layout } = builder as FixedBuilder;
  builder.append(readFixed(layout, view, at));
  return at + BYTE_WIDTH[layout];
}

function readFixed(layout: FixedLayout, view: DataView, at: number): number | bigint {
  switch (layout) {
    case 'u8':
      return view.getUint8(at);
    case 'i32':
      return view.getInt32(at, true);
    case 'f64':
      return view.getFloat64(at, true);
    case 'i64':
      return view.getBigInt64(at, true);
    case 'i128':
      return (view.getBigInt64(at + 8, true) << 64n) | view.getBigUint64(at, true);
  }
}
