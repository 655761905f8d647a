import type { Batch, Column } from '../../../../core/batch/batch.ts';
import { nullColumn } from '../../../../core/batch/null-column.ts';
import { gatherBatch, pick } from '../../../../core/batch/select-rows.ts';
import { compilePredicate } from '../../../../core/expressions/compile-predicate.ts';
import type { TimeJoin } from '../../../../proto/time-operator-specs.ts';
import type { OperatorContext } from '../../operator.ts';

export const LEFT = 0;
export const RIGHT = 1;

/** The part of a join in time that does not depend on how it finds partners. */
export class JoinOutput {
  private readonly test: ((batch: Batch, rows: Int32Array) => number) | null;

  constructor(
    private readonly spec: TimeJoin,
    private readonly context: OperatorContext,
  ) {
    this.test = spec.condition && compilePredicate(spec.condition, context, context.onFailure);
  }

  keysOf(side: number): readonly number[] {
    return side === LEFT ? this.spec.leftKeys : this.spec.rightKeys;
  }

  /** 1 for each row that a NULL key keeps from having any partner. */
  unmatchable(batch: Batch, side: number): Uint8Array {
    const flags = new Uint8Array(batch.length);
    pick(batch.columns, this.keysOf(side)).forEach(({ nulls }, key) => {
      if (nulls === null || this.spec.nullSafe[key]) return;
      for (let row = 0; row < flags.length; row++) flags[row] |= nulls[row];
    });
    return flags;
  }

  /** Which of the pairs, whose columns are the left ones and then the right, meet the condition. */
  matching(pairs: Batch): Int32Array {
    const rows = new Int32Array(pairs.length);
    if (this.test !== null) return rows.subarray(0, this.test(pairs, rows));
    for (let row = 0; row < rows.length; row++) rows[row] = row;
    return rows;
  }

  emit(pairs: Batch, rows?: Int32Array): void {
    const picked = { ...pairs, columns: pick(pairs.columns, this.spec.emitted) };
    const all = rows === undefined || rows.length === pairs.length;
    this.context.emit(all ? picked : gatherBatch(picked, rows, rows.length));
  }

  /** Emits rows of one side, with NULLs for the other. */
  emitAlone(batch: Batch, side: number): void {
    if (batch.length === 0) return;
    const nulls = this.context.inputs[1 - side].types.map((type) => nullColumn(type, batch.length));
    this.emit({ ...batch, columns: sideBySide(side, batch.columns, nulls) });
  }
}

export function sideBySide(
  side: number,
  own: readonly Column[],
  other: readonly Column[],
): Column[] {
  return side === LEFT ? [...own, ...other] : [...other, ...own];
}

/** Whether the rows of a side that find no partner are emitted. */
export function keepsUnmatched(type: string, side: number): boolean {
  return type === 'full' || type === (side === LEFT ? 'left' : 'right');
}
