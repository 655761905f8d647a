/** A calc whose functions answer later: asynchronous ones, and those in another process. */
import { type Calc, compileInPlace } from '../../../core/expressions/compile-calc.ts';
import { someExpr } from '../../../core/expressions/expr.ts';
import { expressionsOf, HoistedCalls } from '../../../core/user-functions/hoist-calls.ts';
import type { CalcSpec } from '../../../proto/operator-specs.ts';
import type { AsyncOperator, OperatorContext } from '../operator.ts';

/** Enough for a process to have its next batch while the task deals with the last. */
const BATCHES_IN_FLIGHT = 3;
/** A slow stream has few rows in a batch, and must still keep many calls under way. */
const SMALL_BATCHES_IN_FLIGHT = 64;

function calcOf({ condition, projections }: CalcSpec): Calc {
  return { condition: condition ?? undefined, projections };
}

export function hasAwaitedCalls(spec: CalcSpec): boolean {
  return expressionsOf(calcOf(spec)).some((expr) =>
    someExpr(expr, (part) => {
      const user = part.kind === 'call' ? part.user : undefined;
      return (
        user !== undefined && (user.asynchronous || user.code.program.language !== 'javascript')
      );
    }),
  );
}

export function createAwaitedCalc(spec: CalcSpec, context: OperatorContext): AsyncOperator {
  const calls = new HoistedCalls(
    { ...calcOf(spec), onFailure: context.onFailure },
    context,
    compileInPlace,
  );
  let rowsInFlight = 0;
  return {
    // A barrier waits for all that is in flight, so only small batches may be many.
    get maxBatchesInFlight() {
      return rowsInFlight < context.batchSize ? SMALL_BATCHES_IN_FLIGHT : BATCHES_IN_FLIGHT;
    },
    async process(batch) {
      rowsInFlight += batch.length;
      const result = await calls.applyLater(batch);
      rowsInFlight -= batch.length;
      return result;
    },
    close: async () => undefined,
  };
}
