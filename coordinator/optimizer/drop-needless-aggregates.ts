/**
 * Groups that have one row each need no state and no shuffle, and an update passes as an update.
 *    before: Aggregate(by id; COUNT(*) AS n) -> Aggregate(by id; MAX(n))
 *    after:  Aggregate(by id; COUNT(*) AS n) -> Project(id, n)
 */
import type { AggregateCall } from '../../core/expressions/aggregate-call.ts';
import { castTo } from '../../core/functions/casts/cast-to.ts';
import { projected } from '../plan/build-plan.ts';
import type { Plan } from '../plan/logical-plan.ts';
import { columnOf, passOn } from '../plan/plan-columns.ts';
import { rewritePlan } from '../plan/plan-tree.ts';
import { isUniqueBy } from '../plan/properties/unique-keys.ts';

export function dropNeedlessAggregates(plan: Plan): Plan {
  return rewritePlan(plan, (node) => {
    if (node.kind !== 'aggregate' || node.keys.length === 0) return node;
    const { input, keys, calls } = node;
    if (!calls.every(({ call }) => givesItsOnlyValue(call)) || !isUniqueBy(input, keys))
      return node;
    return projected(input, [
      ...keys.map((id) => passOn(columnOf(input, id))),
      ...calls.map(({ column, call }) => ({ column, expr: castTo(call.args[0], column.type) })),
    ]);
  });
}

function givesItsOnlyValue({ name, filter }: AggregateCall): boolean {
  return !filter && (name === 'SUM' || name === 'MIN' || name === 'MAX');
}
