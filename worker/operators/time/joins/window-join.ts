import { type Batch, isRetraction } from '../../../../core/batch/batch.ts';
import { pick } from '../../../../core/batch/select-rows.ts';
import type { WindowJoinSpec } from '../../../../proto/time-operator-specs.ts';
import type { RowSource } from '../../../state/encoding/row-codec.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { NumberField } from '../../../state/fields/number-field.ts';
import type { RowField } from '../../../state/fields/row-field.ts';
import { RecordList } from '../../../state/record-list.ts';
import type { ChildTable } from '../../../state/record-table.ts';
import type { OperatorContext, Steps } from '../../operator.ts';
import { millisIn, TimedOperator } from '../timed-operator.ts';
import { OpenWindows } from '../windows/open-windows.ts';
import { WallClock } from '../windows/wall-clock.ts';
import { JoinOutput, keepsUnmatched, LEFT, RIGHT } from './join-output.ts';

interface Side {
  readonly items: ChildTable;
  readonly rows: RowField;
  readonly list: RecordList;
}

/** Holds both sides of each window, and joins them as it closes. */
export class WindowJoin extends TimedOperator {
  private readonly output: JoinOutput;
  private readonly windows: OpenWindows;
  private readonly hasNullKey: NumberField<Uint8Array>;
  private readonly sides: readonly Side[];

  constructor(
    private readonly spec: WindowJoinSpec,
    context: OperatorContext,
  ) {
    super(spec.leftEnd.clock, context);
    const { state, inputs } = context;
    const wall = new WallClock(spec.leftEnd, context.settings);
    this.output = new JoinOutput(spec, context);
    this.windows = new OpenWindows(state, pick(inputs[LEFT].types, spec.leftKeys), 1, wall);
    const { records } = this.windows;
    this.hasNullKey = records.numbers('has null key', 'u8');
    this.sides = ['left', 'right'].map((name, side) => {
      const items = state.children(name, records);
      const rows = items.rows('row', inputs[side].types);
      return { items, rows, list: new RecordList(name, records, items) };
    });
  }

  protected accept(batch: Batch, side: number): void {
    const { columns, length, kinds } = batch;
    const own = this.sides[side];
    const { column } = side === LEFT ? this.spec.leftEnd : this.spec.rightEnd;
    const keys = pick(columns, this.output.keysOf(side));
    const ends = millisIn(columns[column], length);
    const windows = this.windows.place(batch, keys, [ends], this.passed, (row) =>
      this.context.dropLate(batch, row, side),
    );
    const unmatchable = this.output.unmatchable(batch, side);
    const source = own.rows.source(columns, length);
    for (let row = 0; row < length; row++) {
      const window = windows[row];
      if (window === NONE) continue;
      if (kinds !== null && isRetraction(kinds[row])) {
        retract(own, window, source, row);
        continue;
      }
      const item = own.items.add(window);
      own.rows.write(item, source, row);
      own.list.append(window, item);
      this.hasNullKey.values[window] = unmatchable[row];
    }
  }

  nextDue(): number {
    return this.windows.nextDue;
  }

  protected *advance(time: number): Steps {
    for (const windows of this.windows.close(time, this.context.batchSize)) {
      const matched = [new Set<number>(), new Set<number>()];
      yield* this.joinWindows(windows, matched);
      for (const side of [LEFT, RIGHT]) yield* this.finishSide(side, windows, matched[side]);
    }
  }

  private *joinWindows(windows: Int32Array, matched: readonly Set<number>[]): Generator<void> {
    const [left, right] = this.sides.map(({ list }) => list);
    const lefts: number[] = [];
    const rights: number[] = [];
    for (const window of windows) {
      if (this.hasNullKey.values[window] === 1 || right.first(window) === NONE) continue;
      for (let a = left.first(window); a !== NONE; a = left.next(a)) {
        for (let b = right.first(window); b !== NONE; b = right.next(b)) {
          lefts.push(a);
          rights.push(b);
          if (lefts.length < this.context.batchSize) continue;
          this.joinPairs([lefts.splice(0), rights.splice(0)], matched);
          yield;
        }
      }
    }
    if (lefts.length > 0) this.joinPairs([lefts, rights], matched);
  }

  private joinPairs(items: readonly number[][], matched: readonly Set<number>[]): void {
    const { type } = this.spec;
    const { length } = items[LEFT];
    const columns = this.sides.flatMap(({ rows }, side) =>
      rows.gather(Int32Array.from(items[side]), length),
    );
    const pairs = { length, columns, kinds: null };
    const matching = this.output.matching(pairs);
    if (type !== 'semi' && type !== 'anti') this.output.emit(pairs, matching);
    if (type === 'inner') return;
    for (const side of [LEFT, RIGHT])
      for (const pair of matching) matched[side].add(items[side][pair]);
  }

  /** Emits the rows that go out without a partner, and removes them all. */
  private *finishSide(side: number, windows: Int32Array, matched: Set<number>): Generator<void> {
    const { type } = this.spec;
    const { items, rows, list } = this.sides[side];
    const all: number[] = [];
    for (const window of windows) {
      for (let item = list.first(window); item !== NONE; item = list.next(item)) all.push(item);
    }
    const filters = side === LEFT && (type === 'semi' || type === 'anti');
    if (filters || keepsUnmatched(type, side)) {
      const alone = Int32Array.from(all.filter((item) => matched.has(item) === (type === 'semi')));
      for (let from = 0; from < alone.length; from += this.context.batchSize) {
        const some = alone.subarray(from, from + this.context.batchSize);
        const columns = rows.gather(some, some.length);
        this.output.emitAlone({ length: some.length, columns, kinds: null }, side);
        yield;
      }
    }
    for (const item of all) items.remove(item);
  }
}

function retract(
  { items, rows, list }: Side,
  window: number,
  source: RowSource,
  row: number,
): void {
  let item = list.last(window);
  while (item !== NONE && !rows.equals(item, source, row)) item = list.previous(item);
  if (item === NONE) return;
  list.unlink(window, item);
  items.remove(item);
}
