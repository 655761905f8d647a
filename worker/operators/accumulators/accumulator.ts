/** The state and arithmetic of one aggregate call. ./accumulators.ts drives several together. */
import { hasByte } from '../../../core/batch/arrays.ts';
import type { Column } from '../../../core/batch/batch.ts';
import { newInts } from '../../../core/batch/slabs.ts';
import type { AggregateCall } from '../../../core/expressions/aggregate-call.ts';
import type { UserFunctions } from '../../../core/user-functions/runners.ts';
import type { RecordTable } from '../../state/record-table.ts';
import type { StateStore } from '../../state/state-store.ts';

/** Where an accumulator declares its state. Its fields' and tables' names start with `name`. */
export interface AccumulatorSite {
  readonly call: AggregateCall;
  readonly name: string;
  readonly state: StateStore;
  readonly table: RecordTable;
  readonly retracts: boolean;
  /** Whether slots may be merged. */
  readonly merges?: boolean;
  readonly userFunctions?: UserFunctions;
}

/**
 * Rows on their way into slots. A row's kind, its FILTER, its NULLs and DISTINCT have all become its
 * sign: 1 to add it, -1 to take it back, 0 to pass over it.
 */
export interface Changes {
  readonly columns: readonly Column[];
  readonly slots: Int32Array;
  readonly signs: Int32Array;
  readonly count: number;
}

/** The state of some slots. Row i belongs to the `owners[i]`-th of them, or else to the i-th. */
export interface Partials {
  readonly columns: readonly Column[];
  readonly count: number;
  readonly owners?: Int32Array;
}

/** Each has loops of its own, since one shared loop would see every class and inline none. */
export interface Accumulator {
  /** If `running`, it records the result of each row's slot after that row. */
  update(changes: Changes, running: boolean): void;
  startResults(capacity: number): void;
  record(slots: Int32Array, count: number): void;
  finishResults(): Column;
  partialsOf(slots: Int32Array, count: number): Partials;
  /** Adds what `partialsOf` gave, as if its rows came after those already in the slots. */
  addPartials(columns: readonly Column[], slots: Int32Array, count: number): void;
  /** Removes the slot's records from tables of the accumulator's own. */
  release?(slot: number): void;
}

let ones = new Int32Array(0);

/** Signs that add every row. They are shared, so they must not be changed. */
export function allAdded(count: number): Int32Array {
  if (ones.length < count) ones = new Int32Array(count).fill(1);
  return ones;
}

export function isAllAdded(signs: Int32Array): boolean {
  return signs === ones;
}

/** The signs with 0 wherever `mask` holds `excluded`. */
export function signsWithout(
  signs: Int32Array,
  mask: Uint8Array | null,
  excluded: number,
  count: number,
): Int32Array {
  if (mask === null || !hasByte(mask, excluded)) return signs;
  const kept = newInts(count);
  for (let i = 0; i < count; i++) kept[i] = signs[i] & ((mask[i] ^ excluded ^ 1) - 1);
  return kept;
}

/** Adds the rows of partials whose first column is a value, or NULL for an empty slot. */
export function addPresent(
  accumulator: Accumulator,
  columns: readonly Column[],
  slots: Int32Array,
  count: number,
): void {
  const signs = signsWithout(allAdded(count), columns[0].nulls, 1, count);
  accumulator.update({ columns, slots, signs, count }, false);
}

export function resultsOf(accumulator: Accumulator, slots: Int32Array, count: number): Column {
  accumulator.startResults(count);
  accumulator.record(slots, count);
  return accumulator.finishResults();
}
