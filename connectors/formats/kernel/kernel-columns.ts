/** The columns in a kernel's memory, as JavaScript sees them. The general path writes here too. */
import { bytesOf } from '../../../core/batch/arrays.ts';
import type { Column, FixedArray } from '../../../core/batch/batch.ts';
import { newBytes, newFixed, newInts } from '../../../core/batch/slabs.ts';
import { createColumnBuilder } from '../../../core/batch/column-builder.ts';
import { setInt128 } from '../../../core/batch/int128.ts';
import type { Value } from '../../../core/types/value.ts';
import { HEAP, HEAP_TOP, type MemoryPlan, type Slot } from './memory-plan.ts';

export class KernelColumns {
  readonly bytes: Buffer;
  private readonly words: Int32Array;
  private readonly doubles: Float64Array;
  private readonly longs: BigInt64Array;
  /** By slot. A list has no bound on its size, so it waits here as a boxed value. */
  private readonly lists: Value[][];

  constructor(
    private readonly plan: MemoryPlan,
    memory: ArrayBuffer,
  ) {
    this.bytes = Buffer.from(memory);
    this.words = new Int32Array(memory);
    this.doubles = new Float64Array(memory);
    this.longs = new BigInt64Array(memory);
    this.lists = plan.slots.map(() => []);
    this.clear(plan.rows);
  }

  write(slot: Slot, row: number, value: Value): void {
    this.bytes[slot.nulls + row] = Number(value === null);
    switch (slot.layout) {
      case 'struct':
        for (const [i, field] of slot.fields.entries()) {
          this.write(field, row, value === null ? null : (value as readonly Value[])[i]);
        }
        break;
      case 'bytes':
        this.writeBytes(slot, row, (value ?? '') as string | Uint8Array);
        break;
      case 'list':
        this.lists[slot.index][row] = value;
        break;
      case 'u8':
        this.bytes[slot.values + row] = Number(value);
        break;
      case 'i32':
        this.words[slot.values / 4 + row] = value as number;
        break;
      case 'f64':
        this.doubles[slot.values / 8 + row] = value as number;
        break;
      case 'i64':
        this.longs[slot.values / 8 + row] = (value ?? 0n) as bigint;
        break;
      case 'i128':
        setInt128(this.longs, slot.values / 16 + row, (value ?? 0n) as bigint);
    }
  }

  /** Copies the rows out, since the memory is used again, and starts again empty. */
  take(length: number): Column[] {
    const data = Buffer.allocUnsafeSlow(this.words[HEAP_TOP / 4] - HEAP);
    this.bytes.copy(data, 0, HEAP);
    const columns = this.plan.columns.map((slot) => this.copy(slot, length, data));
    this.clear(length);
    return columns;
  }

  private writeBytes(slot: Slot, row: number, value: string | Uint8Array): void {
    const { words } = this;
    const start = words[HEAP_TOP / 4];
    let length = value.length;
    if (typeof value === 'string') length = this.bytes.write(value, start);
    else this.bytes.set(value, start);
    words[slot.values / 4 + row] = start - HEAP;
    words[slot.values / 4 + this.plan.rows + row] = start + length - HEAP;
    words[HEAP_TOP / 4] = start + length;
  }

  private copy(slot: Slot, length: number, data: Buffer): Column {
    const { layout } = slot;
    const mask = this.bytes.subarray(slot.nulls, slot.nulls + length);
    const nulls = mask.includes(1) ? this.filled(newBytes(length), slot.nulls) : null;
    switch (layout) {
      case 'struct':
        return {
          layout,
          nulls,
          fields: slot.fields.map((field) => this.copy(field, length, data)),
        };
      case 'list': {
        const builder = createColumnBuilder(slot.type);
        const lists = this.lists[slot.index];
        for (let row = 0; row < length; row++) builder.append(mask[row] === 1 ? null : lists[row]);
        return builder.finish();
      }
      case 'bytes': {
        const [starts, ends] = this.rangeIndexes(slot).map((at) =>
          this.filled(newInts(length), 4 * at),
        );
        return { layout, nulls, data, starts, ends };
      }
      default:
        return { layout, nulls, values: this.filled(newFixed(layout, length), slot.values) };
    }
  }

  private filled<T extends FixedArray>(array: T, address: number): T {
    bytesOf(array).set(this.bytes.subarray(address, address + array.byteLength));
    return array;
  }

  private rangeIndexes(slot: Slot): number[] {
    return [slot.values / 4, slot.values / 4 + this.plan.rows];
  }

  /** The range under a NULL must stay within the next batch's bytes, so ranges are emptied too. */
  private clear(length: number): void {
    const rows = Math.min(length + 1, this.plan.rows); // The kernel may have begun one more.
    this.words[HEAP_TOP / 4] = HEAP;
    for (const slot of this.plan.slots) {
      this.bytes.fill(1, slot.nulls, slot.nulls + rows);
      if (slot.layout !== 'bytes') continue;
      for (const at of this.rangeIndexes(slot)) this.words.fill(0, at, at + rows);
    }
  }
}
