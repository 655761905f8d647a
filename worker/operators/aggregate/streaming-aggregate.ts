import { type Batch, isRetraction } from '../../../core/batch/batch.ts';
import type { AggregateSpec } from '../../../proto/operator-specs.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import { allAdded } from '../accumulators/accumulator.ts';
import { Lifetime } from '../lifetime.ts';
import { MiniBatchBuffer } from '../mini-batch.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { SlotMarks } from '../slot-marks.ts';
import { changesOf, transitionOf } from './group-changes.ts';
import { Groups } from './groups.ts';

/** GROUP BY that keeps its results up to date: after every row, or after every mini-batch. */
export class StreamingAggregate implements Operator {
  private readonly groups: Groups;
  /** A group is deleted when its last row is taken back. */
  private readonly rowCounts: NumberField<Float64Array>;
  private readonly marks: SlotMarks;
  private readonly lifetime: Lifetime | null;
  private readonly buffer: MiniBatchBuffer | null;
  private readonly retracts: boolean;
  /** With a TTL even an equal result is emitted, to keep alive the state that follows. */
  private readonly refreshes: boolean;
  private readonly countsRows: boolean;

  constructor(
    private readonly spec: AggregateSpec,
    private readonly context: OperatorContext,
  ) {
    const groups = new Groups(spec, context, context.state);
    this.groups = groups;
    this.rowCounts = groups.table.numbers('rows', 'f64');
    this.marks = new SlotMarks(groups.table);
    this.lifetime = Lifetime.of(groups.table, spec.ttl, context, (slot) => groups.remove(slot));
    this.buffer =
      spec.miniBatch && new MiniBatchBuffer(spec.miniBatch, context, (all) => this.fold(all));
    this.retracts = context.inputs[0].changelog !== 'append';
    this.refreshes = this.lifetime !== null && context.changelog !== 'append';
    this.countsRows = spec.calls.some(
      ({ name, args, filter }) => name === 'COUNT' && args.length === 0 && !filter,
    );
  }

  onBatch(batch: Batch): void {
    if (this.buffer) this.buffer.add(batch);
    else if (this.spec.phase === 'final') this.fold([batch]);
    else this.follow(batch);
  }

  onClock(now: number): void {
    this.buffer?.onClock(now);
    this.lifetime?.expire();
  }

  onBarrier(): void {
    this.buffer?.flush();
  }

  onEnd(): void {
    this.buffer?.flush();
  }

  /** Emits the change that each row makes. */
  private follow(batch: Batch): void {
    const { groups, context } = this;
    this.lifetime?.expire();
    const slots = groups.slotsOf(batch);
    const transitions = new Uint8Array(batch.length);
    const signs = this.countRows(batch, slots, transitions);
    const everyUpdate = this.refreshes || this.countsRows;
    const looksBack = !everyUpdate || this.retracts || context.changelog === 'retract';
    this.marks.startRound();
    const before = looksBack ? this.earlierResults(slots) : slots;
    const opening = this.marks.slots();
    const results = groups.accumulators.accumulateRunning(batch, slots, opening, signs);
    const keys = groups.keyColumns(batch);
    const steps = { transitions, keys, results, before, offset: opening.length };
    context.emit(changesOf(steps, context.changelog, everyUpdate));
    this.settle(slots);
  }

  /** For each row, where `accumulateRunning` will put the results that its group had before it. */
  private earlierResults(slots: Int32Array): Int32Array {
    const { marks } = this;
    const before = new Int32Array(slots.length);
    for (let i = 0; i < slots.length; i++) before[i] = marks.numberOf(slots[i]);
    const latest = new Int32Array(marks.count);
    for (let group = 0; group < latest.length; group++) latest[group] = group;
    for (let i = 0; i < slots.length; i++) {
      const group = before[i];
      before[i] = latest[group];
      latest[group] = latest.length + i;
    }
    return before;
  }

  /** Emits one change for each group that the batches touch. */
  private fold(batches: readonly Batch[]): void {
    const { groups, marks, context } = this;
    this.lifetime?.expire();
    marks.startRound();
    const slotsByBatch = batches.map((batch) => groups.slotsOf(batch));
    for (const slots of slotsByBatch)
      for (let i = 0; i < slots.length; i++) marks.numberOf(slots[i]);
    const touched = marks.slots();
    const count = touched.length;
    const rowCounts = this.rowCounts.values;
    const transitions = new Uint8Array(count);
    const before = new Int32Array(count);
    for (let i = 0; i < count; i++) transitions[i] = Math.sign(rowCounts[touched[i]]);
    const results = groups.accumulators.resultsAround(touched, () => {
      batches.forEach((batch, i) => {
        groups.accumulate(batch, slotsByBatch[i], this.countRows(batch, slotsByBatch[i], null));
      });
    });
    for (let i = 0; i < count; i++) {
      transitions[i] = transitionOf(transitions[i], rowCounts[touched[i]]);
      before[i] = i;
    }
    const keys = groups.table.keysOf(touched, count);
    const steps = { transitions, keys, results, before, offset: count };
    context.emit(changesOf(steps, context.changelog, this.refreshes));
    this.settle(touched);
  }

  /** Gives each row's sign. A retraction from a group that has expired counts for nothing. */
  private countRows(batch: Batch, slots: Int32Array, transitions: Uint8Array | null): Int32Array {
    const { kinds, length } = batch;
    const rowCounts = this.rowCounts.values;
    const signs = kinds === null ? allAdded(length) : new Int32Array(length);
    for (let i = 0; i < length; i++) {
      const before = rowCounts[slots[i]];
      if (kinds !== null) signs[i] = isRetraction(kinds[i]) ? -Math.sign(before) : 1;
      rowCounts[slots[i]] = before + signs[i];
      if (transitions !== null) transitions[i] = transitionOf(before, before + signs[i]);
    }
    return signs;
  }

  private settle(slots: Int32Array): void {
    const { groups, lifetime } = this;
    if (!this.retracts && lifetime === null) return;
    for (let i = 0; i < slots.length; i++) {
      const slot = slots[i];
      if (this.rowCounts.values[slot] > 0) lifetime?.touch(slot);
      else if (groups.table.has(slot)) groups.remove(slot);
    }
  }
}
