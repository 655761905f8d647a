/**
 * A column that is only renamed keeps its id, so that later rules see through the projection.
 *   before: Project(total#7 := $sum#3) -> Filter(total#7 > 5)
 *   after:  Project(total#3 := total#3) -> Filter(total#3 > 5)
 */
import { renameParts } from '../../plan/column-references.ts';
import type { Plan, PlanColumn, Project } from '../../plan/logical-plan.ts';
import { mapParts } from '../../plan/node-parts.ts';
import { idsOf } from '../../plan/plan-columns.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';

type Alias = Readonly<{ alias: PlanColumn; original: number }>;

export function dropAliases(plan: Plan): Plan {
  const originals = new Map<number, number>();
  const names = new Map<number, string>();
  const rename = (id: number): number => originals.get(id) ?? id;
  const merged = rewritePlan(plan, (node) => {
    const aliases = node.kind === 'project' ? aliasesIn(renameParts(node, rename)) : [];
    for (const { alias, original } of aliases) {
      originals.set(alias.id, original);
      if (!names.has(original) && !isMadeUp(alias)) names.set(original, alias.name);
    }
    return renameParts(node, rename);
  });

  // The query's own name for a column reads better in EXPLAIN than one that the binder made up.
  const column = (own: PlanColumn): PlanColumn =>
    isMadeUp(own) ? { ...own, name: names.get(own.id) ?? own.name } : own;
  const readsTable = ({ kind }: Plan): boolean => kind === 'scan' || kind === 'lookupJoin';
  return rewritePlan(merged, (node) => (readsTable(node) ? node : mapParts(node, { column })));
}

function isMadeUp({ name }: PlanColumn): boolean {
  return name.includes('$');
}

/** Of two copies of a column, only one can take its id. */
function aliasesIn(project: Project): Alias[] {
  const free = new Set(idsOf(project.input));
  for (const id of idsOf(project)) free.delete(id);
  return project.items.flatMap(({ column, expr }) =>
    expr.kind === 'column' && free.delete(expr.index)
      ? [{ alias: column, original: expr.index }]
      : [],
  );
}
