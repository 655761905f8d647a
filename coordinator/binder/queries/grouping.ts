/** GROUP BY, and the aggregate functions that the later clauses call. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { type Expr, literal } from '../../../core/expressions/expr.ts';
import { BIGINT, INT, notNull, nullable } from '../../../core/types/data-type.ts';
import { withoutTimeAttribute } from '../../../core/types/families.ts';
import type { Aggregated, PlanColumn } from '../../plan/logical-plan.ts';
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
import { bindGroupWindow, isGroupWindow } from './group-windows.ts';
import { type GroupingSet, groupingSetsOf, repeatNumbers } from './grouping-sets.ts';
import { positionOf, type SelectedItem, type SelectList } from './select-list.ts';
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

/** A column to group by, and its value in each grouping set. */
type SetColumn = Readonly<{ column: PlanColumn; cells: readonly Expr[] }>;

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

  const setColumns: SetColumn[] = [];
  const survivors = new Map<number, PlanColumn>();
  const groupColumns = inputs.map((input, k) => {
    const partial = sets.some((set) => !set.includes(k))
      ? partialKey(input, k, sets, stage)
      : undefined;
    if (partial) setColumns.push(partial);
    const column = partial?.column ?? input;
    known.set(keys[k], refTo(column));
    survivors.set(input.id, column);
    return column;
  });
  const isIndicator = (call: Call): boolean => lookUpFunction(call, context).kind === 'grouping';
  for (const call of findCalls(readers, isIndicator)) {
    if (known.get(call)) continue;
    const cells = indicatorValues(call, keys, sets, stage);
    const column = sets.length > 1 && context.columns.create('$grouping', notNull(BIGINT));
    if (column) setColumns.push({ column, cells });
    known.set(call, column ? refTo(column) : cells[0]);
  }
  if (sets.length > 1) expandToSets(setColumns, sets, stage);

  const windowKeys = window ? bindGroupWindow(window, inputs, readers, known, stage) : [];
  const all = [...groupColumns, ...setColumns.map(({ column }) => column), ...windowKeys];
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
  const windows: Call[] = [];
  const elements = groupBy.elements.filter((element) => {
    const [key] = element.kind === 'keys' && element.keys.length === 1 ? element.keys : [];
    return !(key?.kind === 'call' && isGroupWindow(key, context) && windows.push(key));
  });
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

/** A key that some sets lack is a copy, so that aggregates still see the original. */
function partialKey(
  input: PlanColumn,
  key: number,
  sets: readonly GroupingSet[],
  { context }: Stage,
): SetColumn {
  const type = nullable(withoutTimeAttribute(input.type));
  return {
    column: context.columns.create(input.name, type),
    cells: sets.map((set) => (set.includes(key) ? refTo(input) : literal(null, type))),
  };
}

/** For GROUPING, a bit for each argument that the set lacks, with the first argument highest. */
function indicatorValues(
  call: Call,
  keys: readonly Key[],
  sets: readonly GroupingSet[],
  { scope }: Stage,
): Expr[] {
  if ((call.name === 'GROUP_ID') !== (call.args.length === 0) || call.args.length > 63) {
    throw userError(`${call.name} has the wrong number of arguments.`, {
      hint: 'GROUPING and GROUPING_ID take from 1 to 63 keys of GROUP BY. GROUP_ID takes none.',
      span: call.span,
    });
  }
  if (call.name === 'GROUP_ID') {
    return repeatNumbers(sets).map((repeat) => literal(BigInt(repeat), BIGINT));
  }
  const prints = keys.map((key) => fingerprint(key, scope));
  const asked = call.args.map((arg) => {
    const key = prints.indexOf(fingerprint(arg, scope));
    if (key >= 0) return key;
    throw userError(`The argument of ${call.name} is not a key of GROUP BY.`, {
      hint: 'Write it as GROUP BY has it.',
      span: arg.span,
    });
  });
  return sets.map((set) => {
    const mask = asked.reduce((bits, key) => bits * 2n + (set.includes(key) ? 0n : 1n), 0n);
    return literal(mask, BIGINT);
  });
}

/** Adds the number of the set to `setColumns`: it keeps a NULL key apart from a total. */
function expandToSets(setColumns: SetColumn[], sets: readonly GroupingSet[], stage: Stage): void {
  setColumns.push({
    column: stage.context.columns.create('$set', notNull(INT)),
    cells: sets.map((_, i) => literal(i, INT)),
  });
  stage.rows.push((input) => ({
    kind: 'expand',
    input,
    columns: setColumns.map(({ column }) => column),
    rows: sets.map((_, i) => setColumns.map(({ cells }) => cells[i])),
  }));
}
