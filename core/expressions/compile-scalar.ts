import { compileRowKernel, type RowKernel } from './compiler/row-kernel.ts';
import type { EvaluationContext } from './evaluation-context.ts';
import type { Expr } from './expr.ts';
import { foldConstants } from './fold-constants.ts';

/** Evaluates an expression over boxed values, which its columns index. */
export function compileScalar(expr: Expr, context: EvaluationContext): RowKernel {
  const folded = foldConstants(expr, context.settings);
  return folded.kind === 'literal' ? () => folded.value : compileRowKernel(folded, context);
}
