import { pick } from '../../../core/batch/select-rows.ts';
import { type Batch, type Column, isRetraction } from '../../../core/batch/batch.ts';
import { columnsOf } from '../../../core/expressions/expr.ts';
import type { JoinSpec } from '../../../proto/operator-specs.ts';
import { NONE } from '../../state/fields/field.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import { RecordList } from '../../state/record-list.ts';
import type { OperatorContext } from '../operator.ts';
import { AppendedRows, CountedRows, type HeldRows } from './held-rows.ts';

/** What a row's partners amount to. UNKNOWN is for a mark join whose test gave only NULLs. */
export const Status = { UNMATCHED: 0, MATCHED: 1, UNKNOWN: 2 } as const;

export function statusOf(matches: number, unknowns: number): number {
  if (matches > 0) return Status.MATCHED;
  return unknowns > 0 ? Status.UNKNOWN : Status.UNMATCHED;
}

/** For each row of a batch, or each stored record: its partners, and those whose test is NULL. */
export type Tallies = Readonly<{ matches: Int32Array; unknowns: Int32Array }>;

/** The statuses in which a side's row is in the output without a partner, a bit each. */
function shownAlone(type: JoinSpec['type'], isLeft: boolean): number {
  const unmatched = 1 << Status.UNMATCHED;
  const matched = 1 << Status.MATCHED;
  if (!isLeft) return type === 'right' || type === 'full' ? unmatched : 0;
  switch (type) {
    case 'inner':
    case 'right':
      return 0;
    case 'left':
    case 'full':
    case 'single':
    case 'anti':
      return unmatched;
    case 'semi':
      return matched;
    case 'mark':
      return unmatched | matched | (1 << Status.UNKNOWN);
  }
}

/** One side of a join: where its columns stand, and the rows that it has stored. */
export class JoinInput {
  readonly isLeft: boolean;
  /** The position of its first column among those of both sides. */
  readonly offset: number;
  readonly width: number;
  readonly held: HeldRows;
  readonly list: RecordList;
  /** Whether its rows can be in the output alone, so that their partners must be counted. */
  readonly isTallied: boolean;
  private readonly alone: number;
  /** Only the columns that the condition or the output reads are stored. */
  private readonly storedColumns: readonly number[];
  private readonly matches: NumberField<Int32Array> | null;
  private readonly unknowns: NumberField<Int32Array> | null;

  constructor(input: number, spec: JoinSpec, context: OperatorContext, keys: KeyedTable) {
    const { types, changelog } = context.inputs[input];
    this.isLeft = input === 0;
    this.offset = this.isLeft ? 0 : context.inputs[0].types.length;
    this.width = types.length;
    const read = new Set(spec.emitted);
    for (const expr of [spec.condition, spec.test]) if (expr) columnsOf(expr, read);
    this.storedColumns = [...types.keys()].filter((c) => read.has(this.offset + c));

    const name = this.isLeft ? 'left' : 'right';
    const storedTypes = pick(types, this.storedColumns);
    const Rows = changelog === 'append' && storedTypes.length > 0 ? AppendedRows : CountedRows;
    this.held = new Rows(name, storedTypes, context.state, keys);
    const { table } = this.held;
    this.list = new RecordList(name, keys, table);
    this.alone = shownAlone(spec.type, this.isLeft);
    this.isTallied = this.alone !== 0;
    this.matches = this.isTallied ? table.numbers('matches', 'i32') : null;
    this.unknowns = this.isTallied && spec.test ? table.numbers('unknowns', 'i32') : null;
  }

  /** Whether a position among the columns of both sides is one of this side's. */
  has(column: number): boolean {
    return column >= this.offset && column < this.offset + this.width;
  }

  showsAlone(status: number): boolean {
    return (this.alone & (1 << status)) !== 0;
  }

  timesOf(record: number): number {
    const { times } = this.held;
    return times === null ? 1 : times.values[record];
  }

  statusOf(record: number): number {
    return statusOf(this.matches?.values[record] ?? 0, this.unknowns?.values[record] ?? 0);
  }

  /** Counts a partner in or out, and gives the new count. One that has expired may be taken back. */
  tally(record: number, isUnknown: boolean, sign: number): number {
    const { values } = (isUnknown ? this.unknowns : this.matches) as NumberField<Int32Array>;
    values[record] = Math.max(values[record] + sign, 0);
    return values[record];
  }

  /** The side's columns for the records. Those that nothing reads are missing. */
  gather(records: Int32Array, count: number): Column[] {
    const columns = new Array<Column>(this.width);
    this.held.gather(records, count).forEach((column, i) => {
      columns[this.storedColumns[i]] = column;
    });
    return columns;
  }

  /** Stores each row that has a key, or takes it back. `written` hears of each record added to. */
  store(
    { length, columns, kinds }: Batch,
    keys: Int32Array,
    tallies: Tallies | null,
    written?: (record: number) => void,
  ): void {
    const { held, list, matches, unknowns } = this;
    const { table, times } = held;
    const stored = pick(columns, this.storedColumns);
    held.load(stored, length, keys);
    for (let row = 0; row < length; row++) {
      const key = keys[row];
      if (key === NONE) continue;
      const size = table.size;
      const record = held.recordFor(row, key);
      if (table.size > size) list.append(key, record);
      if (times !== null) {
        times.values[record] += kinds !== null && isRetraction(kinds[row]) ? -1 : 1;
        if (times.values[record] <= 0) {
          this.remove(record);
          continue;
        }
      }
      if (tallies !== null && matches !== null) matches.values[record] = tallies.matches[row];
      if (tallies !== null && unknowns !== null) unknowns.values[record] = tallies.unknowns[row];
      written?.(record);
    }
  }

  remove(record: number): void {
    const { table } = this.held;
    this.list.unlink(table.parentOf(record), record);
    table.remove(record);
  }
}
