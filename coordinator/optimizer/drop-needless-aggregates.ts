/**
 * Groups that have one row each need no state and no shuffle, and an update passes as an update.
 *    before: Aggregate(by id; COUNT(*) AS n) -> Aggregate(by id; MAX(n))
 *    after:  Aggregate(by id; COUNT(*) AS n) -> Project(id, n)
 * The one group of an input that is known to be empty is a row of constants, in a stream too.
 */
import type { AggregateCall } from '../../core/expressions/aggregate-call.ts';
import { literal } from '../../core/expressions/expr.ts';
import { castTo } from '../../core/functions/casts/cast-to.ts';
import { projected } from '../plan/build-plan.ts';
import type { Aggregate, Plan } from '../plan/logical-plan.ts';
import { columnOf, passOn } from '../plan/plan-columns.ts';
import { rewritePlan } from '../plan/plan-tree.ts';
import { isLiteral } from '../plan/predicates.ts';
import { isUniqueBy } from '../plan/properties/unique-keys.ts';

export function dropNeedlessAggregates(plan: Plan): Plan {
  return rewritePlan(plan, (node) => {
    if (node.kind !== 'aggregate') return node;
    return (node.keys.length === 0 ? ofNoRows(node) : ofSingleRows(node)) ?? node;
  });
}

function ofSingleRows({ input, keys, calls }: Aggregate): Plan | undefined {
  if (!calls.every(({ call }) => givesItsOnlyValue(call))) return undefined;
  if (!hasPlainKeys(input) || !isUniqueBy(input, keys)) return undefined;
  return projected(input, [
    ...keys.map((id) => passOn(columnOf(input, id))),
    ...calls.map(({ column, call }) => ({ column, expr: castTo(call.args[0], column.type) })),
  ]);
}

function givesItsOnlyValue({ name, filter }: AggregateCall): boolean {
  return !filter && (name === 'SUM' || name === 'MIN' || name === 'MAX');
}

/** A table with a watermark may hold several versions of a key, so its key is not relied on. */
function hasPlainKeys(plan: Plan): boolean {
  if (plan.kind === 'project' || plan.kind === 'filter' || plan.kind === 'normalize') {
    return hasPlainKeys(plan.input);
  }
  return plan.kind === 'scan' || plan.kind === 'aggregate';
}

function ofNoRows({ input, calls }: Aggregate): Plan | undefined {
  const isPlain = ({ name, type }: AggregateCall): boolean =>
    name === 'COUNT' || (type.nullable && /^(?:SUM|AVG|MIN|MAX)$/.test(name));
  if (!isEmpty(input) || !calls.every(({ call }) => isPlain(call))) return undefined;
  const row = calls.map(({ call }) => literal(call.name === 'COUNT' ? 0n : null, call.type));
  return { kind: 'values', columns: calls.map(({ column }) => column), rows: [row] };
}

function isEmpty(plan: Plan): boolean {
  if (plan.kind === 'filter') return isLiteral(plan.condition, false) || isEmpty(plan.input);
  if (plan.kind === 'setOperation') return plan.inputs.every(isEmpty);
  return plan.kind === 'project' && isEmpty(plan.input);
}
