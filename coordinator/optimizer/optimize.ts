/** The optimizer: every rule, in the order in which they are applied. */
import { OPTIMIZER_ENABLED } from '../../core/settings/planning.ts';
import type { Plan, Sink } from '../plan/logical-plan.ts';
import type { PlanContext } from '../plan/plan-context.ts';
import { dropAliases } from './columns/drop-aliases.ts';
import { hoistSharedCells } from './columns/hoist-shared-cells.ts';
import { mergeProjections } from './columns/merge-projections.ts';
import { pruneColumns } from './columns/prune-columns.ts';
import { pruneNestedFields } from './columns/prune-nested-fields.ts';
import { shareArguments } from './columns/share-arguments.ts';
import { dropNeedlessAggregates } from './drop-needless-aggregates.ts';
import { dropUnseenSorts } from './drop-unseen-sorts.ts';
import { pushFilters } from './filters/push-filters.ts';
import { recognizeTopN } from './filters/recognize-top-n.ts';
import { simplifyExpressions } from './filters/simplify-expressions.ts';
import { pushSemiJoins } from './push-semi-joins.ts';
import { reorderJoins } from './reorder-joins.ts';
import { rewriteSetOperations } from './rewrite-set-operations.ts';
import { decorrelate } from './subqueries/decorrelate.ts';
import { hashInTests } from './subqueries/hash-in-tests.ts';
import { relaxSingleJoins } from './subqueries/relax-single-joins.ts';
import { dropUnusedWatermarks } from './time/drop-unused-watermarks.ts';
import { liftWindows } from './time/lift-windows.ts';
import { normalizeChanges } from './time/normalize-changes.ts';
import { recognizeDeduplication } from './time/recognize-deduplication.ts';
import { resolveTemporalJoins } from './time/resolve-temporal-joins.ts';

/** A rule keeps the plan's output: its columns' types and order, though not always their ids. */
type Rule = (plan: Plan, context: PlanContext) => Plan;

/**
 * When a rule runs even with the optimizer off. A stream needs more of them than a batch does,
 * because they decide which operators wait for time, and so whether the result has updates.
 */
type Need = 'always' | 'streaming' | 'optional';

const TIDY: readonly (readonly [Rule, Need])[] = [
  [pruneColumns, 'streaming'],
  [mergeProjections, 'streaming'],
  [dropAliases, 'streaming'],
];

const RULES: readonly (readonly [Rule, Need])[] = [
  [normalizeChanges, 'always'],
  [rewriteSetOperations, 'always'],
  [dropUnseenSorts, 'always'],
  [simplifyExpressions, 'streaming'],

  [hoistSharedCells, 'streaming'],
  ...TIDY,
  [shareArguments, 'optional'],
  [liftWindows, 'always'],
  // Before subqueries are unnested, which may copy the outer query: it should have its filters.
  [pushFilters, 'streaming'],
  [decorrelate, 'always'],
  [hashInTests, 'optional'],
  [relaxSingleJoins, 'optional'],
  ...TIDY,
  [pushFilters, 'streaming'],
  [recognizeTopN, 'streaming'],
  [recognizeDeduplication, 'streaming'],
  [resolveTemporalJoins, 'always'],
  [dropNeedlessAggregates, 'streaming'],
  [pushSemiJoins, 'optional'],
  [reorderJoins, 'optional'],
  ...TIDY,
];

/** Once the operators are chosen, it is known which watermarks they need. */
const AFTER_WATERMARKS: readonly (readonly [Rule, Need])[] = [
  [pushFilters, 'optional'],
  [simplifyExpressions, 'optional'],
  [pruneColumns, 'optional'],
  [mergeProjections, 'optional'],
];

export function optimize(
  sinks: readonly Sink[],
  context: PlanContext,
  readsWatermarks: (sink: Sink) => boolean,
): Sink[] {
  const enabled = OPTIMIZER_ENABLED.read(context.settings);
  const apply = (plan: Plan, rules: typeof RULES): Plan =>
    rules
      .filter(([, need]) => enabled || need === 'always' || need === context.mode)
      .reduce((current, [rule]) => rule(current, context), plan);

  const plans = sinks.map((sink) => {
    const chosen = apply(sink.input, RULES);
    return apply(dropUnusedWatermarks(chosen, context, readsWatermarks(sink)), AFTER_WATERMARKS);
  });
  const inputs = enabled ? pruneNestedFields(plans) : plans;
  return sinks.map((sink, i) => ({ ...sink, input: inputs[i] }));
}
