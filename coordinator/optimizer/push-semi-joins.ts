/**
 * A semi join with a small right side is a cheap filter, and belongs below the inner joins.
 *   before: (orders JOIN lines) SEMI JOIN large_orders
 *   after:  (orders SEMI JOIN large_orders) JOIN lines
 */
import { isDeterministic } from '../../core/expressions/determinism.ts';
import { isPassedOn, picked } from '../plan/build-plan.ts';
import { readsOnly } from '../plan/column-references.ts';
import type { Join, Plan } from '../plan/logical-plan.ts';
import { idsOf, outputOf } from '../plan/plan-columns.ts';
import type { PlanContext } from '../plan/plan-context.ts';
import { rewritePlan } from '../plan/plan-tree.ts';
import { rowsOf } from '../plan/properties/row-estimates.ts';

export function pushSemiJoins(plan: Plan, { mode }: PlanContext): Plan {
  if (mode !== 'batch') return plan;
  return rewritePlan(plan, (node) => {
    if (node.kind !== 'join' || node.type !== 'semi' || !isDeterministic(node.condition))
      return node;
    const pushed = below(node.left, node);
    return pushed ? picked(pushed, outputOf(node)) : node;
  });
}

/** `plan` with the semi join inside it, if there is a place where that pays. */
function below(plan: Plan, semi: Join): Plan | undefined {
  if (plan.kind === 'project' && plan.items.every(isPassedOn)) return below(plan.input, semi);
  if (plan.kind !== 'join' || plan.type !== 'inner') return undefined;
  for (const side of ['left', 'right'] as const) {
    const input = plan[side];
    if (!readsOnly(semi.condition, [...idsOf(input), ...idsOf(semi.right)])) continue;
    const here =
      rowsOf(semi.right) < rowsOf(input) && !hasJoin(input) ? { ...semi, left: input } : undefined;
    const filtered = below(input, semi) ?? here;
    return filtered && { ...plan, [side]: filtered };
  }
  return undefined;
}

/** Standing on a join, a semi join would keep it from being reordered with the others. */
function hasJoin(plan: Plan): boolean {
  return plan.kind === 'project' ? hasJoin(plan.input) : plan.kind === 'join';
}
