/** The slot of no record. */
export const NONE = -1;

/** The records of one saved table that a restore keeps, and the slots that they now have. */
export interface Moves {
  readonly count: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The new slot for each old slot of the named table. */
  slotsIn(table: string): Int32Array;
}

/** One named value in every record of a table. A new record has the field's initial value. */
export interface StateField {
  /** Says how the field is stored. A saved field is restored only into one that says the same. */
  readonly format: string;
  readonly byteSize: number;
  /** Keeps the slots below `capacity`. With 0, it frees all its memory. */
  setCapacity(capacity: number): void;
  /** Gives the slot its initial value again. */
  release(slot: number): void;
  /** Releases every slot below `extent`. */
  clear(extent: number): void;
  /** Copies of what the slots below `extent` hold. */
  save(extent: number): Uint8Array[];
  /** The parts are those of `save`, each at a multiple of 8 in its buffer. */
  load(parts: readonly Uint8Array[], moves: Moves): void;
}

export function copyOf(array: ArrayBufferView, bytes = array.byteLength): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, bytes).slice();
}

export function intsIn(part: Uint8Array): Int32Array {
  return new Int32Array(part.buffer, part.byteOffset, part.byteLength >> 2);
}
