import { compileCalc } from '../../../core/expressions/compile-calc.ts';
import type { CalcSpec } from '../../../proto/operator-specs.ts';
import type { Operator, OperatorContext } from '../operator.ts';

export function createCalc(
  { condition, projections }: CalcSpec,
  context: OperatorContext,
): Operator {
  const calc = { condition: condition ?? undefined, projections, onFailure: context.onFailure };
  const calculate = compileCalc(calc, context);
  return { onBatch: (batch) => context.emit(calculate(batch)) };
}
