import type { Batch } from '../../../core/batch/batch.ts';
import type { JoinSpec } from '../../../proto/operator-specs.ts';
import { NONE } from '../../state/fields/field.ts';
import { Lifetime } from '../lifetime.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { JoinInput } from './join-input.ts';
import { JoinKeys } from './join-keys.ts';
import { Probe } from './probe.ts';

/** Each side stores its rows, and each row that arrives meets those that the other has stored. */
export class StreamingJoin implements Operator {
  private readonly keys: JoinKeys;
  private readonly sides: readonly JoinInput[];
  private readonly probes: readonly Probe[];
  private readonly lifetimes: readonly (Lifetime | null)[];
  private readonly ended = [false, false];

  constructor(spec: JoinSpec, context: OperatorContext) {
    this.keys = new JoinKeys(spec, context);
    const sides = [0, 1].map((input) => new JoinInput(input, spec, context, this.keys.table));
    this.sides = sides;
    this.probes = sides.map((side, input) => new Probe(spec, context, side, sides[1 - input]));
    this.lifetimes = [spec.left, spec.right].map(({ ttl }, input) =>
      Lifetime.of(sides[input].held.table, ttl, context, (record) => this.drop(input, record)),
    );
  }

  *onBatch(batch: Batch, input: number): Generator<void, void, void> {
    this.onClock();
    // Once the other input has ended, nothing will ever ask for this one's rows.
    const stores = !this.ended[1 - input];
    const keys = this.keys.slotsOf(batch, input, stores);
    const tallies = yield* this.probes[input].run(batch, keys);
    if (!stores) return;
    const lifetime = this.lifetimes[input];
    const touch = lifetime === null ? undefined : (record: number): void => lifetime.touch(record);
    this.sides[input].store(batch, keys, tallies, touch);
    if (batch.kinds !== null) for (const key of keys) if (key !== NONE) this.dropIfEmpty(key);
  }

  onClock(): void {
    for (const lifetime of this.lifetimes) lifetime?.expire();
  }

  onInputEnd(input: number): void {
    this.ended[input] = true;
  }

  private drop(input: number, record: number): void {
    const side = this.sides[input];
    const key = side.held.table.parentOf(record);
    side.remove(record);
    this.dropIfEmpty(key);
  }

  private dropIfEmpty(key: number): void {
    const { table } = this.keys;
    const [left, right] = this.sides;
    if (left.list.first(key) === NONE && right.list.first(key) === NONE && table.has(key)) {
      table.remove(key);
    }
  }
}
