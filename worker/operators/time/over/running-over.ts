import type { Batch } from '../../../../core/batch/batch.ts';
import { pick } from '../../../../core/batch/select-rows.ts';
import type { OverSpec, TimeColumn } from '../../../../proto/time-operator-specs.ts';
import { sortKeysOf } from '../../../state/encoding/sort-keys.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { NumberField } from '../../../state/fields/number-field.ts';
import type { TimerField } from '../../../state/fields/timer-field.ts';
import type { KeyedTable } from '../../../state/keyed-table.ts';
import type { OperatorContext, Steps } from '../../operator.ts';
import { TimeSorter } from '../time-sorter.ts';
import { TimedOperator } from '../timed-operator.ts';
import { runsOf } from './frame-bounds.ts';
import { inCallOrder, isPositional } from './over-calls.ts';
import {
  RunningAggregates,
  type RunningFunction,
  reachOf,
  runningPositional,
} from './running-functions.ts';

/** An OVER window in the order of time. Each row is emitted once, when its time has passed. */
export class RunningOver extends TimedOperator {
  private readonly sorter: TimeSorter;
  private readonly partitions: KeyedTable;
  private readonly lastTimes: NumberField<Float64Array>;
  /** By the operator's clock: when every row has left a RANGE frame. */
  private readonly emptying: TimerField;
  /** By the machine's clock: when the partition has been idle for its time to live. */
  private readonly expiry: TimerField;
  private readonly lifetime: number;
  private readonly positional: readonly RunningFunction[];
  private readonly framed: RunningFunction | null;

  constructor(
    private readonly spec: OverSpec,
    private readonly time: TimeColumn,
    context: OperatorContext,
  ) {
    super(time.clock, context);
    const table = context.state.keyed('partitions', pick(context.inputs[0].types, spec.partition));
    this.sorter = new TimeSorter(context, spec.partition, spec.order.slice(1));
    this.partitions = table;
    this.lastTimes = table.numbers('last time', 'f64', -Infinity);
    this.emptying = table.timers('emptying');
    this.expiry = table.timers('expiry');
    this.positional = spec.calls
      .filter(isPositional)
      .map((call, i) => runningPositional(call, `${call.name} ${i}`, table, context));
    const calls = spec.calls.filter((call) => !isPositional(call));
    this.framed =
      calls.length > 0 ? new RunningAggregates(calls, spec.frame, table, context) : null;
    const forgets = spec.frame.unit === 'range' && this.positional.length === 0;
    // Half as long again as the frame, as in Flink, since until then a late row is dropped.
    this.lifetime = forgets ? Math.floor(1.5 * reachOf(spec.frame)) + 1 : Infinity;
  }

  protected accept(batch: Batch): void {
    const times = this.timesOf(batch, this.time.column);
    if (this.clock === 'processing') return this.emit(batch, times);
    const { passed, partitions } = this;
    const bounded = this.spec.frame.start.kind !== 'unbounded';
    if (bounded) partitions.load(pick(batch.columns, this.spec.partition), batch.length);
    this.sorter.add(batch, times, (row) => {
      if (times[row] > passed) return false;
      if (!bounded) return true;
      // A bounded frame takes a row behind the watermark, if it is not behind its own partition.
      const partition = partitions.findRow(row);
      return partition !== NONE && times[row] <= this.lastTimes.values[partition];
    });
  }

  nextDue(): number {
    return Math.min(this.sorter.nextDue, this.emptying.earliest);
  }

  protected *advance(time: number): Steps {
    for (const { batch, times } of this.sorter.takeUntil(time)) {
      this.emit(batch, times);
      yield;
    }
    this.removeDue(this.emptying, time);
  }

  private emit(batch: Batch, times: Float64Array): void {
    const { spec, lifetime } = this;
    const { columns, length } = batch;
    const now = this.context.now();
    this.removeDue(this.expiry, now);
    const partitions = this.partitions.findOrAdd(pick(columns, spec.partition), length);
    const ties = this.clock === 'event' ? sortKeysOf(spec.order, columns, length) : null;
    const peers = runsOf(
      length,
      (row) => partitions[row] === partitions[row - 1] && ties?.compare(row, row - 1) === 0,
    );
    const rows = { batch, times, partitions, peers };
    const positional = this.positional.flatMap((running) => running.evaluate(rows));
    const results = inCallOrder(spec.calls, positional, this.framed?.evaluate(rows) ?? []);
    partitions.forEach((partition, row) => {
      this.lastTimes.values[partition] = times[row];
      if (lifetime !== Infinity) this.emptying.set(partition, times[row] + lifetime);
      else if (spec.ttl > 0) this.expiry.set(partition, now + spec.ttl);
    });
    this.context.emit({ ...batch, columns: [...columns, ...results] });
  }

  private removeDue(timers: TimerField, time: number): void {
    for (
      let partition = timers.takeDue(time);
      partition !== NONE;
      partition = timers.takeDue(time)
    ) {
      for (const running of this.positional) running.release(partition);
      this.framed?.release(partition);
      this.partitions.remove(partition);
    }
  }
}
