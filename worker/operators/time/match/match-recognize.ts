import { viewOf } from '../../../../core/batch/arrays.ts';
import type { Batch } from '../../../../core/batch/batch.ts';
import { pick } from '../../../../core/batch/select-rows.ts';
import type { MatchSpec } from '../../../../proto/time-operator-specs.ts';
import type { BytesField } from '../../../state/fields/bytes-field.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { NumberField } from '../../../state/fields/number-field.ts';
import type { TimerField } from '../../../state/fields/timer-field.ts';
import type { KeyedTable } from '../../../state/keyed-table.ts';
import type { OperatorContext, Steps } from '../../operator.ts';
import { RowHistory } from '../row-history.ts';
import { TimeSorter } from '../time-sorter.ts';
import { TimedOperator } from '../timed-operator.ts';
import { decodeAttempts, encodeAttempts } from './attempt.ts';
import { compilePattern } from './automaton.ts';
import { MatchExpressions } from './match-expressions.ts';
import { MatchOutput } from './match-output.ts';
import { type Matching, PartitionMatcher } from './partition-matcher.ts';

/**
 * A partition's state is its attempts and the rows that they have taken. Both are unpacked for the
 * partitions that a batch touches, and put back after it.
 */
export class MatchRecognize extends TimedOperator {
  private readonly matching: Matching;
  private readonly output: MatchOutput;
  private readonly sorter: TimeSorter;
  private readonly partitions: KeyedTable;
  private readonly history: RowHistory;
  private readonly attempts: BytesField;
  private readonly matches: NumberField<Float64Array>;
  private readonly deadlines: TimerField;
  /** How many rows before a match PREV can read. */
  private readonly lookBehind: number;
  /** Whether a partition with no attempts can be forgotten. */
  private readonly forgets: boolean;

  constructor(
    private readonly spec: MatchSpec,
    context: OperatorContext,
  ) {
    super(spec.time.clock, context);
    const { pattern } = spec;
    const { types } = context.inputs[0];
    const expressions = new MatchExpressions(pattern, context);
    this.output = new MatchOutput(spec, expressions, context);
    this.matching = {
      pattern,
      expressions,
      automaton: compilePattern(pattern.pattern),
      onMatch: (partition, last) => this.output.add(partition, last),
    };
    this.sorter = new TimeSorter(context, spec.partition, spec.order.slice(1));
    this.partitions = context.state.keyed('partitions', pick(types, spec.partition));
    this.history = new RowHistory(context.state, 'taken', this.partitions, types);
    this.attempts = this.partitions.bytes('attempts');
    this.matches = this.partitions.numbers('matches', 'f64');
    this.deadlines = this.partitions.timers('deadline');
    const offsets = pattern.terms.map((term) => (term.kind === 'previous' ? term.offset : 0));
    this.lookBehind = Math.max(0, ...offsets);
    this.forgets =
      this.lookBehind === 0 && !pattern.terms.some(({ kind }) => kind === 'matchNumber');
  }

  protected accept(batch: Batch): void {
    const times = this.timesOf(batch, this.spec.time.column);
    const { passed } = this;
    if (this.clock === 'processing') this.match(batch, times);
    else this.sorter.add(batch, times, (row) => times[row] <= passed);
  }

  nextDue(): number {
    return Math.min(this.sorter.nextDue, this.deadlines.earliest);
  }

  protected *advance(time: number): Steps {
    for (const { batch, times } of this.sorter.takeUntil(time)) {
      this.match(batch, times);
      yield;
    }
    while (this.deadlines.peekDue(time) !== NONE) {
      yield* this.passTime(this.deadlines.takeAllDue(time, this.context.batchSize), time);
    }
  }

  *onEnd(): Steps {
    yield* this.passTime(this.partitions.slots(), Infinity);
  }

  private *passTime(partitions: Int32Array, time: number): Generator<void> {
    const { batchSize } = this.context;
    for (let from = 0; from < partitions.length; from += batchSize) {
      const { batch, matchers } = this.unpack(partitions.subarray(from, from + batchSize), null);
      for (const matcher of matchers.values()) matcher.passTime(time);
      this.finish(batch, matchers);
      yield;
    }
  }

  private match(input: Batch, times: Float64Array): void {
    const keys = pick(input.columns, this.spec.partition);
    const partitions = this.partitions.findOrAdd(keys, input.length);
    const { batch, matchers } = this.unpack(new Set(partitions), input);
    partitions.forEach((partition, row) => matchers.get(partition)?.take(row, times[row]));
    this.finish(batch, matchers);
  }

  /** One batch of the input's rows and then the partitions' own, and a matcher over it for each. */
  private unpack(
    partitions: Iterable<number>,
    input: Batch | null,
  ): { batch: Batch; matchers: Map<number, PartitionMatcher> } {
    const { rows, list } = this.history;
    const collected = rows.collector();
    if (input !== null) {
      const source = rows.source(input.columns, input.length);
      for (let row = 0; row < input.length; row++) collected.addInput(source, row);
    }
    const held = [...partitions].map((partition) => {
      const positions: number[] = [];
      const times: number[] = [];
      for (let item = list.first(partition); item !== NONE; item = list.next(item)) {
        positions.push(collected.length);
        times.push(this.history.timeOf(item));
        collected.addStored(rows, item);
      }
      return { partition, positions, times };
    });
    const batch = { length: collected.length, columns: collected.finish(), kinds: null };
    const matchers = held.map(({ partition, positions, times }) => {
      const attempts = decodeAttempts(this.attempts.bytesAt(partition));
      const number = this.matches.values[partition] + 1;
      const matcher = new PartitionMatcher(
        this.matching,
        batch,
        positions,
        times,
        attempts,
        number,
      );
      return [partition, matcher] as const;
    });
    return { batch, matchers: new Map(matchers) };
  }

  private finish(batch: Batch, matchers: ReadonlyMap<number, PartitionMatcher>): void {
    const { history } = this;
    const source = history.rows.source(batch.columns, batch.length);
    for (const [partition, { rows, times, attempts, matchNumber, deadline }] of matchers) {
      const firstKept = Math.max((attempts.at(0)?.start ?? rows.length) - this.lookBehind, 0);
      for (let row = Math.max(history.lengthOf(partition), firstKept); row < rows.length; row++) {
        history.push(partition, source, rows[row], times[row]);
      }
      history.trim(partition, rows.length - firstKept);
      const encoded = encodeAttempts(attempts, firstKept);
      this.attempts.set(partition, viewOf(encoded), 0, encoded.byteLength);
      this.matches.values[partition] = matchNumber - 1;
      if (deadline === Infinity) this.deadlines.release(partition);
      else this.deadlines.set(partition, deadline);
      if (attempts.length === 0 && this.forgets) this.partitions.remove(partition);
    }
    this.output.flush(batch);
  }
}
