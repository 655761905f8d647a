import { compileCalc } from '../../../core/expressions/compile-calc.ts';
import type { CalcSpec } from '../../../proto/operator-specs.ts';
import type { Operator, OperatorContext } from '../operator.ts';

export function createCalc(
  { condition, projections }: CalcSpec,
  context: OperatorContext,
): Operator {
  const calculate = compileCalc({ condition: condition ?? undefined, projections }, context);
  return { onBatch: (batch) => context.emit(calculate(batch)) };
}
