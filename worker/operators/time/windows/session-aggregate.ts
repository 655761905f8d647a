import type { Batch } from '../../../../core/batch/batch.ts';
import { pick } from '../../../../core/batch/select-rows.ts';
import type { WindowAggregateSpec } from '../../../../proto/time-operator-specs.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { Accumulators } from '../../accumulators/accumulators.ts';
import type { OperatorContext, Steps } from '../../operator.ts';
import { TimedOperator } from '../timed-operator.ts';
import { Sessions } from './sessions.ts';
import { WindowResults } from './window-results.ts';

export class SessionAggregate extends TimedOperator {
  private readonly output: WindowResults;
  private readonly sessions: Sessions;
  private readonly accumulators: Accumulators;

  constructor(
    private readonly spec: WindowAggregateSpec,
    gap: number,
    context: OperatorContext,
  ) {
    super(spec.time.clock, context);
    this.output = new WindowResults(spec, context);
    const keyTypes = pick(context.inputs[0].types, spec.keys);
    this.sessions = new Sessions(context.state, keyTypes, gap, this.output.wall);
    this.accumulators = this.output.accumulatorsOn(this.sessions.records);
  }

  protected accept(batch: Batch): void {
    const { sessions, passed, spec } = this;
    const times = this.output.wall.readingsAt(this.timesOf(batch, spec.time.column), batch.length);
    const slots = new Int32Array(batch.length).fill(NONE);
    const absorbers = new Map<number, number>();
    const absorb = (into: number, from: number): void => void absorbers.set(from, into);
    sessions.keys.load(pick(batch.columns, spec.keys), batch.length);
    for (let row = 0; row < batch.length; row++) {
      if (Number.isNaN(times[row])) continue;
      slots[row] = sessions.place(row, times[row], passed, absorb);
      if (slots[row] === NONE) this.context.dropLate(batch, row, 0);
    }
    this.accumulators.accumulate(batch, slots);
    if (absorbers.size > 0) this.merge(absorbers);
  }

  /** A session that absorbed another may have been absorbed in turn, later in the batch. */
  private merge(absorbers: Map<number, number>): void {
    const absorbed = Int32Array.from(absorbers.keys());
    for (const [from, into] of [...absorbers].reverse()) {
      absorbers.set(from, absorbers.get(into) ?? into);
    }
    const survivors = Int32Array.from(absorbers.values());
    this.accumulators.merge(survivors, this.accumulators, absorbed, absorbed.length);
    for (const session of absorbed) {
      this.accumulators.release(session);
      this.sessions.records.remove(session);
    }
  }

  nextDue(): number {
    return this.sessions.closing.earliest;
  }

  protected *advance(time: number): Steps {
    const { sessions, accumulators } = this;
    while (sessions.closing.peekDue(time) !== NONE) {
      const closed = sessions.closing.takeAllDue(time, this.context.batchSize);
      const owners = closed.map((session) => sessions.records.parentOf(session));
      this.output.emit({
        keys: sessions.keys.keysOf(owners, owners.length),
        results: accumulators.results(closed, closed.length),
        starts: Float64Array.from(closed, (session) => sessions.startOf(session)),
        ends: Float64Array.from(closed, (session) => sessions.endOf(session)),
      });
      for (const session of closed) {
        accumulators.release(session);
        sessions.remove(session);
      }
      yield;
    }
  }
}
