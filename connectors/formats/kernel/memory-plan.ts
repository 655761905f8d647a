/** Where things lie in a kernel's memory: tables, the input, the bytes of strings, the columns. */
import { BYTE_WIDTH, type Layout, layoutOf } from '../../../core/batch/layout.ts';
import type { DataType, Field } from '../../../core/types/data-type.ts';
import { int } from './wat.ts';

/** A 32-bit cell with the address at which the next string goes. */
export const HEAP_TOP = 0;
export const TABLES = 16;
export const WINDOW = 4096;
export const WINDOW_BYTES = 4 * 2 ** 20;
/** Vectors are read and written a little past the end. */
const SLACK = 4096;
export const HEAP = WINDOW + WINDOW_BYTES + SLACK;
/** An object read as a STRING can grow sixfold. Pages that are never touched cost nothing. */
const HEAP_BYTES = 6 * WINDOW_BYTES + SLACK;

/** A column, or a field of a ROW. */
export interface Slot extends Field {
  /** Its place among all slots. */
  readonly index: number;
  /** Such as `person.name`. */
  readonly path: string;
  readonly layout: Layout;
  /** The address of a byte for each row, which is 1 until a value is written. */
  readonly nulls: number;
  /** The address of the values. Strings have their starts here, and then their ends. */
  readonly values: number;
  readonly fields: readonly Slot[];
}

export class MemoryPlan {
  readonly slots: Slot[] = [];
  readonly columns: readonly Slot[];
  /** The size of the memory. */
  end = HEAP + HEAP_BYTES;

  constructor(
    columns: readonly Field[],
    readonly rows: number,
  ) {
    this.columns = columns.map((column) => this.place(column, ''));
  }

  /** In WebAssembly text, the address of a slot's value in `$row`. */
  valueAddress({ layout, values }: Slot): string {
    const width = layout === 'bytes' ? 4 : bytesPerRow(layout);
    return `(i32.add ${int(values)} (i32.mul (local.get $row) ${int(width)}))`;
  }

  /** How far a string's end lies from its start. */
  get endsOffset(): number {
    return 4 * this.rows;
  }

  private place({ name, type }: Field, parent: string): Slot {
    const path = parent + name;
    const fields = fieldsOf(type).map((field) => this.place(field, `${path}.`));
    const layout = layoutOf(type);
    const [nulls, values] = [this.take(1), this.take(bytesPerRow(layout))];
    const slot = { name, type, index: this.slots.length, path, layout, nulls, values, fields };
    this.slots.push(slot);
    return slot;
  }

  /** The odd cache line keeps one row's cells from all falling into the same set of the cache. */
  private take(width: number): number {
    const address = this.end;
    this.end += 64 * Math.ceil((width * this.rows) / 64) + 64;
    return address;
  }
}

function fieldsOf(type: DataType): readonly Field[] {
  return type.kind === 'ROW' ? type.fields : [];
}

function bytesPerRow(layout: Layout): number {
  if (layout === 'list' || layout === 'struct') return 0;
  return layout === 'bytes' ? 8 : BYTE_WIDTH[layout];
}
