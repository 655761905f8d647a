/** A calc whose functions answer later: asynchronous ones, and those in another process. */
import { BatchBuilder } from '../../../core/batch/batch-builder.ts';
import type { Batch } from '../../../core/batch/batch.ts';
import { sliceBatch } from '../../../core/batch/select-rows.ts';
import { reportOf } from '../../../core/errors/freshet-error.ts';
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

  /** Where rows that fail are set aside, a batch whose asynchronous call failed is tried again. */
  async function rowByRow(batch: Batch, error: unknown): Promise<Batch> {
    const { onFailure } = context;
    if (!onFailure || reportOf(error).fault !== 'data') throw error;
    const rows = Array.from({ length: batch.length }, (_, row) => sliceBatch(batch, row, row + 1));
    const outcomes = await Promise.allSettled(rows.map((row) => calls.applyLater(row)));
    const kept = new BatchBuilder(spec.projections.map(({ type }) => type));
    for (const [row, outcome] of outcomes.entries()) {
      if (outcome.status === 'rejected') onFailure(batch, row, outcome.reason);
      else if (outcome.value.length > 0) kept.appendFrom(outcome.value, 0);
    }
    return kept.finish();
  }

  return {
    // A barrier waits for all that is in flight, so only small batches may be many.
    get maxBatchesInFlight() {
      return rowsInFlight < context.batchSize ? SMALL_BATCHES_IN_FLIGHT : BATCHES_IN_FLIGHT;
    },
    async process(batch) {
      rowsInFlight += batch.length;
      const result = await calls
        .applyLater(batch)
        .catch((error: unknown) => rowByRow(batch, error));
      rowsInFlight -= batch.length;
      return result;
    },
    close: async () => undefined,
  };
}
