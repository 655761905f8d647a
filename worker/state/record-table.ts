/**
 * Operators keep all their state in tables of records, outside the JS heap. A record is a small
 * integer, its slot, and each field is an array indexed by slots. Slots are reused after `remove`,
 * and change in a restore, so a slot that is kept must be kept in a `references` field.
 */
import { resized } from '../../core/batch/arrays.ts';
import type { FixedLayout } from '../../core/batch/layout.ts';
import type { DataType } from '../../core/types/data-type.ts';
import { BytesField } from './fields/bytes-field.ts';
import { copyOf, intsIn, NONE, type StateField } from './fields/field.ts';
import { type ArrayOfLayout, NumberField, ReferenceField } from './fields/number-field.ts';
import { RowField } from './fields/row-field.ts';
import { TimerField } from './fields/timer-field.ts';
import type { KeyPlacement } from './key-groups.ts';

const FIRST_CAPACITY = 16;

/** What a table needs in order to take in the records that a former slice saved. */
export interface Arrival {
  readonly parts: readonly Uint8Array[];
  /** The saved slots that were in use. */
  readonly slots: Int32Array;
  /** For a table with a parent: the new slot of each of the parent's saved slots. */
  readonly parentSlots: Int32Array;
  readonly placement: KeyPlacement;
}

export abstract class RecordTable {
  /** The number of records. */
  size = 0;
  /** Above every slot in use. */
  extent = 0;
  readonly fields = new Map<string, StateField>();
  private readonly fieldList: StateField[] = [];
  private capacity = 0;
  /** 1 for each slot in use. */
  private used = new Uint8Array(0);
  private freeSlots = new Int32Array(0);

  /** A record with a `parent` moves with it in a rescale. Remove it before removing the parent. */
  constructor(
    readonly name: string,
    readonly parent: RecordTable | null,
  ) {}

  /** Like a field's format, for what identifies a record. */
  abstract readonly format: string;
  abstract parentOf(slot: number): number;
  /** Copies of what identifies the records. */
  abstract saveIdentities(): Uint8Array[];
  /** Adds the saved records that belong here. Gives the new slot of each, or NONE. */
  abstract admit(arrival: Arrival): Int32Array;
  protected abstract resizeIdentities(capacity: number): void;

  numbers<Layout extends FixedLayout>(
    name: string,
    layout: Layout,
    initial = 0,
  ): NumberField<ArrayOfLayout[Layout]> {
    return this.declare(name, new NumberField<ArrayOfLayout[Layout]>(layout, initial));
  }

  references(name: string, target: RecordTable): ReferenceField {
    return this.declare(name, new ReferenceField(target.name));
  }

  bytes(name: string): BytesField {
    return this.declare(name, new BytesField());
  }

  rows(name: string, types: readonly DataType[]): RowField {
    return this.declare(name, new RowField(types));
  }

  timers(name: string): TimerField {
    return this.declare(name, new TimerField());
  }

  get byteSize(): number {
    const own = this.used.byteLength + this.freeSlots.byteLength;
    return this.fieldList.reduce((sum, field) => sum + field.byteSize, own);
  }

  has(slot: number): boolean {
    return this.used[slot] === 1;
  }

  /** The slots in use. Until one is removed, that is the order in which they were added. */
  slots(): Int32Array {
    return slotsInUse(this.used, this.extent);
  }

  remove(slot: number): void {
    const { fieldList } = this;
    for (let i = 0; i < fieldList.length; i++) fieldList[i].release(slot);
    const free = this.extent - this.size--;
    if (free === this.freeSlots.length) {
      this.freeSlots = resized(this.freeSlots, Math.max(2 * free, FIRST_CAPACITY));
    }
    this.freeSlots[free] = slot;
    this.used[slot] = 0;
  }

  /** Removes every record, and keeps the memory. */
  clear(): void {
    for (const field of this.fieldList) field.clear(this.extent);
    this.used.fill(0, 0, this.extent);
    this.size = this.extent = 0;
  }

  /** Removes every record, and frees the memory. */
  discard(): void {
    this.clear();
    this.freeSlots = new Int32Array(0);
    this.setCapacity(0);
  }

  saveUsage(): Uint8Array {
    return copyOf(this.used, this.extent);
  }

  protected allocate(): number {
    const free = this.extent - this.size++;
    const slot = free > 0 ? this.freeSlots[free - 1] : this.extent++;
    if (slot === this.capacity) this.setCapacity(Math.max(2 * slot, FIRST_CAPACITY));
    this.used[slot] = 1;
    return slot;
  }

  private setCapacity(capacity: number): void {
    this.capacity = capacity;
    this.used = resized(this.used, this.capacity);
    this.resizeIdentities(this.capacity);
    for (const field of this.fieldList) field.setCapacity(this.capacity);
  }

  private declare<Field extends StateField>(name: string, field: Field): Field {
    if (this.fields.has(name)) throw new Error(`${this.name} already has the field ${name}`);
    field.setCapacity(this.capacity);
    this.fields.set(name, field);
    this.fieldList.push(field);
    return field;
  }
}

export function slotsInUse(used: Uint8Array, extent: number): Int32Array {
  const slots = new Int32Array(extent);
  let count = 0;
  for (let slot = 0; slot < extent; slot++) if (used[slot] === 1) slots[count++] = slot;
  return slots.subarray(0, count);
}

/** Records that have no key. Reach them from their parent through a RecordList or a RecordTree. */
export class ChildTable extends RecordTable {
  readonly format = 'child';
  private parents = new Int32Array(0);

  constructor(
    name: string,
    override readonly parent: RecordTable,
  ) {
    super(name, parent);
  }

  override get byteSize(): number {
    return super.byteSize + this.parents.byteLength;
  }

  add(parent: number): number {
    const slot = this.allocate();
    this.parents[slot] = parent;
    return slot;
  }

  parentOf(slot: number): number {
    return this.parents[slot];
  }

  /** Gives a record to another parent of the same key. */
  setParent(slot: number, parent: number): void {
    this.parents[slot] = parent;
  }

  saveIdentities(): Uint8Array[] {
    return [copyOf(this.parents, 4 * this.extent)];
  }

  admit({ parts, slots, parentSlots }: Arrival): Int32Array {
    const parents = intsIn(parts[0]);
    return slots.map((slot) => {
      const parent = parentSlots[parents[slot]] ?? NONE;
      return parent === NONE ? NONE : this.add(parent);
    });
  }

  protected resizeIdentities(capacity: number): void {
    this.parents = resized(this.parents, capacity);
  }
}
