/**
 * Upserts do not say what they replace, and a changelog may repeat events. Either gets a node that
 * remembers each key's row. The planner leaves it out where upserts will do as they are.
 */
import { RowKind } from '../../../core/batch/batch.ts';
import { CDC_DUPLICATES } from '../../../core/settings/planning.ts';
import type { FromChangelog, Plan } from '../../plan/logical-plan.ts';
import type { PlanContext } from '../../plan/plan-context.ts';
import { mapInputs } from '../../plan/plan-tree.ts';
import { uniqueKeysOf } from '../../plan/properties/unique-keys.ts';
import { tableReadOf } from '../../plan/table-reads.ts';

export function normalizeChanges(plan: Plan, context: PlanContext): Plan {
  if (plan.kind === 'scan' || plan.kind === 'watermark') {
    const changelog = tableReadOf(plan)?.scan.source?.changelog;
    const mayRepeat = changelog === 'retract' && CDC_DUPLICATES.read(context.settings);
    return changelog === 'upsert' || mayRepeat ? normalized(plan) : plan;
  }
  const node = mapInputs(plan, (input) => normalizeChanges(input, context));
  return node.kind === 'fromChangelog' && givesUpserts(node) ? normalized(node) : node;
}

export function givesUpserts({ kinds }: FromChangelog): boolean {
  return kinds.includes(RowKind.UPDATE_AFTER) && !kinds.includes(RowKind.UPDATE_BEFORE);
}

function normalized(input: Plan): Plan {
  const [keys] = uniqueKeysOf(input);
  return keys ? { kind: 'normalize', input, keys, span: input.span } : input;
}
