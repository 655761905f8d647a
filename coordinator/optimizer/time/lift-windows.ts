/**
 * Brings a window function right under the aggregate that groups by its windows. The two then run
 * as one operator, which never repeats a row for each of its windows.
 *   before: Window -> Filter -> Project -> Aggregate
 *   after:  Filter -> Project -> Window -> Aggregate
 * As in Flink, a row that such a filter drops does not hold a session open.
 */
import { isPassedOn } from '../../plan/build-plan.ts';
import { readsAny, readsOf } from '../../plan/column-references.ts';
import type { Aggregate, Plan, Project, Window } from '../../plan/logical-plan.ts';
import { columnOf, passOn } from '../../plan/plan-columns.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';
import { fusedWindowOf, keysBeside } from '../../plan/properties/time-strategies.ts';

export function liftWindows(plan: Plan): Plan {
  return rewritePlan(plan, (node) => (node.kind === 'aggregate' ? fuse(node) : node));
}

function fuse(aggregate: Aggregate): Aggregate {
  const window = lift(aggregate.input);
  if (!window) return aggregate;
  const groupsSessions = window.grouped && window.window.kind === 'session';
  const partition = groupsSessions ? keysBeside(window, aggregate.keys) : window.partition;
  const fused = { ...aggregate, input: { ...window, partition } };
  return fusedWindowOf(fused) ? fused : aggregate;
}

function lift(plan: Plan): Window | undefined {
  if (plan.kind === 'window') return plan;
  if (plan.kind !== 'project' && plan.kind !== 'filter' && plan.kind !== 'expand') return undefined;
  const window = lift(plan.input);
  if (!window) return undefined;
  if (plan.kind === 'project') return overProject(window, plan);
  const reads = readsOf(plan);
  if (window.columns.some(({ id }) => reads.has(id))) return undefined;
  return { ...window, input: { ...plan, input: window.input } };
}

function overProject(window: Window, project: Project): Window | undefined {
  const own = window.columns.map(({ id }) => id);
  const items = project.items.filter((item) => !(isPassedOn(item) && own.includes(item.column.id)));
  if (items.some(({ expr }) => readsAny(expr, own))) return undefined;
  const missing = [...new Set([window.time, ...window.partition])]
    .filter((id) => !items.some(({ column }) => column.id === id))
    .map((id) => passOn(columnOf(window.input, id)));
  return { ...window, input: { ...project, input: window.input, items: [...items, ...missing] } };
}
