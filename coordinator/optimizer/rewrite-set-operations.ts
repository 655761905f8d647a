/**
 * Leaves UNION ALL as the only set operation.
 *   UNION:                     DISTINCT over UNION ALL
 *   INTERSECT, EXCEPT:         DISTINCT over a semi or an anti join
 *   INTERSECT ALL, EXCEPT ALL: count each row on both sides, and repeat it as the counts say
 */
import { resolveCall } from '../../core/functions/resolve-call.ts';
import { type Expr, literal } from '../../core/expressions/expr.ts';
import { BIGINT, BOOLEAN, notNull } from '../../core/types/data-type.ts';
import { distinct, extended, filtered, joined, projected } from '../plan/build-plan.ts';
import type { Aggregated, Plan, PlanColumn, SetOperation } from '../plan/logical-plan.ts';
import { idsOf, outputOf, passOn, refTo } from '../plan/plan-columns.ts';
import type { PlanContext } from '../plan/plan-context.ts';
import { rewritePlan } from '../plan/plan-tree.ts';
import { FALSE, TRUE } from '../../core/expressions/conditions.ts';
import { notDistinct, predicate } from '../plan/predicates.ts';

const COUNT_TYPE = notNull(BIGINT);

export function rewriteSetOperations(plan: Plan, context: PlanContext): Plan {
  return rewritePlan(plan, (node) =>
    node.kind === 'setOperation' ? rewrite(node, context) : node,
  );
}

function rewrite(operation: SetOperation, context: PlanContext): Plan {
  const { operator, all, inputs, columns } = operation;
  const span = operation.span;
  if (operator === 'union') {
    const union = { ...operation, all: true, inputs: inputs.flatMap(unionParts) };
    return all ? union : { ...distinct(union, idsOf(union)), span };
  }
  const combined = inputs.reduce((left, right) =>
    all ? byCounting(operation, left, right, context) : byJoining(operation, left, right),
  );
  const output = outputOf(combined);
  return projected(
    combined,
    columns.map((column, i) => ({ column, expr: refTo(output[i]) })),
  );
}

function unionParts(input: Plan): readonly Plan[] {
  return input.kind === 'setOperation' ? input.inputs : [input];
}

function byJoining({ operator, span }: SetOperation, left: Plan, right: Plan): Plan {
  const theirs = outputOf(right);
  const alike = outputOf(left).map((column, i) => notDistinct(refTo(column), refTo(theirs[i])));
  const join = joined(operator === 'intersect' ? 'semi' : 'anti', left, right, alike);
  return { ...distinct({ ...join, span }, idsOf(left)), span };
}

function byCounting(operation: SetOperation, left: Plan, right: Plan, context: PlanContext): Plan {
  const flag = (name: string): PlanColumn => context.newColumn(name, notNull(BOOLEAN));
  const flagged = (input: Plan, isLeft: boolean): Plan =>
    extended(input, [
      { column: flag('is_left'), expr: isLeft ? TRUE : FALSE },
      { column: flag('is_right'), expr: isLeft ? FALSE : TRUE },
    ]);
  const values = operation.columns.map(({ name, type }) =>
    context.newColumn(name, { ...type, nullable: true }),
  );
  const flags = [flag('is_left'), flag('is_right')];
  const calls = flags.map(
    (side): Aggregated => ({
      column: context.newColumn(`${side.name}_count`, COUNT_TYPE),
      call: { name: 'COUNT', args: [], type: COUNT_TYPE, distinct: false, filter: refTo(side) },
    }),
  );
  const union: Plan = {
    kind: 'setOperation',
    operator: 'union',
    all: true,
    inputs: [flagged(left, true), flagged(right, false)],
    columns: [...values, ...flags],
  };
  const counted: Plan = {
    ...distinct(
      union,
      values.map(({ id }) => id),
    ),
    calls,
    span: operation.span,
  };
  const counts: Expr[] = calls.map(({ column }) => refTo(column));
  const times = context.newColumn('times', COUNT_TYPE);
  const expr = resolveCall(operation.operator === 'intersect' ? 'LEAST' : '-', counts);
  const withTimes = projected(counted, [...values.map(passOn), { column: times, expr }]);
  const input = filtered(withTimes, [predicate('>', refTo(times), literal(0n, BIGINT))]);
  return { kind: 'replicate', input, times: times.id };
}
