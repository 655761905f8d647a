/**
 * A watermark that nothing waits for costs a column to decode, and keeps filters from the source.
 * A batch has none at all: its input ends, and that closes every window.
 */
import { someExpr } from '../../../core/expressions/expr.ts';
import type { Plan } from '../../plan/logical-plan.ts';
import { expressionsOf } from '../../plan/node-parts.ts';
import type { PlanContext } from '../../plan/plan-context.ts';
import { mapInputs, rewritePlan } from '../../plan/plan-tree.ts';
import { isCall } from '../../plan/predicates.ts';
import { factsOf, joinTimingOf } from '../../plan/properties/derive-facts.ts';
import { clockOf } from '../../plan/properties/stream-facts.ts';
import { clockOfOrder, clockOfOver } from '../../plan/properties/time-strategies.ts';

export function dropUnusedWatermarks(plan: Plan, { mode }: PlanContext, sinkReads: boolean): Plan {
  if (mode === 'batch')
    return rewritePlan(plan, (node) => (node.kind === 'watermark' ? node.input : node));
  return sinkReads ? plan : dropBelow(plan);
}

function dropBelow(plan: Plan): Plan {
  if (plan.kind === 'watermark') return plan.input;
  return waitsForEventTime(plan) || readsCurrentWatermark(plan) ? plan : mapInputs(plan, dropBelow);
}

export function readsCurrentWatermark(plan: Plan): boolean {
  return expressionsOf(plan).some((expr) =>
    someExpr(expr, (part) => isCall(part, 'CURRENT_WATERMARK')),
  );
}

/** Whatever waits for an attached window stands above the window function, which is listed here. */
function waitsForEventTime(plan: Plan): boolean {
  switch (plan.kind) {
    case 'window':
      return factsOf(plan.input).times.get(plan.time)?.clock === 'event';
    case 'over':
      return clockOfOver(plan, factsOf(plan.input))?.clock === 'event';
    case 'sort':
    case 'match':
      return clockOfOrder(plan.order, factsOf(plan.input))?.clock === 'event';
    case 'join':
      return joinTimingOf(plan)?.left.clock.clock === 'event';
    case 'temporalJoin':
      return clockOf(plan.time, factsOf(plan.left))?.clock === 'event';
    case 'deduplicate':
      return plan.keep === 'first' && plan.rowtime !== null;
    default:
      return false;
  }
}
