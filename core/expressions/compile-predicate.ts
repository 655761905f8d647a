import type { Batch, FixedColumn } from '../batch/batch.ts';
import { INT } from '../types/data-type.ts';
import { compileCalc } from './compile-calc.ts';
import { compileBatchKernel, type RowFailure } from './compiler/batch-kernel.ts';
import type { EvaluationContext } from './evaluation-context.ts';
import { callsUser, columnRef, columnsOf, type Expr } from './expr.ts';
import { foldConstants } from './fold-constants.ts';

/** Puts the numbers of the passing rows in `rows`, which has room for all, and gives their count. */
export type Predicate = (batch: Batch, rows: Int32Array) => number;

/** A row passes where the condition is TRUE. Only the columns that it names are touched. */
export function compilePredicate(
  condition: Expr,
  context: EvaluationContext,
  onFailure?: RowFailure,
): Predicate {
  if (callsUser(condition)) return throughCalc(condition, context, onFailure);
  const folded = foldConstants(condition, context.settings);
  const kernel = compileBatchKernel({ condition: folded, outputs: [], onFailure }, context);
  return (batch, rows) => kernel(batch, rows).count;
}

/** A calc calls users' functions by the batch. This one gives the numbers of the rows that pass. */
function throughCalc(
  condition: Expr,
  context: EvaluationContext,
  onFailure?: RowFailure,
): Predicate {
  const position = Math.max(-1, ...columnsOf(condition)) + 1;
  let current: Batch;
  const passing = compileCalc(
    {
      condition,
      projections: [columnRef(position, INT)],
      onFailure: onFailure && ((_, ...rest) => onFailure(current, ...rest)),
    },
    context,
  );
  return (batch, rows) => {
    current = batch;
    const values = new Int32Array(batch.length).map((_, row) => row);
    const numbers = { layout: 'i32', nulls: null, values } as const;
    const { length, columns } = passing({
      ...batch,
      columns: [...batch.columns.slice(0, position), numbers],
    });
    rows.set((columns[0] as FixedColumn<Int32Array>).values.subarray(0, length));
    return length;
  };
}
