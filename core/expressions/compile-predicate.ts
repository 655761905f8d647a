import type { Batch } from '../batch/batch.ts';
import { compileBatchKernel, type RowFailure } from './compiler/batch-kernel.ts';
import type { EvaluationContext } from './evaluation-context.ts';
import type { Expr } from './expr.ts';
import { foldConstants } from './fold-constants.ts';

/** Puts the numbers of the passing rows in `rows`, which has room for all, and gives their count. */
export type Predicate = (batch: Batch, rows: Int32Array) => number;

/** A row passes where the condition is TRUE. Only the columns that it names are touched. */
export function compilePredicate(
  condition: Expr,
  context: EvaluationContext,
  onFailure?: RowFailure,
): Predicate {
  const folded = foldConstants(condition, context.settings);
  const kernel = compileBatchKernel({ condition: folded, outputs: [], onFailure }, context);
  return (batch, rows) => kernel(batch, rows).count;
}
