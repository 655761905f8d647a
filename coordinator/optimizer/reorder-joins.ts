/**
 * Orders a tree of inner joins greedily: of the pairs that share a key, the one with the smallest
 * result is joined first. A stream keeps its written order, unless that has a cross product.
 */
import type { Expr } from '../../core/expressions/expr.ts';
import { JOIN_REORDER } from '../../core/settings/planning.ts';
import { filtered, isPassedOn, joined, picked } from '../plan/build-plan.ts';
import { readsOnly } from '../plan/column-references.ts';
import { splitCondition } from '../plan/join-keys.ts';
import type { Join, Plan } from '../plan/logical-plan.ts';
import { idsOf, outputOf } from '../plan/plan-columns.ts';
import type { PlanContext } from '../plan/plan-context.ts';
import { mapInputs } from '../plan/plan-tree.ts';
import { conjunctsOf } from '../../core/expressions/conditions.ts';
import { isDeterministic } from '../../core/expressions/determinism.ts';
import { joinTimingOf } from '../plan/properties/derive-facts.ts';
import { rowsOf } from '../plan/properties/row-estimates.ts';

interface JoinTree {
  readonly leaves: readonly Plan[];
  readonly joins: readonly Join[];
}

export function reorderJoins(plan: Plan, context: PlanContext): Plan {
  if (!JOIN_REORDER.read(context.settings)) return plan;
  const { leaves, joins } = flatten(plan, context);
  const worthIt = joins.length > 1 && (context.mode === 'batch' || !joins.every(hasKeys));
  if (!worthIt) return mapInputs(plan, (input) => reorderJoins(input, context));

  let parts = leaves.map((leaf) => reorderJoins(leaf, context));
  let pending = joins.flatMap(({ condition }) => conjunctsOf(condition));
  while (parts.length > 1) {
    const join = { ...bestJoin(parts, pending), span: joins[0].span };
    const ids = idsOf(join);
    parts = [join, ...parts.filter((part) => part !== join.left && part !== join.right)];
    pending = pending.filter((conjunct) => !readsOnly(conjunct, ids));
  }
  return picked(filtered(parts[0], pending), outputOf(plan));
}

function flatten(plan: Plan, context: PlanContext): JoinTree {
  if (plan.kind === 'project' && plan.items.every(isPassedOn)) {
    const below = flatten(plan.input, context);
    if (below.joins.length > 0) return below;
  }
  if (plan.kind !== 'join' || !isMovable(plan, context)) return { leaves: [plan], joins: [] };
  const [left, right] = [flatten(plan.left, context), flatten(plan.right, context)];
  return {
    leaves: [...left.leaves, ...right.leaves],
    joins: [...left.joins, ...right.joins, plan],
  };
}

function isMovable(join: Join, { mode }: PlanContext): boolean {
  const isHinted = join.buildSide !== undefined || join.stateTtl !== undefined;
  if (join.type !== 'inner' || isHinted || !isDeterministic(join.condition)) return false;
  return mode === 'batch' || !joinTimingOf(join);
}

function hasKeys(join: Join): boolean {
  return splitCondition(join).pairs.length > 0;
}

function bestJoin(parts: readonly Plan[], conjuncts: readonly Expr[]): Join {
  const candidates = parts.flatMap((left, i) =>
    parts.slice(i + 1).map((right) => {
      const ids = [...idsOf(left), ...idsOf(right)];
      return joined(
        'inner',
        left,
        right,
        conjuncts.filter((conjunct) => readsOnly(conjunct, ids)),
      );
    }),
  );
  const keyed = candidates.filter(hasKeys);
  return (keyed.length > 0 ? keyed : candidates).reduce((best, join) =>
    rowsOf(join) < rowsOf(best) ? join : best,
  );
}
