/**
 * The aggregate calls of one operator, kept as fields of a table that the operator owns. The
 * operator decides what a slot is: a group, a window, a slice of time or a frame.
 */
import { partialTypesOf } from '../../../core/aggregates/partial-types.ts';
import type { Batch, Column, FixedColumn } from '../../../core/batch/batch.ts';
import { createColumnBuilder } from '../../../core/batch/column-builder.ts';
import { gatherColumn } from '../../../core/batch/select-rows.ts';
import type { AggregateCall } from '../../../core/expressions/aggregate-call.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import { NONE, type StateField } from '../../state/fields/field.ts';
import type { RecordTable } from '../../state/record-table.ts';
import type { StateStore } from '../../state/state-store.ts';
import {
  type Accumulator,
  type AccumulatorSite,
  allAdded,
  resultsOf,
  signsWithout,
} from './accumulator.ts';
import { createAccumulator, isDistinct, requiredArguments } from './create-accumulator.ts';
import { DistinctSet } from './distinct-set.ts';

export interface AccumulatorOptions extends Pick<AccumulatorSite, 'merges' | 'userFunctions'> {
  readonly calls: readonly AggregateCall[];
  /** The names of the calls' state. Without them, a call is known by its position. */
  readonly callIds?: readonly string[];
  /** The store that holds `table`. Some calls declare child tables in it. */
  readonly state: StateStore;
  readonly table: RecordTable;
  /** Whether rows may be taken back. MIN, MAX and some others then keep every value. */
  readonly retracts: boolean;
}

type ColumnReader = (batch: Batch) => Column;

interface Member {
  readonly site: AccumulatorSite;
  readonly accumulator: Accumulator;
  readonly args: readonly ColumnReader[];
  readonly filter: ColumnReader | null;
  readonly required: number;
}

/** A set, and the positions of the calls that share it. */
type SharedSet = Readonly<{ set: DistinctSet; calls: readonly number[] }>;

const NO_SLOTS = new Int32Array(0);

export class Accumulators {
  private readonly members: readonly Member[];
  private readonly sets: readonly SharedSet[];
  private readonly fields: readonly StateField[];

  constructor({ calls, callIds, state, table, ...needs }: AccumulatorOptions) {
    const foreignFields = table.fields.size;
    const ids = calls.map((call, i) => callIds?.[i] ?? call.name);
    this.members = calls.map((call, i) => {
      const namesakes = ids.slice(0, i).filter((id) => id === ids[i]).length;
      const name = namesakes === 0 ? ids[i] : `${ids[i]}#${namesakes}`;
      const site = { call, name, state, table, ...needs };
      return {
        site,
        accumulator: createAccumulator(site),
        args: call.args.map(readerOf),
        filter: call.filter ? readerOf(call.filter) : null,
        required: requiredArguments(call),
      };
    });
    this.sets = shareSets(this.members.map(({ site }) => site));
    this.fields = [...table.fields.values()].slice(foreignFields);
  }

  /** Adds each row to its slot, or by its kind takes it back. A row whose slot is NONE is skipped. */
  accumulate(batch: Batch, slots: Int32Array, signs = signsOf(batch, slots)): void {
    this.update(batch, slots, signs, false);
  }

  /**
   * Accumulates, and gives a column for each call: the results of the slots in `opening` as they
   * were beforehand, then for each row the result of its slot just after it. No slot may be NONE.
   */
  accumulateRunning(
    batch: Batch,
    slots: Int32Array,
    opening: Int32Array = NO_SLOTS,
    signs = signsOf(batch, slots),
  ): Column[] {
    for (const { accumulator } of this.members) {
      accumulator.startResults(opening.length + batch.length);
      accumulator.record(opening, opening.length);
    }
    this.update(batch, slots, signs, true);
    return this.members.map(({ accumulator }) => accumulator.finishResults());
  }

  /** For each call, the results of the slots before `accumulate` has run, and then after it. */
  resultsAround(slots: Int32Array, accumulate: () => void): Column[] {
    for (const { accumulator } of this.members) {
      accumulator.startResults(2 * slots.length);
      accumulator.record(slots, slots.length);
    }
    accumulate();
    return this.members.map(({ accumulator }) => {
      accumulator.record(slots, slots.length);
      return accumulator.finishResults();
    });
  }

  results(slots: Int32Array, count: number): Column[] {
    return this.members.map(({ accumulator }) => resultsOf(accumulator, slots, count));
  }

