/** A scalar subquery that cannot give two rows needs no check, and is a plain left join. */
import { splitCondition } from '../../plan/join-keys.ts';
import type { Plan } from '../../plan/logical-plan.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';
import { columnBehind, isUniqueBy } from '../../plan/properties/unique-keys.ts';

export function relaxSingleJoins(plan: Plan): Plan {
  return rewritePlan(plan, (node) => {
    if (node.kind !== 'join' || node.type !== 'single') return node;
    const keys = splitCondition(node).pairs.flatMap(({ right }) => columnBehind(right) ?? []);
    return isUniqueBy(node.right, keys) ? { ...node, type: 'left' } : node;
  });
}
