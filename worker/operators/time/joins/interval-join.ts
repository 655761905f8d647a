import type { Batch } from '../../../../core/batch/batch.ts';
import { gatherBatch, gatherColumn, pick } from '../../../../core/batch/select-rows.ts';
import type { IntervalJoinSpec } from '../../../../proto/time-operator-specs.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { NumberField } from '../../../state/fields/number-field.ts';
import type { TimerField } from '../../../state/fields/timer-field.ts';
import type { KeyedTable } from '../../../state/keyed-table.ts';
import type { OperatorContext, Steps } from '../../operator.ts';
import { TimedOperator } from '../timed-operator.ts';
import { Timeline } from '../timeline.ts';
import { JoinOutput, keepsUnmatched, LEFT, RIGHT, sideBySide } from './join-output.ts';

interface Side {
  readonly column: number;
  readonly held: Timeline;
  /** Only where unmatched rows are emitted. */
  readonly matched: NumberField<Uint8Array> | null;
  /** A row's partners are from this long after it, up to `latest` after it. */
  readonly earliest: number;
  readonly latest: number;
}

/** Holds each row for as long as a partner may still come. An unmatched row is emitted after that. */
export class IntervalJoin extends TimedOperator {
  readonly watermarkDelay: number;
  private readonly output: JoinOutput;
  private readonly keys: KeyedTable;
  private readonly expiry: TimerField;
  private readonly sides: readonly Side[];

  constructor(spec: IntervalJoinSpec, context: OperatorContext) {
    super(spec.leftTime.clock, context);
    const { state, inputs } = context;
    this.watermarkDelay = Math.max(-spec.lower, spec.upper, 0) + 1;
    this.output = new JoinOutput(spec, context);
    this.keys = state.keyed('keys', pick(inputs[LEFT].types, spec.leftKeys));
    this.expiry = this.keys.timers('expiry');
    const sides = [
      { name: 'left', column: spec.leftTime.column, earliest: -spec.upper, latest: -spec.lower },
      { name: 'right', column: spec.rightTime.column, earliest: spec.lower, latest: spec.upper },
    ];
    this.sides = sides.map(({ name, ...reach }, side) => {
      const held = new Timeline(state, name, this.keys, inputs[side].types);
      const matched = keepsUnmatched(spec.type, side) ? held.items.numbers('matched', 'u8') : null;
      return { ...reach, held, matched };
    });
  }

  protected *accept(batch: Batch, side: number): Steps {
    const own = this.sides[side];
    const times = this.timesOf(batch, own.column);
    const unmatchable = this.output.unmatchable(batch, side);
    const matched = new Uint8Array(batch.length);
    const { held } = this.sides[1 - side];
    const rows: number[] = [];
    const partners: number[] = [];
    this.keys.load(pick(batch.columns, this.output.keysOf(side)), batch.length);
    for (let row = 0; row < batch.length && held.items.size > 0; row++) {
      const key = unmatchable[row] === 1 ? NONE : this.keys.findRow(row);
      if (key === NONE) continue;
      let item = held.firstFrom(key, times[row] + own.earliest);
      while (item !== NONE && held.timeOf(item) <= times[row] + own.latest) {
        rows.push(row);
        partners.push(item);
        item = held.order.next(item);
        if (rows.length < this.context.batchSize) continue;
        this.emitPairs(batch, side, rows.splice(0), partners.splice(0), matched);
        yield;
      }
    }
    if (rows.length > 0) this.emitPairs(batch, side, rows, partners, matched);
    this.hold(batch, side, times, unmatchable, matched);
  }

  private emitPairs(
    batch: Batch,
    side: number,
    rows: readonly number[],
    partners: readonly number[],
    matched: Uint8Array,
  ): void {
    const other = this.sides[1 - side];
    const { length } = rows;
    const picked = Int32Array.from(rows);
    const own = batch.columns.map((column) => gatherColumn(column, picked, length));
    const stored = other.held.rows.gather(Int32Array.from(partners), length);
    const pairs = { length, columns: sideBySide(side, own, stored), kinds: null };
    const matching = this.output.matching(pairs);
    for (const pair of matching) {
      matched[rows[pair]] = 1;
      if (other.matched !== null) other.matched.values[partners[pair]] = 1;
    }
    this.output.emit(pairs, matching);
  }

  private hold(
    batch: Batch,
    side: number,
    times: Float64Array,
    unmatchable: Uint8Array,
    matched: Uint8Array,
  ): void {
    const { passed } = this;
    const own = this.sides[side];
    const store = own.held.adder(batch);
    const alone: number[] = [];
    for (let row = 0; row < batch.length; row++) {
      const expiry = expiryOf(own, times[row]);
      if (unmatchable[row] === 0 && expiry > passed) {
        const key = this.keys.findOrAddRow(row);
        const item = store(row, key, times[row]);
        if (own.matched !== null) own.matched.values[item] = matched[row];
        this.expiry.lower(key, expiry);
      } else if (matched[row] === 0) {
        if (own.matched !== null) alone.push(row);
        else if (unmatchable[row] === 0 && times[row] <= passed) {
          this.context.dropLate(batch, row, side);
        }
      }
    }
    if (alone.length === 0) return;
    this.output.emitAlone(gatherBatch(batch, Int32Array.from(alone), alone.length), side);
  }

  nextDue(): number {
    return this.expiry.earliest;
  }

  protected *advance(time: number): Steps {
    if (time === Infinity && this.sides.every(({ matched }) => matched === null)) {
      return this.context.state.clear();
    }
    while (this.expiry.peekDue(time) !== NONE) {
      const expired: number[][] = [[], []];
      const keys = this.expiry.takeAllDue(time, this.context.batchSize);
      const nextExpiries = Float64Array.from(keys, (key) =>
        Math.min(this.expire(key, LEFT, time, expired), this.expire(key, RIGHT, time, expired)),
      );
      for (const side of [LEFT, RIGHT]) yield* this.release(side, expired[side]);
      keys.forEach((key, i) => {
        if (nextExpiries[i] === Infinity) this.keys.remove(key);
        else this.expiry.set(key, nextExpiries[i]);
      });
    }
  }

  /** Unlinks a key's expired rows of one side, and tells when the next one expires. */
  private expire(key: number, side: number, time: number, expired: number[][]): number {
    const own = this.sides[side];
    const { order } = own.held;
    for (let item = order.first(key); item !== NONE; item = order.first(key)) {
      const expiry = expiryOf(own, own.held.timeOf(item));
      if (expiry > time) return expiry;
      order.unlink(key, item);
      expired[side].push(item);
    }
    return Infinity;
  }

  private *release(side: number, items: readonly number[]): Generator<void> {
    const { held, matched } = this.sides[side];
    const { batchSize } = this.context;
    const alone = Int32Array.from(
      matched ? items.filter((item) => matched.values[item] === 0) : [],
    );
    for (let from = 0; from < alone.length; from += batchSize) {
      this.output.emitAlone(held.batchOf(alone.subarray(from, from + batchSize)), side);
      yield;
    }
    for (const item of items) held.items.remove(item);
  }
}

/** One past the latest partner, since a row exactly at the watermark still finds its own. */
function expiryOf({ latest }: Side, time: number): number {
  return time + latest + 1;
}
