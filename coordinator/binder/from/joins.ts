/** Joins, but for those in time. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { isTrueLiteral, TRUE } from '../../../core/expressions/conditions.ts';
import { columnsOf, type Expr } from '../../../core/expressions/expr.ts';
import type { Join as JoinPlan, Plan } from '../../plan/logical-plan.ts';
import { idsOf } from '../../plan/plan-columns.ts';
import type { Join } from '../../sql/ast/query.ts';
import { bindCondition } from '../expressions/bind-expression.ts';
import { joinSubquery, ONE_ROW, type SubqueryJoin } from '../plan-builder.ts';
import { equalityOf, joinedRelation, scopeOfBoth, sharedColumns } from './join-names.ts';
import type { FromSite, Relation } from './relation.ts';

/** `lateralReads` are the columns from outside that the right side reads. */
export function bindJoin(
  join: Join,
  left: Relation,
  right: Relation,
  lateralReads: ReadonlySet<number>,
  { context, outer, hints }: FromSite,
): Relation {
  const scope = scopeOfBoth(join, left, right, outer);
  const pairs = sharedColumns(join, left, right);
  const subqueries: SubqueryJoin[] = [];
  const attach = (subquery: SubqueryJoin): void => void subqueries.push(subquery);
  const condition = join.on
    ? bindCondition(join.on, { context, scope, clause: 'ON', attach })
    : equalityOf(pairs, join);
  const type = join.type === 'cross' ? 'inner' : join.type;
  const lateral = readsAny(left.plan, lateralReads);
  if (lateral && type !== 'inner' && type !== 'left') {
    throw userError(`The right side of a ${type.toUpperCase()} JOIN cannot read its left side.`, {
      hint: 'Use an inner join or a LEFT JOIN.',
      span: join.right.span,
    });
  }
  const plain: JoinPlan = {
    kind: 'join',
    type,
    left: left.plan,
    right: right.plan,
    condition,
    lateral,
    ...hints.forJoin(left.tables, right.tables),
    span: join.span,
  };
  const plan =
    subqueries.length > 0 ? withSubqueries(plain, subqueries) : (asFlatMap(plain) ?? plain);
  return joinedRelation(plan, join, scope, pairs, context);
}

function readsAny(plan: Plan, reads: ReadonlySet<number>): boolean {
  return idsOf(plan).some((id) => reads.has(id));
}

/** UNNEST and table functions are bound on one empty row. The left side can take its place. */
function asFlatMap({ type, left, right, condition, span }: JoinPlan): Plan | undefined {
  if (right.kind !== 'flatMap' || right.input !== ONE_ROW) return undefined;
  if (type === 'left' && isTrueLiteral(condition)) return { ...right, input: left, outer: true };
  if (type !== 'inner') return undefined;
  const input = { ...right, input: left };
  return isTrueLiteral(condition) ? input : { kind: 'filter', input, condition, span };
}

/** In an outer join, a subquery of ON must be answered before any row is padded. */
function withSubqueries(join: JoinPlan, subqueries: readonly SubqueryJoin[]): Plan {
  const { condition, span } = join;
  const filtered = (input: Plan, pending: readonly SubqueryJoin[]): Plan => ({
    kind: 'filter',
    input: pending.reduce(joinSubquery, input),
    condition,
    span,
  });
  if (join.type === 'inner') return filtered({ ...join, condition: TRUE }, subqueries);
  let { left, right } = join;
  for (const [i, subquery] of subqueries.entries()) {
    const reads = readsOf(subquery);
    if (!readsAny(right, reads)) left = joinSubquery(left, subquery);
    else if (!readsAny(left, reads)) right = joinSubquery(right, subquery);
    else if (join.type === 'left') {
      right = filtered(right, subqueries.slice(i));
      return { ...join, left, right, condition: TRUE, lateral: true };
    } else {
      throw userError(`A subquery in ON of a ${join.type.toUpperCase()} JOIN reads both sides.`, {
        hint: 'Let it read one side only, or use a LEFT JOIN.',
        span: subquery.join.span,
      });
    }
  }
  return { ...join, left, right };
}

function readsOf({ join, outerReads }: SubqueryJoin): Set<number> {
  const test: Expr = join.test ?? TRUE;
  return columnsOf(test, new Set(outerReads));
}
