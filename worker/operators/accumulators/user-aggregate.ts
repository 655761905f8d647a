/**
 * A user's aggregate function. Its accumulators are bytes in the operator's state, and so go into
 * checkpoints like any other. Each batch hands the function those that it touches, once.
 */
import type { BytesColumn, Column } from '../../../core/batch/batch.ts';
import {
  BytesBuilder,
  type ColumnBuilder,
  createColumnBuilder,
} from '../../../core/batch/column-builder.ts';
import { viewOf } from '../../../core/batch/arrays.ts';
import { userFunctionsOf } from '../../../core/user-functions/call-row.ts';
import type { Accumulated, AggregateRunner } from '../../../core/user-functions/runners.ts';
import type { UserCall } from '../../../core/user-functions/user-function.ts';
import type { BytesField } from '../../state/fields/bytes-field.ts';
import { NONE } from '../../state/fields/field.ts';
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
  const suffices = (call.retracts || !site.retracts) && (call.merges || !site.merges);
  if (suffices) return new UserAggregate(site, runner);
  return new ValuesByArrival(site, { ofColumns: (held) => resultsOfHeld(held, runner) });
}

function resultsOfHeld({ columns, offsets }: HeldColumns, runner: AggregateRunner): Column {
  const count = offsets.length - 1;
  const length = offsets[count];
  const groups = new Int32Array(length);
  for (let i = 0; i < count; i++) groups.fill(i, offsets[i], offsets[i + 1]);
  const none = new Int32Array(count);
  const fresh: BytesColumn = {
    layout: 'bytes',
    nulls: null,
    data: Buffer.alloc(0),
    starts: none,
    ends: none,
  };
  const rows = { args: { length, columns, kinds: null }, groups, signs: allAdded(length) };
  const { states } = runner.update({ states: fresh, count }, rows, false);
  return runner.results({ states, count });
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
  private readonly results: ColumnBuilder;

  constructor(
    { table, name, call }: AccumulatorSite,
    private readonly runner: AggregateRunner,
  ) {
    this.states = table.bytes(`${name}.accumulator`);
    this.results = createColumnBuilder(call.type);
  }

  update({ columns, slots, signs, count }: Changes, running: boolean): void {
    const touched = touchedBy(slots, count);
    if (touched.slots.length === 0) return;
    const rows = { args: { length: count, columns, kinds: null }, groups: touched.groups, signs };
    const { states, results } = this.runner.update(this.read(touched.slots), rows, running);
    this.write(touched.slots, states);
    if (results) this.append(results, count);
  }

  startResults(): void {} // The builder grows by itself.

  record(slots: Int32Array, count: number): void {
    if (count > 0) this.append(this.runner.results(this.read(slots.subarray(0, count))), count);
  }

  finishResults(): Column {
    return this.results.finish();
  }

  partialsOf(slots: Int32Array, count: number): Partials {
    return { columns: [this.read(slots.subarray(0, count)).states], count };
  }

  addPartials([others]: readonly Column[], slots: Int32Array, count: number): void {
    if (count === 0) return;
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

  private append(column: Column, count: number): void {
    for (let row = 0; row < count; row++) this.results.appendFrom(column, row);
  }
}
