import { findAggregate } from '../../../../core/aggregates/registry.ts';
import type { Batch, Column } from '../../../../core/batch/batch.ts';
import type { AggregateCall } from '../../../../core/expressions/aggregate-call.ts';
import { compileCalc } from '../../../../core/expressions/compile-calc.ts';
import type { EvaluationContext } from '../../../../core/expressions/evaluation-context.ts';

/** Whether the call depends on the row's place, and not on its frame. */
export function isPositional(call: AggregateCall): boolean {
  return (findAggregate(call.name)?.kind ?? 'aggregate') !== 'aggregate';
}

export function argumentsOf(
  call: AggregateCall,
  context: EvaluationContext,
): (batch: Batch) => readonly Column[] {
  const calc = compileCalc({ projections: call.args }, context);
  return (batch) => calc(batch).columns;
}

/** Puts the results of the two sorts of call back in the order of `calls`. */
export function inCallOrder(
  calls: readonly AggregateCall[],
  positional: readonly Column[],
  framed: readonly Column[],
): Column[] {
  let positionals = 0;
  return calls.map((call, i) =>
    isPositional(call) ? positional[positionals++] : framed[i - positionals],
  );
}
