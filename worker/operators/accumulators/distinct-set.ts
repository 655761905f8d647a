/**
 * The different arguments that each slot has seen, for all the DISTINCT calls on those arguments.
 * The calls differ in their FILTERs, so each has a count of its own in every entry.
 */
import type { Column, FixedColumn } from '../../../core/batch/batch.ts';
import { newInts } from '../../../core/batch/slabs.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { NONE } from '../../state/fields/field.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import { RecordList } from '../../state/record-list.ts';
import { type AccumulatorSite, isAllAdded, type Partials } from './accumulator.ts';

export class DistinctSet {
  private readonly entries: KeyedTable;
  private readonly list: RecordList;
  /** Without retractions, one byte that is 0 or 1 does for a count. */
  private readonly counts: readonly NumberField<Int32Array | Uint8Array>[];
  private readonly retracts: boolean;

  /** `sites` are those of the calls, and `name` outlasts changes among them. */
  constructor(name: string, types: readonly DataType[], sites: readonly AccumulatorSite[]) {
    const { state, table, retracts } = sites[0];
    this.retracts = retracts;
    this.entries = state.keyed(`${table.name}.${name}`, types, { parent: table });
    this.list = new RecordList(name, table, this.entries);
    this.counts = sites.map((site) => this.entries.numbers(site.name, retracts ? 'i32' : 'u8'));
  }

  /**
   * Takes each call's signs, and keeps those of the rows that bring a value first or take it back
   * last. A sign above 1 stands for as many equal rows.
   */
  admit(
    columns: readonly Column[],
    slots: Int32Array,
    signsByCall: readonly Int32Array[],
    count: number,
  ): Int32Array[] {
    const found = this.findEntries(columns, slots, signsByCall, count);
    const admitted = signsByCall.map((signs, call) => {
      const counts = this.counts[call].values;
      return this.retracts
        ? crossings(counts as Int32Array, found, signs, count)
        : firstSightings(counts as Uint8Array, found, signs, count);
    });
    if (this.retracts) this.removeUnused(found, slots, count);
    return admitted;
  }

  /** The entries of the slots: their arguments, then each call's count as an INT. */
  partialsOf(slots: Int32Array, count: number): Required<Partials> {
    const { list } = this;
    const owned: number[] = [];
    const owners: number[] = [];
    for (let i = 0; i < count; i++) {
      for (let entry = list.first(slots[i]); entry !== NONE; entry = list.next(entry)) {
        owned.push(entry);
        owners.push(i);
      }
    }
    const entries = Int32Array.from(owned);
    const counts = this.counts.map(
      ({ values }): FixedColumn => ({
        layout: 'i32',
        nulls: null,
        values: entries.map((entry) => values[entry]),
      }),
    );
    const columns = [...this.entries.keysOf(entries, entries.length), ...counts];
    return { columns, count: entries.length, owners: Int32Array.from(owners) };
  }

  release(slot: number): void {
    for (let entry = this.list.first(slot); entry !== NONE; entry = this.list.first(slot)) {
      this.remove(slot, entry);
    }
  }

  private findEntries(
    columns: readonly Column[],
    slots: Int32Array,
    signsByCall: readonly Int32Array[],
    count: number,
  ): Int32Array {
    const found = newInts(count).fill(NONE);
    if (signsByCall.some(isAllAdded)) found.fill(0);
    else for (const signs of signsByCall) markSigned(found, signs);
    this.entries.load(columns, count, slots);
    return this.entries.lookUp(found, true, (row, entry) => this.list.append(slots[row], entry));
  }

  private removeUnused(found: Int32Array, slots: Int32Array, count: number): void {
    for (let row = 0; row < count; row++) {
      const entry = found[row];
      if (entry === NONE || !this.entries.has(entry)) continue;
      if (this.counts.every(({ values }) => values[entry] === 0)) this.remove(slots[row], entry);
    }
  }

  private remove(slot: number, entry: number): void {
    this.list.unlink(slot, entry);
    this.entries.remove(entry);
  }
}

/** Makes a row other than NONE if its sign is not 0. */
function markSigned(rows: Int32Array, signs: Int32Array): void {
  for (let i = 0; i < rows.length; i++) if (signs[i] !== 0) rows[i] = 0;
}

function firstSightings(
  seen: Uint8Array,
  entries: Int32Array,
  signs: Int32Array,
  count: number,
): Int32Array {
  const admitted = newInts(count);
  for (let row = 0; row < count; row++) {
    if (signs[row] === 0) continue;
    admitted[row] = 1 - seen[entries[row]];
    seen[entries[row]] = 1;
  }
  return admitted;
}

/** The sign of each change that takes a count from zero, or to it. */
function crossings(
  counts: Int32Array,
  entries: Int32Array,
  signs: Int32Array,
  count: number,
): Int32Array {
  const admitted = newInts(count);
  for (let row = 0; row < count; row++) {
    if (signs[row] === 0) continue;
    const before = counts[entries[row]];
    const after = Math.max(before + signs[row], 0);
    counts[entries[row]] = after;
    admitted[row] = Math.sign(after) - Math.sign(before);
  }
  return admitted;
}
