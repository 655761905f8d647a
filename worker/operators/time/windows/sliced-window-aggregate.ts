/**
 * Aggregates over windows that overlap. A row is added to one slice of time, however many windows
 * hold it, and slices are merged as each window closes. A key has one timer, for its next window.
 */
import type { Batch, Column } from '../../../../core/batch/batch.ts';
import { pick } from '../../../../core/batch/select-rows.ts';
import type { WindowAggregateSpec } from '../../../../proto/time-operator-specs.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { NumberField, ReferenceField } from '../../../state/fields/number-field.ts';
import type { TimerField } from '../../../state/fields/timer-field.ts';
import type { KeyedTable } from '../../../state/keyed-table.ts';
import type { ChildTable } from '../../../state/record-table.ts';
import { RecordTree } from '../../../state/record-tree.ts';
import { StateStore } from '../../../state/state-store.ts';
import type { Accumulators } from '../../accumulators/accumulators.ts';
import type { OperatorContext, Steps } from '../../operator.ts';
import { TimedOperator } from '../timed-operator.ts';
import type { WindowGrid } from './window-grid.ts';
import { WindowResults } from './window-results.ts';

/** The windows that close in one step, and the work that their results need. */
class Lot {
  readonly keys: number[] = [];
  readonly ends: number[] = [];
  /** Where each window's result will be. */
  readonly totals: number[] = [];
  readonly mergeInto: number[] = [];
  readonly mergeFrom: number[] = [];
  /** Slices that no later window needs. */
  readonly spent: number[] = [];
}

abstract class SlicedWindowAggregate extends TimedOperator {
  protected readonly output: WindowResults;
  protected readonly keys: KeyedTable;
  protected readonly slices: ChildTable;
  protected readonly order: RecordTree;
  protected readonly accumulators: Accumulators;
  private readonly starts: NumberField<Float64Array>;
  private readonly closing: TimerField;
  private readonly nextEnds: NumberField<Float64Array>;
  /** The slice of the key's last row, which is most likely that of its next. */
  private readonly recent: ReferenceField;

  constructor(
    private readonly spec: WindowAggregateSpec,
    protected readonly grid: WindowGrid,
    context: OperatorContext,
  ) {
    super(spec.time.clock, context);
    this.output = new WindowResults(spec, context);
    this.keys = context.state.keyed('keys', pick(context.inputs[0].types, spec.keys));
    this.slices = context.state.children('slices', this.keys);
    this.closing = this.keys.timers('closing');
    this.nextEnds = this.keys.numbers('next end', 'f64', Infinity);
    this.recent = this.keys.references('recent', this.slices);
    this.starts = this.slices.numbers('start', 'f64');
    const compare = (a: number, b: number): number => this.startOf(a) - this.startOf(b);
    this.order = new RecordTree('slices', this.keys, this.slices, compare);
    this.accumulators = this.output.accumulatorsOn(this.slices);
  }

  /** Adds a window to the lot, unless it must wait for the next. Unlinks the slices it spends. */
  protected abstract enlist(lot: Lot, key: number, end: number): boolean;
  protected abstract resultsOf(lot: Lot): Column[];

  protected startOf(slice: number): number {
    return this.starts.values[slice];
  }

  protected spend(lot: Lot, key: number, slice: number): void {
    this.order.unlink(key, slice);
    this.recent.values[key] = NONE;
    lot.spent.push(slice);
  }

  protected accept(batch: Batch): void {
    const { grid, keys, passed } = this;
    const { wall } = this.output;
    const times = wall.readingsAt(this.timesOf(batch, this.spec.time.column), batch.length);
    const slots = new Int32Array(batch.length).fill(NONE);
    keys.load(pick(batch.columns, this.spec.keys), batch.length);
    let start = NaN;
    let firstOpenEnd = NaN;
    let lastEnd = NaN;
    for (let row = 0; row < batch.length; row++) {
      if (grid.sliceOf(times[row]) !== start) {
        start = grid.sliceOf(times[row]);
        lastEnd = grid.lastEnd(start);
        firstOpenEnd = grid.firstEnd(start);
        while (firstOpenEnd <= lastEnd && wall.closingTimeOf(firstOpenEnd) <= passed) {
          firstOpenEnd = grid.nextEnd(firstOpenEnd);
        }
      }
      if (firstOpenEnd <= lastEnd) {
        const key = keys.findOrAddRow(row);
        slots[row] = this.sliceAt(key, start);
        if (firstOpenEnd < this.nextEnds.values[key]) this.schedule(key, firstOpenEnd);
      } else if (grid.firstEnd(start) <= lastEnd) {
        this.context.dropLate(batch, row, 0);
      }
    }
    this.accumulators.accumulate(batch, slots);
  }

