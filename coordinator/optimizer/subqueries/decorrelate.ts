/**
 * Turns each lateral join into ordinary ones, so that a subquery runs once and not for each row.
 * The usual shapes have short ways; ./push-domain.ts takes all the others.
 */
import { filtered, joined, picked, projected } from '../../plan/build-plan.ts';
import { inline, outerColumnsOf } from '../../plan/column-references.ts';
import type { Join, Plan, PlanColumn, Project } from '../../plan/logical-plan.ts';
import { outputOf, passOn } from '../../plan/plan-columns.ts';
import type { PlanContext } from '../../plan/plan-context.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';
import { isDeterministic } from '../../../core/expressions/determinism.ts';
import { allOf, isLiteral } from '../../plan/predicates.ts';
import { liftFilters } from './lift-filters.ts';
import { Domain } from './push-domain.ts';

export function decorrelate(plan: Plan, context: PlanContext): Plan {
  return rewritePlan(plan, (node) =>
    node.kind === 'join' && node.lateral ? picked(unnest(node, context), outputOf(node)) : node,
  );
}

function correlatedColumns(left: Plan, right: Plan): PlanColumn[] {
  return outputOf(left).filter(({ id }) => outerColumnsOf(right).has(id));
}

/** The result may have more columns than the join, in any order. */
function unnest(join: Join, context: PlanContext): Plan {
  const { type, left, right, condition } = join;
  const outer = correlatedColumns(left, right);
  if (type === 'inner' && right.kind === 'values' && right.rows.length === 1) {
    const cells = right.columns.map((column, i) => ({ column, expr: right.rows[0][i] }));
    return filtered(projected(left, [...outputOf(left).map(passOn), ...cells]), [condition]);
  }
  if (outer.length === 0) return { ...join, lateral: false };
  if ((type === 'left' || type === 'single') && isLiteral(condition, true) && hasOneRow(right)) {
    return unnest({ ...join, type: 'inner' }, context);
  }
  if (right.kind === 'filter') {
    return unnest(
      { ...join, right: right.input, condition: allOf([right.condition, condition]) },
      context,
    );
  }
  if (right.kind === 'project' && type !== 'left' && type !== 'single') {
    const lifted = aboveJoin(join, right, context);
    if (lifted) return lifted;
  }
  if (type === 'inner' && right.kind === 'flatMap') {
    const input = unnest({ ...joined('inner', left, right.input, []), span: join.span }, context);
    return filtered({ ...right, input }, [condition]);
  }

  const domain = new Domain(left, outer, context);
  if (type === 'inner' && right.kind === 'aggregate' && right.keys.length === 0) {
    return filtered(domain.aggregateFor(left, outer, right), [condition]);
  }
  const lifted = liftFilters(
    right,
    outer.map(({ id }) => id),
  );
  if (correlatedColumns(left, lifted.plan).length === 0) {
    return {
      ...join,
      right: lifted.plan,
      condition: allOf([...lifted.filters, condition]),
      lateral: false,
    };
  }
  const pushed = domain.pushInto(right);
  const matching = domain.matching(outer, pushed.columns);
  return {
    ...join,
    right: pushed.plan,
    condition: allOf([...matching, condition]),
    lateral: false,
  };
}

function hasOneRow(plan: Plan): boolean {
  if (plan.kind === 'project') return hasOneRow(plan.input);
  if (plan.kind === 'values') return plan.rows.length === 1;
  return plan.kind === 'aggregate' && plan.keys.length === 0;
}

/** Computes the subquery's projection after the join, where the outer columns are at hand. */
function aboveJoin(join: Join, { input, items }: Project, context: PlanContext): Plan | undefined {
  if (join.type === 'inner') {
    const below = unnest({ ...joined('inner', join.left, input, []), span: join.span }, context);
    const all = projected(below, [...outputOf(join.left).map(passOn), ...items]);
    return filtered(all, [join.condition]);
  }
  if (!items.every(({ expr }) => isDeterministic(expr))) return undefined;
  const condition = inline(join.condition, items);
  return unnest(
    { ...join, right: input, condition, test: join.test && inline(join.test, items) },
    context,
  );
}
