/**
 * Columns that grow a row at a time. Generated code calls the typed methods of the class that it
 * knows it has, or fills arrays of its own; `append` and `appendFrom` serve every layout alike.
 */
import type { ArrayType, DataType, RowType } from '../types/data-type.ts';
import type { Value } from '../types/value.ts';
import { allocateFixed, copyBytes, resized, viewOf } from './arrays.ts';
import type {
  BytesColumn,
  Column,
  FixedArray,
  FixedColumn,
  ListColumn,
  NullMask,
  StructColumn,
} from './batch.ts';
import { setInt128 } from './int128.ts';
import { type FixedLayout, itemTypeOf, layoutOf } from './layout.ts';

const INITIAL_ROWS = 16;
const INITIAL_BYTES = 256;
/** Shorter ASCII text is written by a loop, faster than a call into the runtime. */
const SHORT_TEXT = 32;

export abstract class ColumnBuilder {
  length = 0;
  protected capacity = 0;
  private nulls: NullMask = null;
  /** The length of the last column, as a guess at the next. */
  private expectedRows = INITIAL_ROWS;

  append(value: Value): void {
    if (value === null) this.appendNull();
    else this.appendPresent(value);
  }

  appendNull(): void {
    const row = this.nextRow();
    this.nulls ??= new Uint8Array(this.capacity);
    this.nulls[row] = 1;
  }

  /** Copies one row of a column of the same type. */
  appendFrom(column: Column, row: number): void {
    if (column.nulls !== null && column.nulls[row] === 1) this.appendNull();
    else this.copyPresent(column, row);
  }

  /** Hands over the rows so far, and starts again empty. */
  finish(): Column {
    const column = this.take(this.nulls);
    this.expectedRows = Math.max(this.length, INITIAL_ROWS);
    this.length = 0;
    this.capacity = 0;
    this.nulls = null;
    return column;
  }

  protected nextRow(): number {
    if (this.length === this.capacity) {
      this.capacity = Math.max(2 * this.capacity, this.expectedRows);
      if (this.nulls !== null) this.nulls = resized(this.nulls, this.capacity);
      this.resize(this.capacity);
    }
    return this.length++;
  }

  protected abstract appendPresent(value: NonNullable<Value>): void;
  protected abstract copyPresent(column: Column, row: number): void;
  protected abstract resize(rows: number): void;
  protected abstract take(nulls: NullMask): Column;
}

export class FixedBuilder extends ColumnBuilder {
  private values: FixedArray;

  constructor(readonly layout: FixedLayout) {
    super();
    this.values = allocateFixed(layout, 0);
  }

  protected appendPresent(value: NonNullable<Value>): void {
    const row = this.nextRow();
    if (this.layout === 'i128') setInt128(this.values as BigInt64Array, row, value as bigint);
    else this.values[row] = value as number | bigint; // A boolean is stored as 0 or 1.
  }

  protected copyPresent(column: Column, from: number): void {
    const { values } = column as FixedColumn;
    const row = this.nextRow();
    if (this.layout === 'i128') {
      this.values[2 * row] = values[2 * from];
      this.values[2 * row + 1] = values[2 * from + 1];
    } else {
      this.values[row] = values[from];
    }
  }

  protected resize(rows: number): void {
    this.values = resized(this.values, this.layout === 'i128' ? 2 * rows : rows);
  }

  protected take(nulls: NullMask): FixedColumn {
    const { layout, values } = this;
    this.values = allocateFixed(layout, 0);
    return { layout, nulls, values };
  }
}

/** The part that bytes and lists share: each row is a range of something else. */
abstract class RangeBuilder extends ColumnBuilder {
  protected starts = new Int32Array(0);
  protected ends = new Int32Array(0);

  protected appendRange(start: number, end: number): void {
    const row = this.nextRow();
    this.starts[row] = start;
    this.ends[row] = end;
  }

  protected resize(rows: number): void {
    this.starts = resized(this.starts, rows);
    this.ends = resized(this.ends, rows);
  }

  protected takeRanges(): { starts: Int32Array; ends: Int32Array } {
    const { starts, ends } = this;
    this.starts = new Int32Array(0);
    this.ends = new Int32Array(0);
    return { starts, ends };
  }
}

export class BytesBuilder extends RangeBuilder {
  /** Write here from `size` on, after `reserve`; then `endValue`. */
  data: Buffer = Buffer.alloc(0);
  size = 0;
  private view = viewOf(this.data);
  private expectedBytes = INITIAL_BYTES;
  private lastSource: Uint8Array = this.data;
  private lastSourceView = this.view;

