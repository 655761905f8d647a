/** GROUP BY, and the aggregate functions that the later clauses call. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Aggregated } from '../../plan/logical-plan.ts';
import { refTo } from '../../plan/plan-columns.ts';
import type { Call, Expression } from '../../sql/ast/expression.ts';
import type { GroupBy } from '../../sql/ast/query.ts';
import type { Context } from '../context.ts';
import { bindAggregateCall, overColumns } from '../expressions/aggregate-calls.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { isGroupAggregate, lookUpFunction } from '../expressions/function-lookup.ts';
import { fingerprint, KnownExpressions } from '../expressions/known-expressions.ts';
import { findCalls } from '../expressions/syntax-walk.ts';
import type { QueryHints } from '../hints.ts';
import { bindGroupWindow, windowIn } from './group-windows.ts';
import { type GroupingSet, groupingSetsOf } from './grouping-sets.ts';
import { positionOf, type SelectedItem, type SelectList } from './select-list.ts';
import { SetColumns } from './set-columns.ts';
import { environmentAt, type Stage } from './stage.ts';

export interface GroupingClauses {
  readonly groupBy: GroupBy | undefined;
  readonly having: Expression | undefined;
  /** The select list, QUALIFY and ORDER BY. */
  readonly results: readonly Expression[];
  readonly list: SelectList;
  readonly hints: QueryHints;
}

type Key = SelectedItem['value'];

/** Gives the stage whose rows are the groups; or the same stage, if the query has none. */
export function bindGrouping(clauses: GroupingClauses, stage: Stage): Stage {
  const { groupBy, having, results, list, hints } = clauses;
  const { context, rows, scope } = stage;
  const readers = having ? [...results, having] : results;
  const aggregates = findCalls(readers, (call) => isGroupAggregate(call, context));
  if (!groupBy && !having && aggregates.length === 0) return stage;

  const { keys, sets, window } = keysOf(groupBy, list, stage);
  const known = new KnownExpressions(scope);
  const env = environmentAt(stage, 'GROUP BY');
  const inputs = keys.map((key) => rows.columnFor(bindExpression(key, env)));
  const calls = bindAggregates(aggregates, keys.length > 0 || window !== undefined, known, stage);

  const setColumns = new SetColumns(keys, sets, stage);
  const grouped = inputs.map((input, k) => setColumns.forKey(k, input));
  keys.forEach((key, k) => known.set(key, refTo(grouped[k])));
  const survivors = new Map(inputs.map(({ id }, k) => [id, grouped[k]]));
  const isIndicator = (call: Call): boolean => lookUpFunction(call, context).kind === 'grouping';
  for (const call of findCalls(readers, isIndicator)) {
    if (!known.get(call)) known.set(call, setColumns.forIndicator(call));
  }
  const all = [
    ...grouped,
    ...setColumns.expand(),
    ...(window ? bindGroupWindow(window, inputs, readers, known, stage) : []),
  ];
  rows.push((input) => ({
    kind: 'aggregate',
    input,
    keys: [...new Set(all.map(({ id }) => id))],
    calls,
    stateTtl: hints.aggregateTtl(scope.tables),
    span: (groupBy ?? aggregates[0] ?? having).span,
  }));
  return { ...stage, known, scope: { ...scope, grouped: { clause: 'GROUP BY', survivors } } };
}

function keysOf(
  groupBy: GroupBy | undefined,
  list: SelectList,
  { context, scope }: Stage,
): Readonly<{ keys: Key[]; sets: GroupingSet[]; window?: Call }> {
  if (!groupBy) return { keys: [], sets: [[]] };
  const windows = groupBy.elements.flatMap((element) => windowIn(element, context) ?? []);
  const elements = groupBy.elements.filter((element) => !windowIn(element, context));
  const keys: Key[] = [];
  const prints: string[] = [];
  const sets = groupingSetsOf({ ...groupBy, elements }, (written) => {
    const key = itemAtPosition(written, list, context) ?? list.expand(written, 'columns');
    const print = fingerprint(key, scope);
    if (!prints.includes(print)) {
      prints.push(print);
      keys.push(key);
    }
    return prints.indexOf(print);
  });
  if (windows.length > 1 || (windows.length === 1 && sets.length > 1)) {
    throw userError(`GROUP BY ${windows[0].name} can only stand beside plain keys.`, {
      hint: 'Use the window as a table function in FROM, and group by window_start and window_end.',
      span: groupBy.span,
    });
  }
  return { keys, sets, window: windows[0] };
}

/**
 * To Flink, `GROUP BY 1` is a constant, and `SELECT COUNT(*) ... GROUP BY 1` runs. So a number is a
 * position only where the item there could be a key.
 */
function itemAtPosition(node: Expression, list: SelectList, context: Context): Key | undefined {
  const item: SelectedItem | undefined = list.items[(positionOf(node) ?? 0) - 1];
  if (!item || item.value.kind === 'column') return item?.value;
  const notScalar = (call: Call): boolean => lookUpFunction(call, context).kind !== 'scalar';
  return findCalls([item.value], notScalar).length === 0 ? item.value : undefined;
}

function bindAggregates(
  nodes: readonly Call[],
  keyed: boolean,
  known: KnownExpressions,
  stage: Stage,
): Aggregated[] {
  const calls: Aggregated[] = [];
  for (const node of nodes) {
    if (known.get(node)) continue;
    const call = overColumns(
      bindAggregateCall(node, environmentAt(stage, 'GROUP BY'), keyed),
      stage.rows,
    );
    const column = stage.context.columns.create(`$${call.name.toLowerCase()}`, call.type);
    known.set(node, refTo(column));
    calls.push({ column, call });
  }
  return calls;
}
