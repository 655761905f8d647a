import type { Batch } from '../../../core/batch/batch.ts';
import { pick } from '../../../core/batch/select-rows.ts';
import type { SortKey } from '../../../core/expressions/aggregate-call.ts';
import { NONE } from '../../state/fields/field.ts';
import type { TimerField } from '../../state/fields/timer-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import type { OperatorContext } from '../operator.ts';
import { Timeline } from './timeline.ts';

export interface SortedRows {
  readonly batch: Batch;
  readonly times: Float64Array;
}

/** Holds the rows of an operator's first input until their time has passed. */
export class TimeSorter {
  private readonly keys: KeyedTable;
  private readonly due: TimerField;
  private readonly waiting: Timeline;

  constructor(
    private readonly context: OperatorContext,
    private readonly keyColumns: readonly number[],
    tieOrder: readonly SortKey[] = [],
  ) {
    const { types } = context.inputs[0];
    this.keys = context.state.keyed('waiting keys', pick(types, keyColumns));
    this.due = this.keys.timers('due');
    this.waiting = new Timeline(context.state, 'waiting', this.keys, types, tieOrder);
  }

  get nextDue(): number {
    return this.due.earliest;
  }

  /** A row with no time is dropped, and so is one that `isLate`. */
  add(batch: Batch, times: Float64Array, isLate: (row: number) => boolean): void {
    const store = this.waiting.adder(batch);
    this.keys.load(pick(batch.columns, this.keyColumns), batch.length);
    for (let row = 0; row < batch.length; row++) {
      if (Number.isNaN(times[row])) continue;
      if (isLate(row)) {
        this.context.dropLate(batch, row, 0);
        continue;
      }
      const key = this.keys.findOrAddRow(row);
      store(row, key, times[row]);
      this.due.lower(key, times[row]);
    }
  }

  /** The rows up to `time`, in order. Those with one key and one time are together in one batch. */
  *takeUntil(time: number): Generator<SortedRows> {
    const { due, waiting, keys } = this;
    while (due.peekDue(time) !== NONE) {
      const taken: number[] = [];
      const emptied: number[] = [];
      for (let key = due.peekDue(time); key !== NONE; key = due.peekDue(time)) {
        const earliest = due.timeOf(key);
        let item = waiting.order.first(key);
        for (
          ;
          item !== NONE && waiting.timeOf(item) === earliest;
          item = waiting.order.first(key)
        ) {
          waiting.order.unlink(key, item);
          taken.push(item);
        }
        if (item !== NONE) due.set(key, waiting.timeOf(item));
        else due.release(key);
        if (item === NONE) emptied.push(key);
        if (taken.length >= this.context.batchSize) break;
      }
      const items = Int32Array.from(taken);
      const times = Float64Array.from(items, (item) => waiting.timeOf(item));
      const batch = waiting.batchOf(items);
      for (const item of items) waiting.items.remove(item);
      for (const key of emptied) keys.remove(key);
      yield { batch, times };
    }
  }
}
