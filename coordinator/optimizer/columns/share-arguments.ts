/**
 * Aggregate calls whose arguments or FILTERs are written alike read one column. It is then shuffled
 * once, and DISTINCT calls on it keep one set of values between them.
 */
import { isDeterministic } from '../../../core/expressions/determinism.ts';
import { exprKey } from '../../../core/expressions/expr-key.ts';
import { renameIn } from '../../plan/column-references.ts';
import type { Plan, Project } from '../../plan/logical-plan.ts';
import { mapParts } from '../../plan/node-parts.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';

export function shareArguments(plan: Plan): Plan {
  return rewritePlan(plan, (node) => {
    if (node.kind !== 'aggregate' || node.input.kind !== 'project') return node;
    const { input } = node;
    return mapParts(node, { expr: (expr) => renameIn(expr, (id) => firstAlike(input, id)) });
  });
}

function firstAlike({ items }: Project, id: number): number {
  const own = items.find(({ column }) => column.id === id)?.expr;
  if (!own || !isDeterministic(own)) return id;
  return items.find(({ expr }) => exprKey(expr) === exprKey(own))?.column.id ?? id;
}
