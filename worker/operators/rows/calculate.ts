/** The operators that are nothing but expressions. */
import { compileCalc } from '../../../core/expressions/compile-calc.ts';
import type { CalcSpec, ExpandSpec } from '../../../proto/operator-specs.ts';
import type { Operator, OperatorContext } from '../operator.ts';

export function createCalc(
  { condition, projections }: CalcSpec,
  context: OperatorContext,
): Operator {
  const calculate = compileCalc({ condition: condition ?? undefined, projections }, context);
  return { onBatch: (batch) => context.emit(calculate(batch)) };
}

/** Each projection is a grouping set of its own, so the order between them cannot show in a group. */
export function createExpand(spec: ExpandSpec, context: OperatorContext): Operator {
  const calcs = spec.projections.map((projections) => compileCalc({ projections }, context));
  return {
    *onBatch(batch) {
      for (const calculate of calcs) {
        context.emit(calculate(batch));
        yield;
      }
    },
  };
}
