/**
 * Moves each conjunct of each filter as far towards the sources as it can go, so that the rows it
 * drops are never shuffled or stored. None passes a watermark: a dropped row still moves time on.
 */
import type { Expr } from '../../../core/expressions/expr.ts';
import { extended, filtered } from '../../plan/build-plan.ts';
import { inline, readsOnly } from '../../plan/column-references.ts';
import type {
  Aggregate,
  Join,
  Plan,
  Project,
  SetOperation,
  TemporalJoin,
} from '../../plan/logical-plan.ts';
import { idsOf, outputOf, refTo } from '../../plan/plan-columns.ts';
import { mapInputs } from '../../plan/plan-tree.ts';
import { conjunctsOf, FALSE, TRUE } from '../../../core/expressions/conditions.ts';
import { isDeterministic } from '../../../core/expressions/determinism.ts';
import { allOf, isCall } from '../../plan/predicates.ts';
import { fusedWindowOf, keysBeside } from '../../plan/properties/time-strategies.ts';
import { placeFilters } from './join-filters.ts';
import { simplifyCondition } from './simplify-logic.ts';

export function pushFilters(plan: Plan): Plan {
  return push(plan, []);
}

/** `filters` are deterministic, and stand right above `plan`. */
function push(plan: Plan, filters: readonly Expr[]): Plan {
  switch (plan.kind) {
    case 'filter': {
      const own = conjunctsOf(plan.condition);
      const below = push(plan.input, [...own.filter(isDeterministic), ...filters]);
      return filtered(
        below,
        own.filter((conjunct) => !isDeterministic(conjunct)),
      );
    }
    case 'project':
      return throughProject(plan, filters);
    case 'join':
      return throughJoin(plan, filters);
    case 'temporalJoin':
      return throughTemporalJoin(plan, filters);
    case 'setOperation':
      return throughUnion(plan, filters);
    default: {
      const ids = columnsThatPass(plan);
      const passes = (filter: Expr): boolean => ids !== null && readsOnly(filter, ids);
      const below = mapInputs(plan, (input, i) =>
        push(input, i === 0 ? filters.filter(passes) : []),
      );
      return filtered(
        below,
        filters.filter((filter) => !passes(filter)),
      );
    }
  }
}

/** The columns by which the node's first input may be filtered in place of its output. */
function columnsThatPass(
  plan: Exclude<Plan, { kind: 'filter' | 'project' | 'join' | 'temporalJoin' | 'setOperation' }>,
): readonly number[] | null {
  switch (plan.kind) {
    case 'scan':
    case 'values':
    case 'watermark':
    case 'fromChangelog':
      return null;
    case 'expand':
    case 'flatMap':
    case 'replicate':
    case 'lookupJoin':
    case 'toChangelog':
      return idsOf(plan.input);

    case 'sort':
      return plan.limit === null && plan.offset === 0 ? idsOf(plan.input) : null;
    case 'window':
      return plan.window.kind === 'session' ? plan.partition : idsOf(plan.input);
    case 'aggregate':
      return groupColumnsOf(plan);
    case 'over':
    case 'rank':
    case 'match':
      return plan.partition;
    case 'deduplicate':
    case 'normalize':
      return plan.keys;
  }
}

function groupColumnsOf(aggregate: Aggregate): readonly number[] | null {
  if (aggregate.keys.length === 0) return null;
  // A filter on the window's bounds would come between the aggregate and its window function.
  const window = fusedWindowOf(aggregate);
  return window ? keysBeside(window, aggregate.keys) : aggregate.keys;
}

function throughProject(project: Project, filters: readonly Expr[]): Plan {
  const below: Expr[] = [];
  const above: Expr[] = [];
  for (const filter of filters) {
    const inlined = inline(filter, project.items);
    if (isDeterministic(inlined)) below.push(...conjunctsOf(simplifyCondition(inlined)));
    else above.push(filter);
  }
  return filtered({ ...project, input: push(project.input, below) }, above);
}

function throughUnion(union: SetOperation, filters: readonly Expr[]): Plan {
  return mapInputs(union, (input) => {
    const items = outputOf(input).map((column, i) => ({
      column: union.columns[i],
      expr: refTo(column),
    }));
    return push(
      input,
      filters.map((filter) => inline(filter, items)),
    );
  });
}

function throughJoin(original: Join, filters: readonly Expr[]): Plan {
  const decided = withMarkDecided(original, filters);
  if (decided) return push(decided, filters);
  const { join, left, right, above } = placeFilters(original, filters);
  return filtered({ ...join, left: push(join.left, left), right: push(join.right, right) }, above);
}

/** The right side takes no filter: a version that fails one must still replace the one before. */
function throughTemporalJoin(join: TemporalJoin, filters: readonly Expr[]): Plan {
  const onLeft = filters.filter((filter) => readsOnly(filter, idsOf(join.left)));
  const others = filters.filter((filter) => !onLeft.includes(filter));
  const below = { ...join, left: push(join.left, onLeft), right: push(join.right, []) };
  if (join.type === 'left') return filtered(below, others);
  return { ...below, condition: allOf([join.condition, ...others]) };
}

/** A subquery whose answer is a whole conjunct of WHERE is a semi or an anti join. */
function withMarkDecided(join: Join, filters: readonly Expr[]): Plan | undefined {
  const { mark, test, ...rest } = join;
  if (!mark) return undefined;
  const isMark = (expr: Expr): boolean => expr.kind === 'column' && expr.index === mark.id;
  const condition = simplifyCondition(allOf([join.condition, test ?? TRUE]));
  if (filters.some(isMark)) {
    return extended({ ...rest, type: 'semi', condition }, [{ column: mark, expr: TRUE }]);
  }
  // NOT IN also drops the rows whose answer is unknown, which an anti join would keep.
  if (
    test?.type.nullable ||
    !filters.some((filter) => isCall(filter, 'NOT') && isMark(filter.args[0]))
  ) {
    return undefined;
  }
  return extended({ ...rest, type: 'anti', condition }, [{ column: mark, expr: FALSE }]);
}
