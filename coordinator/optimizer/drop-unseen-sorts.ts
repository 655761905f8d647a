/** An ORDER BY without a LIMIT matters only where its order reaches the result. */
import type { Plan } from '../plan/logical-plan.ts';
import { mapInputs } from '../plan/plan-tree.ts';

export function dropUnseenSorts(plan: Plan): Plan {
  return visit(plan, true);
}

function visit(plan: Plan, orderIsSeen: boolean): Plan {
  if (plan.kind === 'sort' && plan.limit === null && plan.offset === 0) {
    if (!orderIsSeen || plan.order.length === 0) return visit(plan.input, orderIsSeen);
  }
  const passesOrder = orderIsSeen && (plan.kind === 'project' || plan.kind === 'filter');
  const takesFirstRows = plan.kind === 'sort' && plan.order.length === 0;
  return mapInputs(plan, (input) => visit(input, passesOrder || takesFirstRows));
}
