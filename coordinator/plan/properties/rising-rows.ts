/** Tells when updated rows can only move up, so that a top-N or a MAX may forget all but the best. */
import type { AggregateCall, SortKey } from '../../../core/expressions/aggregate-call.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import { isNumeric } from '../../../core/types/families.ts';
import type { Rank } from '../derived-nodes.ts';
import { plainColumns } from '../join-keys.ts';
import type { Aggregate, Plan } from '../logical-plan.ts';
import { idsOf } from '../plan-columns.ts';
import { isCall } from '../predicates.ts';
import { factsOf } from './derive-facts.ts';
import type { Key } from './unique-keys.ts';

/** The key of the rank's input, if that is a GROUP BY whose groups are never deleted and only rise. */
export function risingKeyOf({ input, partition, order, function: ranking }: Rank): Key | undefined {
  const groups = lastingGroupsOf(input);
  if (ranking !== 'ROW_NUMBER' || order.length === 0 || !groups) return undefined;

  const isGroupKey = (id: number): boolean => isKeyOf(groups, input, id);
  const neverFalls = (key: SortKey): boolean =>
    isGroupKey(key.column) || rises(groups, originOf(input, key.column, inSameOrder), key);
  const key = groups.keys.flatMap(
    (own) => idsOf(input).find((id) => originOf(input, id) === own) ?? [],
  );
  return key.length === groups.keys.length && partition.every(isGroupKey) && order.every(neverFalls)
    ? key
    : undefined;
}

/** Whether the call is a MAX of values that only rise, or a MIN of values that only fall. */
export function onlyImproves(
  { input, keys }: Aggregate,
  { name, args, filter, distinct }: AggregateCall,
): boolean {
  const groups = lastingGroupsOf(input);
  if (!groups || filter || distinct || (name !== 'MAX' && name !== 'MIN')) return false;
  const column = originOf(input, plainColumns(args)[0], inSameOrder);
  const order = { descending: name === 'MAX', nullsFirst: false };
  return keys.every((id) => isKeyOf(groups, input, id)) && rises(groups, column, order);
}

/** The GROUP BY beneath some projections, if it reads inserts alone and so deletes no group. */
function lastingGroupsOf(plan: Plan): Aggregate | undefined {
  if (plan.kind === 'project') return lastingGroupsOf(plan.input);
  return plan.kind === 'aggregate' && factsOf(plan).updatedBy === plan ? plan : undefined;
}

function isKeyOf(groups: Aggregate, above: Plan, id: number): boolean {
  return groups.keys.some((key) => key === originOf(above, id));
}

/** What a cast between numbers reads. */
function inSameOrder(expr: Expr): Expr {
  const isConverted = isCall(expr, 'CAST') && isNumeric(expr.type) && isNumeric(expr.args[0].type);
  return isConverted ? expr.args[0] : expr;
}

/** The column beneath the projections that `id` is a copy of, once `opened`. */
function originOf(
  plan: Plan,
  id: number | undefined,
  opened = (expr: Expr): Expr => expr,
): number | undefined {
  if (plan.kind !== 'project') return id;
  const copies = plan.items
    .filter(({ column }) => column.id === id)
    .map(({ expr }) => opened(expr));
  return originOf(plan.input, plainColumns(copies)[0], opened);
}

function rises(
  { calls }: Aggregate,
  id: number | undefined,
  { descending, nullsFirst }: Omit<SortKey, 'column'>,
): boolean {
  const call = calls.find(({ column }) => column.id === id)?.call;
  if (call?.name === 'COUNT') return descending;
  if (call?.name !== (descending ? 'MAX' : 'MIN')) return false;
  // Such a result is NULL until its first value comes.
  return !nullsFirst || (!call.filter && !call.args[0].type.nullable);
}
