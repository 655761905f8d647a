/** Tells when the rows of a top-N can only move up, so that those below the top may be forgotten. */
import type { SortKey } from '../../../core/expressions/aggregate-call.ts';
import type { Rank } from '../derived-nodes.ts';
import { plainColumns } from '../join-keys.ts';
import type { Aggregate, Plan } from '../logical-plan.ts';
import { idsOf } from '../plan-columns.ts';
import { factsOf } from './derive-facts.ts';
import type { Key } from './unique-keys.ts';

/** The key of the rank's input, if that is a GROUP BY whose groups are never deleted and only rise. */
export function risingKeyOf({ input, partition, order, function: ranking }: Rank): Key | undefined {
  const groups = underProjections(input);
  if (ranking !== 'ROW_NUMBER' || order.length === 0 || groups.kind !== 'aggregate')
    return undefined;
  if (factsOf(groups).updatedBy !== groups) return undefined;

  const isGroupKey = (id: number): boolean =>
    groups.keys.some((key) => key === originOf(input, id));
  const neverFalls = (key: SortKey): boolean =>
    isGroupKey(key.column) || rises(groups, originOf(input, key.column), key);
  const key = groups.keys.flatMap(
    (own) => idsOf(input).find((id) => originOf(input, id) === own) ?? [],
  );
  return key.length === groups.keys.length && partition.every(isGroupKey) && order.every(neverFalls)
    ? key
    : undefined;
}

function underProjections(plan: Plan): Plan {
  return plan.kind === 'project' ? underProjections(plan.input) : plan;
}

/** The column beneath the projections that `id` is a plain copy of. */
function originOf(plan: Plan, id: number | undefined): number | undefined {
  if (plan.kind !== 'project') return id;
  const copies = plan.items.filter(({ column }) => column.id === id).map(({ expr }) => expr);
  return originOf(plan.input, plainColumns(copies)[0]);
}

function rises(
  { calls }: Aggregate,
  id: number | undefined,
  { descending, nullsFirst }: SortKey,
): boolean {
  const call = calls.find(({ column }) => column.id === id)?.call;
  if (call?.name === 'COUNT') return descending;
  if (call?.name !== (descending ? 'MAX' : 'MIN')) return false;
  // Such a result is NULL until its first value comes.
  return !nullsFirst || (!call.filter && !call.args[0].type.nullable);
}
