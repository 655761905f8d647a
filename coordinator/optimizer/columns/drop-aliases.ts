/**
 * A column that is only renamed keeps its id, so that later rules see through the projection.
 *   before: Project(total#7 := sum#3) -> Filter(total#7 > 5)
 *   after:  Project(total#3 := sum#3) -> Filter(total#3 > 5)
 */
import { renameParts } from '../../plan/column-references.ts';
import type { Plan, Project } from '../../plan/logical-plan.ts';
import { idsOf } from '../../plan/plan-columns.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';

export function dropAliases(plan: Plan): Plan {
  const originals = new Map<number, number>();
  const rename = (id: number): number => originals.get(id) ?? id;
  return rewritePlan(plan, (node) => {
    if (node.kind === 'project') noteAliases(renameParts(node, rename), originals);
    return renameParts(node, rename);
  });
}

function noteAliases(project: Project, originals: Map<number, number>): void {
  const taken = new Set(idsOf(project));
  const available = idsOf(project.input);
  for (const { column, expr } of project.items) {
    if (expr.kind !== 'column' || taken.has(expr.index) || !available.includes(expr.index))
      continue;
    taken.add(expr.index);
    originals.set(column.id, expr.index);
  }
}
