/** A column that generated code fills in place. Its strings point into the bytes being decoded. */
import { allocateFixed, resized } from '../../../../core/batch/arrays.ts';
import type { Column, FixedArray } from '../../../../core/batch/batch.ts';
import { setInt128 } from '../../../../core/batch/int128.ts';
import { itemTypeOf, type Layout, layoutOf } from '../../../../core/batch/layout.ts';
import type { ArrayType, DataType } from '../../../../core/types/data-type.ts';
import type { Value } from '../../../../core/types/value.ts';
import { NO_BYTES } from '../../../../core/values/bytes.ts';
import { ByteWriter } from '../../encoding/byte-writer.ts';

const NO_WORDS: Int32Array = new Int32Array(0);

export class ColumnSlot {
  readonly layout: Layout;
  /** The fields of a row, or the items of a list. */
  readonly parts: readonly ColumnSlot[];
  values: FixedArray = NO_WORDS;
  /** The same memory as `values`, for a 64-bit column. */
  words = NO_WORDS;
  starts = NO_WORDS;
  ends = NO_WORDS;
  /** Of the items of a list, so far. */
  count = 0;
  private capacity = 0;
  private nulls: Uint8Array | null = null;
  private data = NO_BYTES;
  /** Strings that are not in `data`. They will be put after it. */
  private extra: ByteWriter | undefined;

  constructor(readonly type: DataType) {
    this.layout = layoutOf(type);
    const fields = type.kind === 'ROW' ? type.fields.map((field) => field.type) : [];
    const parts = this.layout === 'list' ? [itemTypeOf(type as ArrayType)] : fields;
    this.parts = parts.map((part) => new ColumnSlot(part));
  }

  start(data: Buffer, rows: number): void {
    const { layout } = this;
    this.data = data;
    this.capacity = rows;
    this.count = 0;
    this.nulls = null;
    for (const part of this.parts) part.start(data, rows);
    if (layout === 'bytes' || layout === 'list') {
      this.starts = new Int32Array(rows);
      this.ends = new Int32Array(rows);
    } else if (layout !== 'struct') this.setValues(allocateFixed(layout, rows));
  }

  /** Adds an item to the list that is being read, and gives its row. */
  nextItem(): number {
    const [items] = this.parts;
    if (this.count === items.capacity) items.grow();
    return this.count++;
  }

  setNull(row: number): void {
    this.nulls ??= new Uint8Array(this.capacity);
    this.nulls[row] = 1;
    if (this.layout === 'struct') for (const part of this.parts) part.setNull(row);
  }

  /** Forgets a row that was begun, so that the next can take its place. */
  abandon(row: number): void {
    if (this.nulls) this.nulls[row] = 0;
    if (this.layout === 'struct') for (const part of this.parts) part.abandon(row);
  }

  /** For a value that is not nested. */
  set(row: number, value: Value): void {
    if (this.layout === 'i128') setInt128(this.values as BigInt64Array, row, value as bigint);
    else if (this.layout !== 'bytes') this.values[row] = value as number | bigint;
    else {
      this.extra ??= new ByteWriter();
      this.starts[row] = this.data.length + this.extra.size;
      this.extra.append(typeof value === 'string' ? Buffer.from(value) : (value as Uint8Array));
      this.ends[row] = this.data.length + this.extra.size;
    }
  }

  finish(): Column {
    const { layout, nulls, starts, ends } = this;
    const parts = this.parts.map((part) => part.finish());
    if (layout === 'struct') return { layout, nulls, fields: parts };
    if (layout === 'list') return { layout, nulls, items: parts[0], starts, ends };
    if (layout !== 'bytes') return { layout, nulls, values: this.values };
    const data = this.extra?.size ? Buffer.concat([this.data, this.extra.take()]) : this.data;
    return { layout, nulls, data, starts, ends };
  }

  private setValues(values: FixedArray): void {
    this.values = values;
    if (this.layout === 'i64') this.words = new Int32Array(values.buffer);
  }

  /** Doubles the rows that it has room for. */
  grow(): void {
    const { layout } = this;
    this.capacity *= 2;
    this.nulls &&= resized(this.nulls, this.capacity);
    if (layout === 'struct') for (const part of this.parts) part.grow();
    else if (layout === 'bytes' || layout === 'list') {
      this.starts = resized(this.starts, this.capacity);
      this.ends = resized(this.ends, this.capacity);
    } else this.setValues(resized(this.values, 2 * this.values.length));
  }
}
