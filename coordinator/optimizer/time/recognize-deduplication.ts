/** The top row by a time attribute is the first or the last to come, which needs no ranking. */
import type { Rank } from '../../plan/derived-nodes.ts';
import type { Plan } from '../../plan/logical-plan.ts';
import type { PlanContext } from '../../plan/plan-context.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';
import { factsOf } from '../../plan/properties/derive-facts.ts';
import { rankWindowOf } from '../../plan/properties/time-strategies.ts';

export function recognizeDeduplication(plan: Plan, { mode }: PlanContext): Plan {
  if (mode === 'batch') return plan;
  return rewritePlan(plan, (node) => (node.kind === 'rank' ? asDeduplication(node) : node));
}

function asDeduplication(rank: Rank): Plan {
  const { input, order, partition, span } = rank;
  if (rank.function !== 'ROW_NUMBER' || rank.to !== 1 || rank.rank || order.length !== 1)
    return rank;
  const facts = factsOf(input);
  const time = facts.times.get(order[0].column);
  if (!time || facts.updatedBy || rankWindowOf(rank, facts)) return rank;
  const keep = order[0].descending ? 'last' : 'first';
  const rowtime = time.clock === 'event' ? order[0].column : null;
  return { kind: 'deduplicate', input, keys: partition, keep, rowtime, span };
}
