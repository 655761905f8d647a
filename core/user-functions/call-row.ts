/** A user's function where there is no batch, as in the conditions of a row pattern. */
import { batchOfRows } from '../batch/batch-builder.ts';
import { readValue } from '../batch/read-values.ts';
import { userError } from '../errors/freshet-error.ts';
import type { Emitter } from '../expressions/compiler/emitter.ts';
import type { Operand } from '../expressions/compiler/operand.ts';
import type { EvaluationContext } from '../expressions/evaluation-context.ts';
import type { Expr } from '../expressions/expr.ts';
import type { Value } from '../types/value.ts';
import type { UserFunctions } from './runners.ts';
import type { UserCall } from './user-function.ts';

export function userFunctionsOf(context: Pick<EvaluationContext, 'userFunctions'>): UserFunctions {
  if (context.userFunctions) return context.userFunctions;
  throw userError('A user-defined function cannot be called here, before the job runs.');
}

export function emitUserCall(
  call: UserCall,
  args: readonly Expr[],
  context: EvaluationContext,
  out: Emitter,
): Operand {
  const runner = userFunctionsOf(context).runnerOf(call);
  const callOnce = (values: readonly Value[]): Value =>
    readValue(runner.call(batchOfRows(call.argumentTypes, [values])), call.resultType, 0);
  const values = args.map((argument) => out.valueOrNull(out.evaluate(argument)));
  return out.fromBoxed(out.call(callOnce, `[${values.join(', ')}]`), call.resultType);
}