  private sliceAt(key: number, start: number): number {
    let slice = this.recent.values[key];
    if (slice !== NONE && this.startOf(slice) === start) return slice;
    slice = this.order.firstWhere(key, (other) => this.startOf(other) >= start);
    if (slice === NONE || this.startOf(slice) !== start) {
      slice = this.slices.add(key);
      this.starts.values[slice] = start;
      this.order.insert(key, slice);
    }
    this.recent.values[key] = slice;
    return slice;
  }

  private schedule(key: number, end: number): void {
    this.nextEnds.values[key] = end;
    this.closing.set(key, this.output.wall.closingTimeOf(end));
  }

  nextDue(): number {
    return this.closing.earliest;
  }

  protected *advance(time: number): Steps {
    const { grid, keys, order } = this;
    while (this.closing.peekDue(time) !== NONE) {
      const lot = this.closeSome(time);
      const ends = Float64Array.from(lot.ends);
      this.output.emit({
        keys: keys.keysOf(Int32Array.from(lot.keys), ends.length),
        results: this.resultsOf(lot),
        starts: ends.map((end) => grid.startOf(end)),
        ends,
      });
      for (const slice of lot.spent) {
        this.accumulators.release(slice);
        this.slices.remove(slice);
      }
      for (const key of lot.keys) if (keys.has(key) && order.size(key) === 0) keys.remove(key);
      yield;
    }
  }

  private closeSome(time: number): Lot {
    const { grid, closing } = this;
    const lot = new Lot();
    while (lot.keys.length < this.context.batchSize) {
      const key = closing.peekDue(time);
      const end = key === NONE ? NaN : this.nextEnds.values[key];
      if (key === NONE || !this.enlist(lot, key, end)) break;
      lot.keys.push(key);
      lot.ends.push(end);
      const first = this.order.first(key);
      if (first === NONE) closing.release(key);
      else this.schedule(key, Math.max(grid.nextEnd(end), grid.firstEnd(this.startOf(first))));
    }
    return lot;
  }
}

function mergeLot({ mergeInto, mergeFrom }: Lot, into: Accumulators, from: Accumulators): void {
  into.merge(Int32Array.from(mergeInto), from, Int32Array.from(mergeFrom), mergeInto.length);
}

/** The slices of a window are merged in scratch state, since later windows need them apart. */
export class HopAggregate extends SlicedWindowAggregate {
  private readonly scratch = new StateStore();
  private readonly windows = this.scratch.children('windows', this.keys);
  private readonly totals = this.output.accumulatorsOn(this.windows, this.scratch);

  protected enlist(lot: Lot, key: number, end: number): boolean {
    const total = this.windows.add(key);
    const nextStart = this.grid.startOf(this.grid.nextEnd(end));
    lot.totals.push(total);
    for (let slice = this.order.first(key); slice !== NONE && this.startOf(slice) < end; ) {
      const next = this.order.next(slice);
      lot.mergeInto.push(total);
      lot.mergeFrom.push(slice);
      if (this.startOf(slice) < nextStart) this.spend(lot, key, slice);
      slice = next;
    }
    return true;
  }

  protected resultsOf(lot: Lot): Column[] {
    mergeLot(lot, this.totals, this.accumulators);
    const results = this.totals.results(Int32Array.from(lot.totals), lot.totals.length);
    this.scratch.clear();
    return results;
  }
}

/** Each step is merged into the first slice of its cycle, which so holds the total. */
export class CumulateAggregate extends SlicedWindowAggregate {
  private readonly enlisted = new Set<number>();

  protected enlist(lot: Lot, key: number, end: number): boolean {
    const total = this.order.first(key);
    if (this.enlisted.has(total)) return false;
    this.enlisted.add(total);
    lot.totals.push(total);
    for (let slice = this.order.next(total); slice !== NONE && this.startOf(slice) < end; ) {
      lot.mergeInto.push(total);
      lot.mergeFrom.push(slice);
      this.spend(lot, key, slice);
      slice = this.order.next(total);
    }
    if (end === this.grid.lastEnd(this.startOf(total))) this.spend(lot, key, total);
    return true;
  }

  protected resultsOf(lot: Lot): Column[] {
    this.enlisted.clear();
    mergeLot(lot, this.accumulators, this.accumulators);
    return this.accumulators.results(Int32Array.from(lot.totals), lot.totals.length);
  }
}
