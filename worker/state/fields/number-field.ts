import { allocateFixed, resized } from '../../../core/batch/arrays.ts';
import type { FixedArray } from '../../../core/batch/batch.ts';
import { BYTE_WIDTH, type FixedLayout } from '../../../core/batch/layout.ts';
import { copyOf, intsIn, type Moves, NONE, type StateField } from './field.ts';

export interface ArrayOfLayout {
  u8: Uint8Array;
  i32: Int32Array;
  f64: Float64Array;
  i64: BigInt64Array;
  i128: BigInt64Array;
}

/** A number for each record. Adding a record may replace `values`, so read it afresh after that. */
export class NumberField<Values extends FixedArray> implements StateField {
  values: Values;
  /** The same memory, so that one loop serves every layout. */
  private bytes = new Uint8Array(0);
  private readonly width: number;
  private readonly initial: number | bigint;

  /** Fields of 64-bit integers always start at 0. */
  constructor(
    readonly format: FixedLayout,
    initial = 0,
  ) {
    this.values = allocateFixed(format, 0) as Values;
    this.width = BYTE_WIDTH[format];
    this.initial = this.values instanceof BigInt64Array ? 0n : initial;
  }

  get byteSize(): number {
    return this.values.byteLength;
  }

  setCapacity(capacity: number): void {
    const before = this.values.length;
    this.values = resized(this.values, this.format === 'i128' ? 2 * capacity : capacity);
    this.bytes = new Uint8Array(this.values.buffer as ArrayBuffer);
    if (this.initial) this.values.fill(this.initial as never, before);
  }

  release(slot: number): void {
    const { values, initial } = this;
    if (values instanceof Int32Array) values[slot] = initial as number;
    else if (values instanceof Float64Array) values[slot] = initial as number;
    else if (values instanceof Uint8Array) values[slot] = initial as number;
    else if (this.format === 'i64') values[slot] = 0n;
    else values[2 * slot] = values[2 * slot + 1] = 0n;
  }

  clear(extent: number): void {
    this.values.fill(this.initial as never, 0, this.format === 'i128' ? 2 * extent : extent);
  }

  save(extent: number): Uint8Array[] {
    return [copyOf(this.values, extent * this.width)];
  }

  load([saved]: readonly Uint8Array[], { count, from, to }: Moves): void {
    const { bytes, width } = this;
    for (let i = 0; i < count; i++) {
      for (let b = 0; b < width; b++) bytes[to[i] * width + b] = saved[from[i] * width + b];
    }
  }
}

/** The slot of a record in the table named `target`, or NONE. It must belong to the same key. */
export class ReferenceField extends NumberField<Int32Array> {
  constructor(private readonly target: string) {
    super('i32', NONE);
  }

  override load([part]: readonly Uint8Array[], moves: Moves): void {
    const saved = intsIn(part);
    const slots = moves.slotsIn(this.target);
    for (let i = 0; i < moves.count; i++) {
      const slot = saved[moves.from[i]];
      this.values[moves.to[i]] = slot === NONE ? NONE : (slots[slot] ?? NONE);
    }
  }
}
