import { type Batch, type Column, isRetraction } from '../../../../core/batch/batch.ts';
import { pick } from '../../../../core/batch/select-rows.ts';
import { timeAttributeOf } from '../../../../core/types/families.ts';
import type { WindowRankSpec } from '../../../../proto/time-operator-specs.ts';
import type { RowSource } from '../../../state/encoding/row-codec.ts';
import { type SortKeys, sortKeysOf } from '../../../state/encoding/sort-keys.ts';
import type { BytesField } from '../../../state/fields/bytes-field.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { RowField } from '../../../state/fields/row-field.ts';
import type { ChildTable } from '../../../state/record-table.ts';
import { RecordTree } from '../../../state/record-tree.ts';
import { bigintColumn } from '../../accumulators/number-columns.ts';
import type { OperatorContext, Steps } from '../../operator.ts';
import { millisIn, TimedOperator } from '../timed-operator.ts';
import { OpenWindows } from './open-windows.ts';
import { WallClock } from './wall-clock.ts';

/** Top-N or deduplication in each window. It emits once, as the window closes. */
export class WindowRank extends TimedOperator {
  private readonly windows: OpenWindows;
  private readonly items: ChildTable;
  private readonly rows: RowField;
  private readonly sortKeys: BytesField;
  private readonly ranking: RecordTree;
  /** How many rows a window need keep. */
  private readonly capacity: number;
  /** Of two rows with one time, the last by time is the one that came later. */
  private readonly laterWins: boolean;

  constructor(
    private readonly spec: WindowRankSpec,
    context: OperatorContext,
  ) {
    super(spec.windowEnd.clock, context);
    const { types, changelog } = context.inputs[0];
    const wall = new WallClock(spec.windowEnd, context.settings);
    this.windows = new OpenWindows(context.state, pick(types, spec.partition), 1, wall);
    this.items = context.state.children('rows', this.windows.records);
    this.rows = this.items.rows('row', types);
    this.sortKeys = this.items.bytes('sort key');
    this.ranking = new RecordTree('ranking', this.windows.records, this.items, (a, b) =>
      this.sortKeys.compare(a, b),
    );
    const prunes = changelog === 'append' && spec.function === 'ROW_NUMBER';
    this.capacity = prunes ? (spec.to ?? Infinity) : Infinity;
    this.laterWins =
      this.capacity === 1 &&
      spec.order.length === 1 &&
      spec.order[0].descending &&
      timeAttributeOf(types[spec.order[0].column]) !== undefined;
  }

  protected accept(batch: Batch): void {
    const { spec, ranking } = this;
    const { columns, length, kinds } = batch;
    const ends = millisIn(columns[spec.windowEnd.column], length);
    const windows = this.windows.place(
      batch,
      pick(columns, spec.partition),
      [ends],
      this.passed,
      (row) => this.context.dropLate(batch, row, 0),
    );
    const source = this.rows.source(columns, length);
    const keys = sortKeysOf(spec.order, columns, length);
    for (let row = 0; row < length; row++) {
      const window = windows[row];
      if (window === NONE) continue;
      if (kinds !== null && isRetraction(kinds[row])) {
        this.retract(window, keys, source, row);
        continue;
      }
      if (ranking.size(window) >= this.capacity) {
        const last = ranking.last(window);
        const order = last === NONE ? -1 : this.compareTo(last, keys, row);
        if (order < 0 || (order === 0 && !this.laterWins)) continue;
        this.remove(window, last);
      }
      const item = this.items.add(window);
      this.rows.write(item, source, row);
      this.sortKeys.set(item, keys.view, keys.offsets[row], keys.lengthOf(row));
      ranking.insert(window, item);
    }
  }

  private compareTo(item: number, keys: SortKeys, row: number): number {
    return this.sortKeys.compareTo(item, keys.view, keys.offsets[row], keys.lengthOf(row));
  }

  private retract(window: number, keys: SortKeys, source: RowSource, row: number): void {
    let item = this.ranking.firstWhere(window, (other) => this.compareTo(other, keys, row) >= 0);
    for (; item !== NONE && this.compareTo(item, keys, row) === 0; item = this.ranking.next(item)) {
      if (this.rows.equals(item, source, row)) return this.remove(window, item);
    }
  }

  private remove(window: number, item: number): void {
    this.ranking.unlink(window, item);
    this.items.remove(item);
  }

  nextDue(): number {
    return this.windows.nextDue;
  }

  protected *advance(time: number): Steps {
    const { batchSize } = this.context;
    for (const windows of this.windows.close(time, batchSize)) {
      const all: number[] = [];
      const chosen: number[] = [];
      const ranks: number[] = [];
      for (const window of windows) this.rank(window, all, chosen, ranks);
      for (let from = 0; from < chosen.length; from += batchSize) {
        this.emit(chosen.slice(from, from + batchSize), ranks.slice(from, from + batchSize));
        yield;
      }
      for (const item of all) this.items.remove(item);
    }
  }

  private rank(window: number, all: number[], chosen: number[], ranks: number[]): void {
    const { spec, ranking } = this;
    let rank = 0;
    let previous = NONE;
    for (let item = ranking.first(window), place = 1; item !== NONE; place++) {
      if (spec.function === 'ROW_NUMBER') rank = place;
      else if (previous === NONE || this.sortKeys.compare(previous, item) !== 0) {
        rank = spec.function === 'RANK' ? place : rank + 1;
      }
      if (rank >= spec.from && rank <= (spec.to ?? Infinity)) {
        chosen.push(item);
        ranks.push(rank);
      }
      all.push(item);
      previous = item;
      item = ranking.next(item);
    }
  }

  private emit(items: readonly number[], ranks: readonly number[]): void {
    const columns: Column[] = this.rows.gather(Int32Array.from(items), items.length);
    if (this.spec.emitsRank) {
      columns.push(bigintColumn(Int32Array.from(ranks), ranks.length));
    }
    this.context.emit({ length: items.length, columns, kinds: null });
  }
}
