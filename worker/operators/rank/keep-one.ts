import { type Batch, RowKind } from '../../../core/batch/batch.ts';
import { gatherBatch, pick } from '../../../core/batch/select-rows.ts';
import type { MiniBatch } from '../../../proto/operator-specs.ts';
import type { RowField } from '../../state/fields/row-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import type { RecordTable } from '../../state/record-table.ts';
import { allAdded } from '../accumulators/accumulator.ts';
import { bigintColumn } from '../accumulators/number-columns.ts';
import { Lifetime } from '../lifetime.ts';
import { MiniBatchBuffer } from '../mini-batch.ts';
import type { Operator, OperatorContext, Steps } from '../operator.ts';
import { RowOutput } from '../row-output.ts';
import { SlotMarks } from '../slot-marks.ts';
import { type Contest, Outcome } from './contests.ts';

export interface KeepOneOptions {
  readonly keys: readonly number[];
  readonly ttl: number;
  readonly emitsRank: boolean;
  readonly miniBatch: MiniBatch | null;
  /** Whether the first row of a key is never replaced. */
  readonly firstStays: boolean;
  /** Whether a winner may equal the row that it replaces, and is then no change. */
  readonly skipsEqual: boolean;
  /** Whether the output has event time, so that no row may be held back past a watermark. */
  readonly timed: boolean;
  contest(table: RecordTable): Contest;
}

/** Fills in the rows that did not lose, and their kinds. Gives their number. */
function pickWinners(outcomes: Uint8Array, winners: Int32Array, kinds: Uint8Array): number {
  let count = 0;
  for (let row = 0; row < outcomes.length; row++) {
    if (outcomes[row] === Outcome.LOSES) continue;
    kinds[count] = outcomes[row] === Outcome.OPENS ? RowKind.INSERT : RowKind.UPDATE_AFTER;
    winners[count++] = row;
  }
  return count;
}

/** One row for each key of an append stream: deduplication, and a top-N of one. */
export class KeepOne implements Operator {
  private readonly table: KeyedTable;
  private readonly contest: Contest;
  private readonly lifetime: Lifetime | null;
  /** Null where winners go straight out and are never needed again. */
  private readonly kept: Readonly<{ rows: RowField; output: RowOutput }> | null = null;
  private readonly buffer: MiniBatchBuffer | null;
  private readonly marks: SlotMarks;

  constructor(
    private readonly options: KeepOneOptions,
    private readonly context: OperatorContext,
  ) {
    const { keys, ttl, emitsRank, miniBatch, firstStays, skipsEqual } = options;
    const [{ types }] = context.inputs;
    const keepsRows = !firstStays && (context.changelog !== 'upsert' || skipsEqual || !!miniBatch);
    // Under two names, so that a job which needs the rows is never restored from one without.
    const table = context.state.keyed(keepsRows ? 'rows' : 'keys', pick(types, keys));
    this.table = table;
    this.contest = options.contest(table);
    this.lifetime = Lifetime.of(table, ttl, context, (slot) => table.remove(slot));
    this.marks = new SlotMarks(table);
    if (keepsRows) {
      const rows = table.rows('row', types);
      this.kept = { rows, output: new RowOutput(rows, context, emitsRank) };
    }
    this.buffer =
      miniBatch && keepsRows && context.mode === 'streaming'
        ? new MiniBatchBuffer(miniBatch, context, (batches) => this.fold(batches))
        : null;
  }

  onBatch(batch: Batch): void {
    if (this.buffer) return this.buffer.add(batch);
    this.lifetime?.expire();
    const { slots, outcomes } = this.judge(batch);
    if (this.kept === null) return this.forward(batch, outcomes);
    const { rows, output } = this.kept;
    const source = rows.source(batch.columns, batch.length);
    const emits = this.context.mode === 'streaming';
    const skipsEqual = emits && this.options.skipsEqual && this.lifetime === null;
    for (let row = 0; row < batch.length; row++) {
      const slot = slots[row];
      const replaces = outcomes[row] === Outcome.REPLACES;
      if (outcomes[row] === Outcome.LOSES) continue;
      if (replaces && skipsEqual && rows.equals(slot, source, row)) continue;
      if (replaces && emits) output.add(RowKind.UPDATE_BEFORE, slot);
      rows.write(slot, source, row);
      if (emits) output.add(replaces ? RowKind.UPDATE_AFTER : RowKind.INSERT, slot);
    }
    output.flush();
  }

  onWatermark(): void {
    if (this.options.timed) this.buffer?.flush();
  }

  onClock(now: number): void {
    this.buffer?.onClock(now);
    this.lifetime?.expire();
  }

  onBarrier(): void {
    this.buffer?.flush();
  }

  onEnd(): Steps {
    this.buffer?.flush();
    if (this.context.mode === 'batch') return this.kept?.output.insertAll(this.table.slots());
  }

  private judge(batch: Batch): { slots: Int32Array; outcomes: Uint8Array } {
    const { lifetime } = this;
    const keys = pick(batch.columns, this.options.keys);
    const slots = this.table.findOrAdd(keys, batch.length);
    const outcomes = this.contest(batch, slots);
    if (lifetime !== null) {
      for (let row = 0; row < batch.length; row++) {
        if (outcomes[row] !== Outcome.LOSES) lifetime.touch(slots[row]);
      }
    }
    return { slots, outcomes };
  }

  private forward(batch: Batch, outcomes: Uint8Array): void {
    const winners = new Int32Array(batch.length);
    const kinds = new Uint8Array(batch.length);
    const length = pickWinners(outcomes, winners, kinds);
    const { columns } = length === batch.length ? batch : gatherBatch(batch, winners, length);
    const ranks = this.options.emitsRank ? [bigintColumn(allAdded(length), length)] : [];
    const updates = !this.options.firstStays;
    this.context.emit({ length, columns: [...columns, ...ranks], kinds: updates ? kinds : null });
  }

  /** Emits only the last winner of each key. */
  private fold(batches: readonly Batch[]): void {
    if (this.kept === null) return;
    const { marks } = this;
    const { rows, output } = this.kept;
    this.lifetime?.expire();
    marks.startRound();
    const lastBatch: number[] = [];
    const lastRow: number[] = [];
    batches.forEach((batch, i) => {
      const { slots, outcomes } = this.judge(batch);
      for (let row = 0; row < batch.length; row++) {
        if (outcomes[row] === Outcome.LOSES) continue;
        const key = marks.numberOf(slots[row]);
        lastBatch[key] = i;
        lastRow[key] = row;
      }
    });
    const sources = batches.map(({ columns, length }) => rows.source(columns, length));
    marks.slots().forEach((slot, key) => {
      const source = sources[lastBatch[key]];
      const replaces = rows.lengthOf(slot) > 0;
      if (replaces && this.lifetime === null && rows.equals(slot, source, lastRow[key])) return;
      if (replaces) output.add(RowKind.UPDATE_BEFORE, slot);
      rows.write(slot, source, lastRow[key]);
      output.add(replaces ? RowKind.UPDATE_AFTER : RowKind.INSERT, slot);
    });
    output.flush();
  }
}
