import { NONE } from '../state/fields/field.ts';
import type { NumberField } from '../state/fields/number-field.ts';
import type { TimerField } from '../state/fields/timer-field.ts';
import type { RecordTable } from '../state/record-table.ts';
import type { OperatorContext } from './operator.ts';

/** Drops the records of a table that have not been written for `ttl` milliseconds. */
export class Lifetime {
  private readonly written: NumberField<Float64Array>;
  /** Moved only when they come due, so that a write costs no work in the heap. */
  private readonly timers: TimerField;
  private now = 0;

  private constructor(
    table: RecordTable,
    private readonly ttl: number,
    private readonly context: OperatorContext,
    private readonly drop: (slot: number) => void,
  ) {
    this.written = table.numbers('written', 'f64');
    this.timers = table.timers('expiry');
  }

  /** Null where state is kept for ever. `drop` must remove the record. */
  static of(
    table: RecordTable,
    ttl: number,
    context: OperatorContext,
    drop: (slot: number) => void,
  ): Lifetime | null {
    return ttl > 0 && context.mode === 'streaming' ? new Lifetime(table, ttl, context, drop) : null;
  }

  /** Call it on the clock, and before each batch, so that nothing expired is ever read. */
  expire(): void {
    const { timers, context } = this;
    const now = context.now();
    this.now = now;
    for (let slot = timers.takeDue(now); slot !== NONE; slot = timers.takeDue(now)) {
      const end = this.written.values[slot] + this.ttl;
      if (end <= now) this.drop(slot);
      else timers.set(slot, end);
    }
    if (timers.earliest < Infinity) context.wakeAt(timers.earliest);
  }

  touch(slot: number): void {
    const { timers, now } = this;
    this.written.values[slot] = now;
    if (timers.has(slot)) return;
    if (timers.earliest === Infinity) this.context.wakeAt(now + this.ttl);
    timers.set(slot, now + this.ttl);
  }
}
