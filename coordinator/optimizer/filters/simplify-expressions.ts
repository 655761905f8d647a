/** Folds constants and simplifies logic everywhere, and removes filters that decide nothing. */
import type { Expr } from '../../../core/expressions/expr.ts';
import { filtered } from '../../plan/build-plan.ts';
import { foldCheapConstants } from '../../../core/expressions/fold-constants.ts';
import type { Plan } from '../../plan/logical-plan.ts';
import { mapParts } from '../../plan/node-parts.ts';
import type { PlanContext } from '../../plan/plan-context.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';
import { simplifyCondition, simplifyLogic } from './simplify-logic.ts';

export function simplifyExpressions(plan: Plan, { settings, now }: PlanContext): Plan {
  const simplify = (expr: Expr): Expr => simplifyLogic(foldCheapConstants(expr, settings, now));
  return rewritePlan(plan, (original) => {
    const node = mapParts(original, { expr: simplify });
    if (node.kind === 'filter') return filtered(node.input, [simplifyCondition(node.condition)]);
    return 'condition' in node ? { ...node, condition: simplifyCondition(node.condition) } : node;
  });
}