  /**
   * Adds each of `sourceSlots`, which stay as they are, to the slot beside it in `slots`, as if its
   * rows came later. `source` is this, or has the same calls on another table. Merge many at once.
   */
  merge(slots: Int32Array, source: Accumulators, sourceSlots: Int32Array, count: number): void {
    this.members.forEach(({ site, accumulator }, i) => {
      if (isDistinct(site.call)) return;
      const partials = source.members[i].accumulator.partialsOf(sourceSlots, count);
      const targets = partials.owners?.map((owner) => slots[owner]) ?? slots;
      accumulator.addPartials(partials.columns, targets, partials.count);
    });
    this.sets.forEach(({ set, calls }, i) => {
      const entries = source.sets[i].set.partialsOf(sourceSlots, count);
      const columns = entries.columns.slice(0, -calls.length);
      const counts = entries.columns.slice(-calls.length) as FixedColumn<Int32Array>[];
      const targets = entries.owners.map((owner) => slots[owner]);
      const weights = counts.map(({ values }) => values);
      set.admit(columns, targets, weights, entries.count).forEach((signs, k) => {
        const changes = { columns, slots: targets, signs, count: entries.count };
        this.members[calls[k]].accumulator.update(changes, false);
      });
    });
  }

  /** The columns of `partialTypesOf`. Every call must be able to merge. */
  partialsOf(slots: Int32Array, count: number): Column[] {
    return this.members.flatMap(({ accumulator }) => accumulator.partialsOf(slots, count).columns);
  }

  addPartials(columns: readonly Column[], slots: Int32Array, count: number): void {
    let from = 0;
    for (const { site, accumulator } of this.members) {
      const to = from + partialTypesOf([site.call]).length;
      accumulator.addPartials(columns.slice(from, to), slots, count);
      from = to;
    }
  }

  /** Frees what the slot holds in other tables. Call it before removing the slot from its own. */
  release(slot: number): void {
    for (const { accumulator } of this.members) accumulator.release?.(slot);
    for (const { set } of this.sets) set.release(slot);
  }

  /** Makes the slot as if it had seen no rows. */
  reset(slot: number): void {
    this.release(slot);
    for (const field of this.fields) field.release(slot);
  }

  private update(batch: Batch, slots: Int32Array, rowSigns: Int32Array, running: boolean): void {
    const count = batch.length;
    const args = this.members.map((member) => member.args.map((read) => read(batch)));
    const filtered = new Map<Column, Int32Array>(); // Many calls may have one FILTER.
    const signs = this.members.map(({ filter, required }, i) => {
      let kept = rowSigns;
      if (filter !== null) {
        const column = filter(batch) as FixedColumn<Uint8Array>;
        kept =
          filtered.get(column) ??
          signsWithout(signsWithout(kept, column.values, 0, count), column.nulls, 1, count);
        filtered.set(column, kept);
      }
      for (let arg = 0; arg < required; arg++)
        kept = signsWithout(kept, args[i][arg].nulls, 1, count);
      return kept;
    });
    for (const { set, calls } of this.sets) {
      const offered = calls.map((call) => signs[call]);
      const admitted = set.admit(args[calls[0]], slots, offered, count);
      for (let k = 0; k < calls.length; k++) signs[calls[k]] = admitted[k];
    }
    this.members.forEach(({ accumulator }, i) => {
      accumulator.update({ columns: args[i], slots, signs: signs[i], count }, running);
    });
  }
}

function signsOf({ kinds, length }: Batch, slots: Int32Array): Int32Array {
  if (kinds === null && !slots.includes(NONE)) return allAdded(length);
  const signs = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    if (slots[i] !== NONE) signs[i] = kinds === null ? 1 : 1 - 2 * (kinds[i] & 1);
  }
  return signs;
}

function readerOf(expr: Expr): ColumnReader {
  if (expr.kind === 'column') return (batch) => batch.columns[expr.index];
  if (expr.kind !== 'literal') throw new Error('An aggregate takes only columns and literals');
  const builder = createColumnBuilder(expr.type);
  builder.append(expr.value);
  let constant = builder.finish();
  let rows = 1;
  return ({ length }) => {
    if (rows < length) {
      rows = length;
      constant = gatherColumn(constant, new Int32Array(rows), rows);
    }
    return constant;
  };
}

/** A set takes the name of its first call, so calls that are added after it keep its entries. */
function shareSets(sites: readonly AccumulatorSite[]): SharedSet[] {
  const byArguments = new Map<string, number[]>();
  sites.forEach(({ call }, i) => {
    if (!isDistinct(call)) return;
    const key = call.args.map((arg) => (arg.kind === 'column' ? arg.index : `#${i}`)).join();
    byArguments.set(key, [...(byArguments.get(key) ?? []), i]);
  });
  return [...byArguments.values()].map((calls) => {
    const { name, call } = sites[calls[0]];
    const types = call.args.map((arg) => arg.type);
    const members = calls.map((i) => sites[i]);
    return { set: new DistinctSet(`${name}.distinct`, types, members), calls };
  });
}
