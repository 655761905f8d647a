import type { Json } from '../../connectors/connector.ts';
import type { DataType } from '../../core/types/data-type.ts';
import type { KeyPlacement } from './key-groups.ts';
import { type KeyedOptions, KeyedTable } from './keyed-table.ts';
import { ChildTable, type RecordTable } from './record-table.ts';
import {
  loadImage,
  readImage,
  type StateImage,
  type StateMatch,
  saveImage,
} from './state-image.ts';

/** Small state that belongs to a slice and not to a key, such as the positions of a source. */
export interface SliceValue<T extends Json> {
  save(): T;
  /** Is given what each former slice saved. */
  restore(saved: readonly T[]): void;
}

/** The state of one slice of one operator. Names are how saved state is found again. */
export class StateStore {
  private readonly tables = new Map<string, RecordTable>();
  private readonly values = new Map<string, SliceValue<Json>>();

  /** A store without a placement is for scratch tables, and is never restored. */
  constructor(private readonly placement: KeyPlacement | null = null) {}

  keyed(name: string, keyTypes: readonly DataType[], options?: KeyedOptions): KeyedTable {
    return this.declare(new KeyedTable(name, keyTypes, options));
  }

  children(name: string, parent: RecordTable): ChildTable {
    return this.declare(new ChildTable(name, parent));
  }

  value<T extends Json>(name: string, value: SliceValue<T>): void {
    this.values.set(name, value);
  }

  get isStateless(): boolean {
    return this.tables.size === 0 && this.values.size === 0;
  }

  get byteSize(): number {
    return [...this.tables.values()].reduce((sum, table) => sum + table.byteSize, 0);
  }

  /** Removes every record of every table. */
  clear(): void {
    for (const table of this.tables.values()) table.clear();
  }

  /** Gives up every table, and its memory. */
  reset(): void {
    for (const table of this.tables.values()) table.discard();
    this.tables.clear();
  }

  /** A copy, so that it can be written while the stream goes on. */
  snapshot(): StateImage {
    const values = [...this.values].map(([name, value]) => [name, value.save()] as const);
    return saveImage([...this.tables.values()], Object.fromEntries(values));
  }

  /** Takes this slice's keys from the images of all the former slices, however many there were. */
  restore(images: readonly StateImage[]): StateMatch {
    if (this.placement === null) throw new Error('A scratch store cannot be restored');
    const saved = images.map(readImage);
    let match: StateMatch = { kept: [], empty: [], dropped: [] };
    for (const image of saved) match = loadImage(image, [...this.tables.values()], this.placement);
    for (const [name, value] of this.values) {
      const holders = saved.filter(({ header }) => Object.hasOwn(header.values, name));
      if (holders.length > 0) value.restore(holders.map(({ header }) => header.values[name]));
    }
    return match;
  }

  private declare<Table extends RecordTable>(table: Table): Table {
    if (this.tables.has(table.name)) throw new Error(`There is already a table ${table.name}`);
    this.tables.set(table.name, table);
    return table;
  }
}