  /** Makes room for `bytes` more after `size`. This may replace `data`. */
  reserve(bytes: number): void {
    if (this.size + bytes <= this.data.length) return;
    const length = Math.max(this.size + bytes, 2 * this.data.length, this.expectedBytes);
    const data = Buffer.allocUnsafeSlow(length);
    this.data.copy(data, 0, 0, this.size);
    this.data = data;
    this.view = viewOf(data);
  }

  /** Makes a row of the bytes written from `size` up to `end`. */
  endValue(end: number): void {
    this.appendRange(this.size, end);
    this.size = end;
  }

  appendBytes(source: Uint8Array, start: number, end: number): void {
    if (source !== this.lastSource) {
      this.lastSource = source;
      this.lastSourceView = viewOf(source);
    }
    this.appendView(this.lastSourceView, start, end - start);
  }

  appendView(source: DataView, start: number, length: number): void {
    this.reserve(length);
    copyBytes(source, start, this.view, this.size, length);
    this.endValue(this.size + length);
  }

  appendText(text: string): void {
    this.reserve(3 * text.length);
    const { data, size } = this;
    if (text.length <= SHORT_TEXT) {
      let seen = 0;
      for (let i = 0; i < text.length; i++) {
        const code = text.charCodeAt(i);
        data[size + i] = code;
        seen |= code;
      }
      if (seen < 0x80) return this.endValue(size + text.length);
    }
    this.endValue(size + data.write(text, size));
  }

  protected appendPresent(value: NonNullable<Value>): void {
    if (typeof value === 'string') return this.appendText(value);
    const bytes = value as Uint8Array;
    this.reserve(bytes.length);
    this.data.set(bytes, this.size);
    this.endValue(this.size + bytes.length);
  }

  protected copyPresent(column: Column, row: number): void {
    const { data, starts, ends } = column as BytesColumn;
    this.appendBytes(data, starts[row], ends[row]);
  }

  protected take(nulls: NullMask): BytesColumn {
    const { starts, ends } = this.takeRanges();
    const data = this.data.subarray(0, this.size);
    this.expectedBytes = Math.max(this.size + (this.size >> 3), INITIAL_BYTES);
    this.size = 0;
    this.data = this.lastSource = Buffer.alloc(0);
    this.view = this.lastSourceView = viewOf(this.data);
    return { layout: 'bytes', nulls, data, starts, ends };
  }
}

export class ListBuilder extends RangeBuilder {
  private start = 0;

  constructor(readonly items: ColumnBuilder) {
    super();
  }

  /** Makes a row of the items appended since the last row. */
  endList(): void {
    this.appendRange(this.start, this.items.length);
    this.start = this.items.length;
  }

  protected appendPresent(value: NonNullable<Value>): void {
    for (const item of value as readonly Value[]) this.items.append(item);
    this.endList();
  }

  protected copyPresent(column: Column, row: number): void {
    const { items, starts, ends } = column as ListColumn;
    for (let i = starts[row]; i < ends[row]; i++) this.items.appendFrom(items, i);
    this.endList();
  }

  protected take(nulls: NullMask): ListColumn {
    const { starts, ends } = this.takeRanges();
    this.start = 0;
    return { layout: 'list', nulls, items: this.items.finish(), starts, ends };
  }
}

export class StructBuilder extends ColumnBuilder {
  constructor(readonly fields: readonly ColumnBuilder[]) {
    super();
  }

  /** Makes a row of the value just appended to each field. */
  endStruct(): void {
    this.nextRow();
  }

  override appendNull(): void {
    for (const field of this.fields) field.appendNull();
    super.appendNull();
  }

  protected appendPresent(value: NonNullable<Value>): void {
    const values = value as readonly Value[];
    for (let i = 0; i < this.fields.length; i++) this.fields[i].append(values[i]);
    this.endStruct();
  }

  protected copyPresent(column: Column, row: number): void {
    const { fields } = column as StructColumn;
    for (let i = 0; i < fields.length; i++) this.fields[i].appendFrom(fields[i], row);
    this.endStruct();
  }

  protected resize(): void {} // The fields grow by themselves.

  protected take(nulls: NullMask): StructColumn {
    return { layout: 'struct', nulls, fields: this.fields.map((field) => field.finish()) };
  }
}

export function createColumnBuilder(type: DataType): ColumnBuilder {
  const layout = layoutOf(type);
  switch (layout) {
    case 'bytes':
      return new BytesBuilder();
    case 'list':
      return new ListBuilder(createColumnBuilder(itemTypeOf(type as ArrayType)));
    case 'struct':
      return new StructBuilder((type as RowType).fields.map((f) => createColumnBuilder(f.type)));
    default:
      return new FixedBuilder(layout);
  }
}
