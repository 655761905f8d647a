/** Which columns a plan reads, and how to make it read others. */
import { columnsOf, type Expr, mapColumns } from '../../core/expressions/expr.ts';
import type { Computed, Plan } from './logical-plan.ts';
import { expressionsOf, keyColumnsOf, listedColumnsOf, mapOwnParts } from './node-parts.ts';
import { perNode } from './per-node.ts';
import { idsOf } from './plan-columns.ts';
import type { PlanContext } from './plan-context.ts';
import { inputsOf, nodesOf, rewritePlan } from './plan-tree.ts';

/** The ids that the node itself reads. */
export function readsOf(plan: Plan): Set<number> {
  const reads = new Set(keyColumnsOf(plan));
  for (const expr of expressionsOf(plan)) columnsOf(expr, reads);
  return reads;
}

/** The columns of an enclosing query that the plan reads. */
export const outerColumnsOf: (plan: Plan) => ReadonlySet<number> = perNode((plan) => {
  const inputs = inputsOf(plan);
  const outer = readsOf(plan);
  for (const input of inputs) for (const id of outerColumnsOf(input)) outer.add(id);
  for (const id of inputs.flatMap(idsOf)) outer.delete(id);
  if (plan.kind === 'lookupJoin') for (const { id } of listedColumnsOf(plan)) outer.delete(id);
  return outer;
});

export function readsOnly(expr: Expr, ids: readonly number[]): boolean {
  return [...columnsOf(expr)].every((id) => ids.includes(id));
}

export function readsAny(expr: Expr, ids: readonly number[]): boolean {
  return [...columnsOf(expr)].some((id) => ids.includes(id));
}

/** Writes the expressions of `items` in place of their columns. */
export function inline(expr: Expr, items: readonly Computed[]): Expr {
  return mapColumns(
    expr,
    (ref) => items.find(({ column }) => column.id === ref.index)?.expr ?? ref,
  );
}

export function renameIn(expr: Expr, rename: (id: number) => number): Expr {
  return mapColumns(expr, (ref) => {
    const index = rename(ref.index);
    return index === ref.index ? ref : { ...ref, index };
  });
}

/** Changes the ids in one node, both those that it reads and those that it lists. */
export function renameParts<P extends Plan>(plan: P, rename: (id: number) => number): P {
  return mapOwnParts(plan, {
    id: rename,
    expr: (expr) => renameIn(expr, rename),
    column: (column) => ({ ...column, id: rename(column.id) }),
  });
}

/** The same plan with new ids, to be used beside the first. The planner runs the two as one. */
export function copyPlan(
  plan: Plan,
  context: PlanContext,
): Readonly<{ copy: Plan; rename: (id: number) => number }> {
  const fresh = new Map<number, number>();
  for (const { id, name, type } of nodesOf(plan).flatMap(listedColumnsOf)) {
    if (!fresh.has(id)) fresh.set(id, context.newColumn(name, type).id);
  }
  const rename = (id: number): number => fresh.get(id) ?? id;
  return { copy: rewritePlan(plan, (node) => renameParts(node, rename)), rename };
}
