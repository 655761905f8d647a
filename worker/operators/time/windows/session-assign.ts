import type { Batch } from '../../../../core/batch/batch.ts';
import { pick } from '../../../../core/batch/select-rows.ts';
import type { WindowSpec } from '../../../../proto/time-operator-specs.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { OperatorContext, Steps } from '../../operator.ts';
import { TimedOperator } from '../timed-operator.ts';
import { Timeline } from '../timeline.ts';
import { Sessions } from './sessions.ts';
import { WallClock } from './wall-clock.ts';

/** SESSION with no aggregate: a row waits until its session closes, since only then is it known. */
export class SessionAssign extends TimedOperator {
  private readonly wall: WallClock;
  private readonly sessions: Sessions;
  private readonly waiting: Timeline;

  constructor(
    private readonly spec: WindowSpec,
    gap: number,
    context: OperatorContext,
  ) {
    super(spec.time.clock, context);
    const { types } = context.inputs[0];
    this.wall = new WallClock(spec.time, context.settings);
    this.sessions = new Sessions(context.state, pick(types, spec.partition), gap, this.wall);
    this.waiting = new Timeline(context.state, 'waiting', this.sessions.keys, types);
  }

  protected accept(batch: Batch): void {
    const { sessions, passed } = this;
    const times = this.wall.readingsAt(this.timesOf(batch, this.spec.time.column), batch.length);
    const store = this.waiting.adder(batch);
    const absorb = (_: number, from: number): void => sessions.records.remove(from);
    sessions.keys.load(pick(batch.columns, this.spec.partition), batch.length);
    for (let row = 0; row < batch.length; row++) {
      if (Number.isNaN(times[row])) continue;
      const session = sessions.place(row, times[row], passed, absorb);
      if (session === NONE) this.context.dropLate(batch, row, 0);
      else store(row, sessions.records.parentOf(session), times[row]);
    }
  }

  nextDue(): number {
    return this.sessions.closing.earliest;
  }

  protected *advance(time: number): Steps {
    const { sessions, waiting } = this;
    while (sessions.closing.peekDue(time) !== NONE) {
      const items: number[] = [];
      const owners: number[] = [];
      const closed: number[] = [];
      while (items.length < this.context.batchSize) {
        const session = sessions.closing.peekDue(time);
        if (session === NONE) break;
        const key = sessions.records.parentOf(session);
        const item = waiting.order.first(key);
        if (item === NONE || waiting.timeOf(item) >= sessions.endOf(session)) {
          closed.push(sessions.closing.takeDue(time));
          continue;
        }
        waiting.order.unlink(key, item);
        items.push(item);
        owners.push(session);
      }
      this.emit(Int32Array.from(items), owners);
      for (const item of items) waiting.items.remove(item);
      for (const session of closed) sessions.remove(session);
      yield;
    }
  }

  private emit(items: Int32Array, owners: readonly number[]): void {
    const starts = Float64Array.from(owners, (session) => this.sessions.startOf(session));
    const ends = Float64Array.from(owners, (session) => this.sessions.endOf(session));
    const batch = this.waiting.batchOf(items);
    const added = this.wall.windowColumns(starts, ends, this.context.outputTypes);
    this.context.emit({ ...batch, columns: [...batch.columns, ...added] });
  }
}
