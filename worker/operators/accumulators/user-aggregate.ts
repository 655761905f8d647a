/**
 * A user's aggregate function. Its accumulators are bytes in the operator's state, and so go into
 * checkpoints like any other. Each batch hands the function those that it touches, once.
 */
import { viewOf } from '../../../core/batch/arrays.ts';
import type { BytesColumn, Column, FixedColumn } from '../../../core/batch/batch.ts';
import {
  BytesBuilder,
  type ColumnBuilder,
  createColumnBuilder,
} from '../../../core/batch/column-builder.ts';
import { nullColumn } from '../../../core/batch/null-column.ts';
import { reportOf } from '../../../core/errors/freshet-error.ts';
import { userFunctionsOf } from '../../../core/user-functions/call-row.ts';
import type { Accumulated, AggregateRunner } from '../../../core/user-functions/runners.ts';
import type { UserCall } from '../../../core/user-functions/user-function.ts';
import type { BytesField } from '../../state/fields/bytes-field.ts';
import { NONE } from '../../state/fields/field.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import {
  type Accumulator,
  type AccumulatorSite,
  allAdded,
  type Changes,
  type Partials,
} from './accumulator.ts';
import { type HeldColumns, ValuesByArrival } from './held-values.ts';

/** A function that cannot take rows back, or merge, where that is needed is run over all its rows. */
export function createUserAggregate(site: AccumulatorSite, call: UserCall): Accumulator {
  const runner = userFunctionsOf(site).aggregateOf(call);
  const results = new UserResults(call, runner);
  const suffices = (call.retracts || !site.retracts) && (call.merges || !site.merges);
  if (suffices) return new UserAggregate(site, runner, results);
  return new ValuesByArrival(site, { ofColumns: (held) => resultsOfHeld(held, runner, results) });
}

function newAccumulators(count: number): Accumulated {
  const none = new Int32Array(count);
  return {
    states: { layout: 'bytes', nulls: null, data: Buffer.alloc(0), starts: none, ends: none },
    count,
  };
}

/**
 * Operators ask for the values of groups and frames that have no rows, and seldom use them. Many a
 * function fails on an empty accumulator, so it is asked for that value once, and may fail to give it.
 */
class UserResults {
  private readonly builder: ColumnBuilder;
  private ofNoRows?: Column;

  constructor(
    private readonly call: UserCall,
    private readonly runner: AggregateRunner,
  ) {
    this.builder = createColumnBuilder(call.resultType);
  }

  /** `values` has one for each 1 in `hasRows`. */
  add(values: Column, hasRows: Int32Array): void {
    let next = 0;
    for (const has of hasRows) {
      if (has === 1) this.builder.appendFrom(values, next++);
      else this.builder.appendFrom((this.ofNoRows ??= this.askForNoRows()), 0);
    }
  }

  finish(): Column {
    return this.builder.finish();
  }

  private askForNoRows(): Column {
    try {
      return this.runner.results(newAccumulators(1));
    } catch (error) {
      if (reportOf(error).fault !== 'data') throw error;
      return nullColumn(this.call.resultType, 1);
    }
  }
}

function resultsOfHeld(
  { columns, offsets }: HeldColumns,
  runner: AggregateRunner,
  results: UserResults,
): Column {
  const count = offsets.length - 1;
  const length = offsets[count];
  const [groups, wanted, hasRows] = [length, length, count].map((size) => new Int32Array(size));
  for (let i = 0; i < count; i++) {
    groups.fill(i, offsets[i], offsets[i + 1]);
    if (offsets[i] < offsets[i + 1]) hasRows[i] = wanted[offsets[i + 1] - 1] = 1;
  }
  const rows = { args: { length, columns, kinds: null }, groups, signs: allAdded(length), wanted };
  results.add(runner.update(newAccumulators(count), rows).results, hasRows);
  return results.finish();
}

/** The distinct slots among some, and for each of those its position among the distinct ones. */
type Touched = Readonly<{ slots: Int32Array; groups: Int32Array }>;

function touchedBy(slots: Int32Array, count: number): Touched {
  const positions = new Map<number, number>();
  const groups = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    if (slots[i] === NONE) continue; // Its sign is 0.
    groups[i] = positions.get(slots[i]) ?? positions.size;
    if (groups[i] === positions.size) positions.set(slots[i], groups[i]);
  }
  return { slots: Int32Array.from(positions.keys()), groups };
}

class UserAggregate implements Accumulator {
  private readonly states: BytesField;
  private readonly rowCounts: NumberField<Float64Array>;

  constructor(
    { table, name }: AccumulatorSite,
    private readonly runner: AggregateRunner,
    private readonly results: UserResults,
  ) {
    this.states = table.bytes(`${name}.accumulator`);
    this.rowCounts = table.numbers(`${name}.rows`, 'f64', 0);
  }

  update({ columns, slots, signs, count }: Changes, running: boolean): void {
    const touched = touchedBy(slots, count);
    if (touched.slots.length === 0) return;
    const rowCounts = this.rowCounts.values;
    const wanted = new Int32Array(count);
    for (let row = 0; row < count; row++) {
      if (signs[row] !== 0) rowCounts[slots[row]] += signs[row];
      if (running && rowCounts[slots[row]] !== 0) wanted[row] = 1;
    }
    const rows = {
      args: { length: count, columns, kinds: null },
      groups: touched.groups,
      signs,
      wanted,
    };
    const { states, results } = this.runner.update(this.read(touched.slots), rows);
    this.write(touched.slots, states);
    if (running) this.results.add(results, wanted);
  }

  startResults(): void {} // The builder grows by itself.

  record(all: Int32Array, count: number): void {
    if (count === 0) return;
    const slots = all.subarray(0, count);
    const hasRows = slots.map((slot) => Number(this.rowCounts.values[slot] !== 0));
    this.results.add(this.runner.results(this.read(slots.filter((_, i) => hasRows[i]))), hasRows);
  }

  finishResults(): Column {
    return this.results.finish();
  }

  partialsOf(all: Int32Array, count: number): Partials {
    const slots = all.subarray(0, count);
    const values = Float64Array.from(slots, (slot) => this.rowCounts.values[slot]);
    return { columns: [this.read(slots).states, { layout: 'f64', nulls: null, values }], count };
  }

  addPartials([others, rowCounts]: readonly Column[], slots: Int32Array, count: number): void {
    if (count === 0) return;
    const { values } = rowCounts as FixedColumn<Float64Array>;
    for (let i = 0; i < count; i++) this.rowCounts.values[slots[i]] += values[i];
    const touched = touchedBy(slots, count);
    const added = { states: others as BytesColumn, count };
    this.write(touched.slots, this.runner.merge(this.read(touched.slots), added, touched.groups));
  }

  private read(slots: Int32Array): Accumulated {
    const { states } = this;
    const builder = new BytesBuilder();
    for (const slot of slots) {
      builder.appendView(states.viewAt(slot), states.startOf(slot), states.lengthOf(slot));
    }
    return { states: builder.finish() as BytesColumn, count: slots.length };
  }

  private write(slots: Int32Array, { data, starts, ends }: BytesColumn): void {
    const view = viewOf(data);
    for (const [i, slot] of slots.entries())
      this.states.set(slot, view, starts[i], ends[i] - starts[i]);
  }
}
