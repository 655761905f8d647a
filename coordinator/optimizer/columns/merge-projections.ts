/** Makes one projection of two, unless that would compute something twice. */
import { type Expr, operandsOf } from '../../../core/expressions/expr.ts';
import { projected } from '../../plan/build-plan.ts';
import { inline } from '../../plan/column-references.ts';
import type { Plan, Project } from '../../plan/logical-plan.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';

export function mergeProjections(plan: Plan): Plan {
  return rewritePlan(plan, (node) => (node.kind === 'project' ? merge(node) : node));
}

function merge({ input, items }: Project): Plan {
  if (input.kind !== 'project') return projected(input, items);
  const uses = items.flatMap(({ expr }) => usesOf(expr));
  const repeatsWork = input.items.some(
    ({ column, expr }) => !isFree(expr) && uses.indexOf(column.id) !== uses.lastIndexOf(column.id),
  );
  if (repeatsWork) return projected(input, items);
  const merged = items.map(({ column, expr }) => ({ column, expr: inline(expr, input.items) }));
  return merge({ ...input, items: merged });
}

/** Whether it only picks a value that is already there. */
export function isFree(expr: Expr): boolean {
  return expr.kind === 'field' ? isFree(expr.row) : expr.kind !== 'call';
}

function usesOf(expr: Expr): number[] {
  return expr.kind === 'column' ? [expr.index] : operandsOf(expr).flatMap(usesOf);
}
