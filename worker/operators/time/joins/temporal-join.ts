import { type Batch, isRetraction, RowKind } from '../../../../core/batch/batch.ts';
import { pick } from '../../../../core/batch/select-rows.ts';
import type { TemporalJoinSpec } from '../../../../proto/time-operator-specs.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { TimerField } from '../../../state/fields/timer-field.ts';
import type { KeyedTable } from '../../../state/keyed-table.ts';
import type { OperatorContext, Steps } from '../../operator.ts';
import { TimeSorter } from '../time-sorter.ts';
import { TimedOperator } from '../timed-operator.ts';
import { Timeline } from '../timeline.ts';
import { JoinOutput, LEFT, RIGHT } from './join-output.ts';

/**
 * On event time a left row waits for the watermark, by when its version is known; of the versions
 * behind the watermark only the last is kept. On processing time it meets the latest at once.
 * A deletion is a version too. As in Flink, NULL is a key like any other.
 */
export class TemporalJoin extends TimedOperator {
  private readonly output: JoinOutput;
  private readonly waiting: TimeSorter;
  private readonly keys: KeyedTable;
  private readonly versions: Timeline;
  private readonly pruning: TimerField;

  constructor(
    private readonly spec: TemporalJoinSpec,
    context: OperatorContext,
  ) {
    super(spec.leftTime.clock, context);
    const { types } = context.inputs[RIGHT];
    this.output = new JoinOutput(spec, context);
    this.waiting = new TimeSorter(context, spec.leftKeys);
    this.keys = context.state.keyed('keys', pick(types, spec.rightKeys));
    this.versions = new Timeline(context.state, 'versions', this.keys, types);
    this.pruning = this.keys.timers('pruning');
  }

  protected accept(batch: Batch, side: number): void {
    const { leftTime, rightTime } = this.spec;
    const times = this.timesOf(batch, side === LEFT ? leftTime.column : (rightTime ?? 0));
    if (side === RIGHT) this.addVersions(batch, times);
    else if (this.clock === 'event') this.waiting.add(batch, times, () => false);
    else this.join(batch, times);
  }

  private addVersions(batch: Batch, times: Float64Array): void {
    const store = this.versions.adder(batch);
    this.keys.load(pick(batch.columns, this.spec.rightKeys), batch.length);
    for (let row = 0; row < batch.length; row++) {
      if (batch.kinds?.[row] === RowKind.UPDATE_BEFORE) continue;
      const key = this.keys.findOrAddRow(row);
      store(row, key, times[row]);
      this.pruning.lower(key, times[row]);
    }
  }

  nextDue(): number {
    return Math.min(this.waiting.nextDue, this.pruning.earliest);
  }

  protected *advance(time: number): Steps {
    for (const { batch, times } of this.waiting.takeUntil(time)) {
      this.join(batch, times);
      yield;
    }
    for (let key = this.pruning.takeDue(time); key !== NONE; key = this.pruning.takeDue(time)) {
      this.prune(key, time);
    }
  }

  private join(batch: Batch, times: Float64Array): void {
    const { versions, output } = this;
    const { length } = batch;
    const keys = this.keys.find(pick(batch.columns, this.spec.leftKeys), length);
    const partners = keys.map((key, row) =>
      key === NONE ? NONE : this.versionAt(key, times[row]),
    );
    const pairsWith = (items: Int32Array): Batch => ({
      ...batch,
      columns: [...batch.columns, ...versions.rows.gather(items, length)],
    });
    const pairs = pairsWith(partners);
    const matching = output.matching(pairs).filter((row) => partners[row] !== NONE);
    if (this.spec.type === 'inner') return output.emit(pairs, matching);
    if (this.spec.condition === null) return output.emit(pairs);
    const accepted = new Int32Array(length).fill(NONE);
    for (const row of matching) accepted[row] = partners[row];
    output.emit(pairsWith(accepted));
  }

  private versionAt(key: number, time: number): number {
    const { versions } = this;
    const later = versions.firstFrom(key, time + 1);
    const version = later === NONE ? versions.order.last(key) : versions.order.previous(later);
    return version === NONE || isRetraction(versions.kindOf(version)) ? NONE : version;
  }

  private prune(key: number, time: number): void {
    const { versions } = this;
    const current = this.versionAt(key, time);
    let item = versions.order.first(key);
    while (item !== NONE && versions.timeOf(item) <= time) {
      const next = versions.order.next(item);
      if (item !== current) versions.remove(item);
      item = next;
    }
    if (item !== NONE) this.pruning.set(key, versions.timeOf(item));
    else if (current === NONE) this.keys.remove(key);
  }
}
