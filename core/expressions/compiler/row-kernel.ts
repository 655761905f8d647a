import type { Value } from '../../types/value.ts';
import type { EvaluationContext } from '../evaluation-context.ts';
import type { Expr } from '../expr.ts';
import { CallCompiler } from './call-compiler.ts';
import { NEVER } from './operand.ts';

export type RowKernel = (row: readonly Value[]) => Value;

/** A generated function over one row of boxed values. */
export function compileRowKernel(expr: Expr, context: EvaluationContext): RowKernel {
  const out = new CallCompiler(context).createEmitter({
    readColumn: ({ index, type }) => out.fromBoxed(`row[${index}]`, type),
    testNull: () => NEVER, // Boxed values have no cells.
  });
  out.line(`return ${out.valueOrNull(out.evaluate(expr))};`);
  return out.finish<RowKernel>(
    'scalar',
    (hoisted, perRow) => `function scalar(row) {\n${hoisted}\n${perRow}\n}`,
  );
}
