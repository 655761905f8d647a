/** Finds the pairs of an arriving row and a stored one that meet a join's condition. */
import type { Batch, Column, FixedColumn } from '../../../core/batch/batch.ts';
import { gatherColumn } from '../../../core/batch/select-rows.ts';
import { compileCalc } from '../../../core/expressions/compile-calc.ts';
import { compilePredicate } from '../../../core/expressions/compile-predicate.ts';
import { columnsOf, type Expr } from '../../../core/expressions/expr.ts';
import type { JoinSpec } from '../../../proto/operator-specs.ts';
import { NONE } from '../../state/fields/field.ts';
import type { OperatorContext } from '../operator.ts';
import type { JoinInput } from './join-input.ts';

/** The size of the cache that tells which records a round has already met. A power of two. */
const RECENT = 4096;

/**
 * The pairs of one batch come in rounds of bounded size, in the order of its rows. A stored row is
 * unpacked once in a round, however many rows meet it: pair i is `rows[i]` of the batch and
 * `partners[i]` of `stored`, which came from the record `records[partners[i]]`.
 */
export class Pairs {
  count = 0;
  readonly rows: Int32Array;
  readonly partners: Int32Array;
  readonly records: Int32Array;
  /** 1 for each pair whose test gave NULL. */
  readonly unknown: Uint8Array;
  stored: readonly Column[] = [];
  /** The rows before this one have no more pairs to come. */
  row = 0;
  /** Where to go on in that row's list, or NONE if it has not been begun. */
  private record = NONE;
  private readonly recent = new Int32Array(RECENT);
  private readonly selected: Int32Array;
  private readonly applyCondition: ((batch: Batch) => void) | null;
  private readonly applyTest: ((batch: Batch) => void) | null;

  constructor(
    { condition, test }: JoinSpec,
    context: OperatorContext,
    private readonly own: JoinInput,
    private readonly other: JoinInput,
  ) {
    this.rows = new Int32Array(context.batchSize);
    this.partners = new Int32Array(context.batchSize);
    this.records = new Int32Array(context.batchSize);
    this.selected = new Int32Array(context.batchSize);
    this.unknown = new Uint8Array(context.batchSize);
    this.applyCondition = condition && this.compileCondition(condition, context);
    this.applyTest = test && this.compileTest(test, context);
  }

  start(): void {
    this.row = 0;
    this.record = NONE;
  }

  nextRound(batch: Batch, keys: Int32Array): void {
    const recordCount = this.enumerate(keys, batch.length);
    this.stored = this.other.gather(this.records, recordCount);
    if (this.count > 0) this.applyCondition?.(batch);
    if (this.count > 0) this.applyTest?.(batch);
  }

  /** Pairs rows with all that is stored under their keys. Gives the number of `records`. */
  private enumerate(keys: Int32Array, length: number): number {
    const { rows, partners, records, recent } = this;
    const { list } = this.other;
    let { row, record } = this;
    let count = 0;
    let recordCount = 0;
    for (; row < length; row++) {
      if (record === NONE && keys[row] !== NONE) record = list.first(keys[row]);
      for (; record !== NONE && count < rows.length; record = list.next(record)) {
        let partner = recent[record & (RECENT - 1)];
        if (partner >= recordCount || records[partner] !== record) {
          partner = recent[record & (RECENT - 1)] = recordCount++;
          records[partner] = record;
        }
        rows[count] = row;
        partners[count++] = partner;
      }
      if (record !== NONE) break;
    }
    this.row = row;
    this.record = record;
    this.count = count;
    return recordCount;
  }

  private compileCondition(condition: Expr, context: OperatorContext): (batch: Batch) => void {
    const select = compilePredicate(condition, context, context.onFailure);
    const read = [...columnsOf(condition)];
    const { rows, partners, selected } = this;
    return (batch) => {
      const count = select(this.paired(batch, read), selected);
      for (let i = 0; i < count; i++) {
        rows[i] = rows[selected[i]];
        partners[i] = partners[selected[i]];
      }
      this.count = count;
    };
  }

  private compileTest(test: Expr, context: OperatorContext): (batch: Batch) => void {
    const evaluate = compileCalc({ projections: [test] }, context);
    const read = [...columnsOf(test)];
    const { rows, partners, unknown } = this;
    return (batch) => {
      const { nulls, values } = evaluate(this.paired(batch, read)).columns[0] as FixedColumn;
      let count = 0;
      for (let i = 0; i < this.count; i++) {
        unknown[count] = nulls === null ? 0 : nulls[i];
        if (unknown[count] === 0 && values[i] === 0) continue;
        rows[count] = rows[i];
        partners[count++] = partners[i];
      }
      this.count = count;
    };
  }

  /** The pairs as rows of both sides, with only the columns that are `read`. */
  private paired(batch: Batch, read: readonly number[]): Batch {
    const { own, other, count } = this;
    const columns = new Array<Column>(own.width + other.width);
    for (const column of read) {
      columns[column] = own.has(column)
        ? gatherColumn(batch.columns[column - own.offset], this.rows, count)
        : gatherColumn(this.stored[column - other.offset], this.partners, count);
    }
    return { length: count, columns, kinds: null };
  }
}
