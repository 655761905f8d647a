import { resized, viewOf } from '../../../core/batch/arrays.ts';
import type { Column } from '../../../core/batch/batch.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { formatType } from '../../../core/types/format-type.ts';
import { ByteWriter } from '../encoding/byte-writer.ts';
import { RowCodec, type RowSource } from '../encoding/row-codec.ts';
import { BytesField } from './bytes-field.ts';
import { NONE } from './field.ts';

export function formatOfTypes(types: readonly DataType[]): string {
  return `(${types.map((type) => formatType(type, { nullability: false })).join(', ')})`;
}

/**
 * A packed row for each record.
 *
 *     const source = rows.source(batch.columns, batch.length);
 *     rows.write(slot, source, row);
 *     const columns = rows.gather(slots, count);
 */
export class RowField extends BytesField {
  readonly codec: RowCodec;
  private readonly scratch = new ByteWriter();
  private readonly gathered: RowCollector;

  constructor(types: readonly DataType[]) {
    super(`row${formatOfTypes(types)}`);
    this.codec = new RowCodec(types);
    this.gathered = new RowCollector(this.codec);
  }

  source(columns: readonly Column[], count: number): RowSource {
    return this.codec.source(columns, count);
  }

  write(slot: number, source: RowSource, row: number): void {
    this.allocate(slot, source.sizeOf(row));
    source.pack(row, this.viewAt(slot), this.startOf(slot));
  }

  equals(slot: number, source: RowSource, row: number): boolean {
    const size = source.sizeOf(row);
    if (size !== this.lengthOf(slot)) return false;
    this.scratch.reserve(size);
    source.pack(row, this.scratch.view, 0);
    return this.compareTo(slot, this.scratch.view, 0, size) === 0;
  }

  /** NONE, or a slot that was never written, gives a row of NULLs. */
  gather(slots: Int32Array, count: number): Column[] {
    for (let i = 0; i < count; i++) this.gathered.addStored(this, slots[i]);
    return this.gathered.finish();
  }

  /** For output whose rows are overwritten or removed before the batch is done. */
  collector(): RowCollector {
    return new RowCollector(this.codec);
  }
}

const EMPTY = new ArrayBuffer(0);

/** Copies rows one at a time, and then gives them as columns. */
export class RowCollector {
  length = 0;
  private offsets = new Int32Array(16);
  private longs = new BigInt64Array(EMPTY);
  private view = new DataView(EMPTY);
  /** In units of 8 bytes. */
  private used = 0;
  private expected = 32;
  private readonly nullRow: Uint8Array;

  constructor(private readonly codec: RowCodec) {
    this.nullRow = codec.nullRow();
  }

  addStored(field: RowField, slot: number): void {
    if (slot === NONE || field.lengthOf(slot) === 0) return this.addNulls();
    const at = this.nextRow(field.lengthOf(slot));
    field.copyLongs(slot, this.longs, at);
  }

  addInput(source: RowSource, row: number): void {
    const at = this.nextRow(source.sizeOf(row));
    source.pack(row, this.view, 8 * at);
  }

  addNulls(): void {
    const { nullRow } = this;
    const at = 8 * this.nextRow(nullRow.length);
    for (let i = 0; i < nullRow.length; i++) this.view.setUint8(at + i, nullRow[i]);
  }

  /** Hands over the rows so far, and starts again empty. */
  finish(): Column[] {
    const data = Buffer.from(this.longs.buffer, 0, 8 * this.used);
    const columns = this.codec.unpack(data, this.offsets, this.length);
    this.expected = this.used + (this.used >> 3);
    this.longs = new BigInt64Array(EMPTY);
    this.length = this.used = 0;
    return columns;
  }

  private nextRow(bytes: number): number {
    const at = this.used;
    this.used += (bytes + 7) >> 3;
    if (this.used > this.longs.length) {
      const length = Math.max(this.used, 2 * this.longs.length, this.expected);
      const longs = new BigInt64Array(Buffer.allocUnsafeSlow(8 * length).buffer as ArrayBuffer);
      longs.set(this.longs);
      this.longs = longs;
      this.view = viewOf(longs) as DataView<ArrayBuffer>;
    }
    if (this.length === this.offsets.length) this.offsets = resized(this.offsets, 2 * this.length);
    this.offsets[this.length++] = 8 * at;
    return at;
  }
}
