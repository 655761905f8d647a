import { type Batch, isRetraction, RowKind } from '../../../core/batch/batch.ts';
import { NO_ROW } from '../../../core/batch/pad-rows.ts';
import type { JoinSpec } from '../../../proto/operator-specs.ts';
import { moreThanOneRow } from '../accumulators/chosen-value.ts';
import type { OperatorContext } from '../operator.ts';
import { type JoinInput, Status, statusOf, type Tallies } from './join-input.ts';
import { JoinOutput } from './join-output.ts';
import { Pairs } from './pairs.ts';

const NO_TALLIES: Tallies = { matches: new Int32Array(0), unknowns: new Int32Array(0) };

/** Joins the rows that arrive on one side with those that the other side has stored. */
export class Probe {
  private readonly type: JoinSpec['type'];
  private readonly pairs: Pairs;
  private readonly output: JoinOutput;
  private readonly emitsPairs: boolean;
  /** A stream corrects a stored row that stood alone. A batch waits until it knows. */
  private readonly corrects: boolean;
  private tallies = NO_TALLIES;
  /** The rows before this one have all their output. */
  private finished = 0;

  constructor(
    spec: JoinSpec,
    private readonly context: OperatorContext,
    private readonly own: JoinInput,
    private readonly other: JoinInput,
  ) {
    this.type = spec.type;
    this.pairs = new Pairs(spec, context, own, other);
    this.output = new JoinOutput(spec.emitted, context, own, other);
    this.emitsPairs = spec.type !== 'semi' && spec.type !== 'anti' && spec.type !== 'mark';
    this.corrects = context.mode === 'streaming';
  }

  /** Emits what the rows change, a round at each step. Gives the partners that each row found. */
  *run(batch: Batch, keys: Int32Array): Generator<void, Tallies, void> {
    const { pairs } = this;
    const { length } = batch;
    if (this.own.isTallied) {
      this.tallies = { matches: new Int32Array(length), unknowns: new Int32Array(length) };
    }
    this.finished = 0;
    for (pairs.start(); ; yield) {
      pairs.nextRound(batch, keys);
      this.joinPairs(batch.kinds);
      this.finishRows(pairs.row, batch.kinds);
      this.output.flush(batch.columns, pairs.stored);
      if (pairs.row === length) return this.tallies;
    }
  }

  /** Emits the first `count` of `rows`, which can have no partner, as the join's type says. */
  emitUnmatched(batch: Batch, rows: Int32Array, count: number): void {
    if (!this.own.showsAlone(Status.UNMATCHED)) return;
    for (let i = 0; i < count; i++) {
      this.output.add(RowKind.INSERT, rows[i], NO_ROW, Status.UNMATCHED, 1);
    }
    this.output.flush(batch.columns, []);
  }

  /** Emits those of the other side's stored rows that stand alone, now that no more can arrive. */
  *emitStoredAlone(): Generator<void, void, void> {
    const { other, output } = this;
    const { batchSize } = this.context;
    if (!other.isTallied) return;
    const alone = other.held.table
      .slots()
      .filter((record) => other.showsAlone(other.statusOf(record)));
    for (let from = 0; from < alone.length; from += batchSize) {
      const records = alone.subarray(from, from + batchSize);
      records.forEach((record, i) => {
        output.add(RowKind.INSERT, NO_ROW, i, other.statusOf(record), other.timesOf(record));
      });
      output.flush([], other.gather(records, records.length));
      yield;
    }
  }

  private joinPairs(kinds: Uint8Array | null): void {
    const { own, other, output } = this;
    const { count, rows, partners, records } = this.pairs;
    const isTallied = own.isTallied || other.isTallied;
    for (let i = 0; i < count; i++) {
      const kind = kinds === null ? RowKind.INSERT : kinds[rows[i]];
      const times = other.timesOf(records[partners[i]]);
      if (isTallied) this.tallyPair(i, kinds, kind, times);
      else output.add(kind, rows[i], partners[i], Status.MATCHED, times);
    }
  }

  private tallyPair(pair: number, kinds: Uint8Array | null, kind: number, times: number): void {
    const { own, other, output, pairs } = this;
    const row = pairs.rows[pair];
    const partner = pairs.partners[pair];
    const record = pairs.records[partner];
    const isUnknown = pairs.unknown[pair] === 1;
    const retracts = isRetraction(kind);
    this.finishRows(row, kinds);
    if (own.isTallied) (isUnknown ? this.tallies.unknowns : this.tallies.matches)[row] += times;

    const before = other.statusOf(record);
    const storedMatches = other.isTallied ? other.tally(record, isUnknown, retracts ? -1 : 1) : 0;
    if (this.type === 'single' && (own.isLeft ? this.tallies.matches[row] : storedMatches) > 1) {
      throw moreThanOneRow();
    }
    const after = other.statusOf(record);
    const corrects = this.corrects && before !== after;
    if (corrects && other.showsAlone(before)) {
      output.add(this.correctionKind(kind, true), NO_ROW, partner, before, times);
    }
    if (this.emitsPairs) {
      // An outer join knows no updates, but for the retractions of a side that is never padded.
      const retraction = own.isTallied ? RowKind.DELETE : kind;
      output.add(retracts ? retraction : RowKind.INSERT, row, partner, Status.MATCHED, times);
    }
    if (corrects && other.showsAlone(after)) {
      output.add(this.correctionKind(kind, false), NO_ROW, partner, after, times);
    }
  }

  private correctionKind(cause: number, retracts: boolean): number {
    if (this.type === 'semi') return cause;
    if (this.type === 'mark') return retracts ? RowKind.UPDATE_BEFORE : RowKind.UPDATE_AFTER;
    return retracts ? RowKind.DELETE : RowKind.INSERT;
  }

  /** Emits those of the rows before `end` that stand alone. */
  private finishRows(end: number, kinds: Uint8Array | null): void {
    const { own, output } = this;
    const { matches, unknowns } = this.tallies;
    if (!own.isTallied) return;
    for (; this.finished < end; this.finished++) {
      const row = this.finished;
      const status = statusOf(matches[row], unknowns[row]);
      if (!own.showsAlone(status)) continue;
      let kind = kinds === null ? RowKind.INSERT : kinds[row];
      if (this.emitsPairs) kind = isRetraction(kind) ? RowKind.DELETE : RowKind.INSERT;
      output.add(kind, row, NO_ROW, status, 1);
    }
  }
}
