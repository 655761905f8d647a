/** ORDER BY, LIMIT and OFFSET. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { SortKey } from '../../../core/expressions/aggregate-call.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import { formatType } from '../../../core/types/format-type.ts';
import type { Plan } from '../../plan/logical-plan.ts';
import { outputOf, refTo } from '../../plan/plan-columns.ts';
import type { OrderItem } from '../../sql/ast/expression.ts';
import type { Ordered } from '../../sql/ast/query.ts';
import type { Context } from '../context.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { countOf } from '../names/column-names.ts';
import type { Scope } from '../names/scope.ts';
import { keepColumns, PlanBuilder } from '../plan-builder.ts';
import { positionOf } from './select-list.ts';

/** Unless the query says otherwise, NULL is lower than every value. */
export function sortKey(item: OrderItem, value: Expr, rows: PlanBuilder): SortKey {
  if (['MAP', 'MULTISET', 'VARIANT', 'BITMAP'].includes(value.type.kind)) {
    throw userError(`Values of type ${formatType(value.type)} have no order.`, {
      hint: 'Order by something taken from the value.',
      span: item.span,
    });
  }
  const { descending, nullsFirst = !descending } = item;
  return { column: rows.columnFor(value).id, descending, nullsFirst };
}

/** The one of `choices` that `ORDER BY 2` means. Undefined if the item is no position. */
export function byPosition<T>({ value }: OrderItem, choices: readonly T[]): T | undefined {
  const position = positionOf(value);
  if (position === undefined) return undefined;
  if (position >= 1 && position <= choices.length) return choices[position - 1];
  throw userError(`There is no column at position ${position}.`, {
    hint: `The query has ${countOf(choices.length, 'column')}, counted from 1.`,
    span: value.span,
  });
}

export function sorted(input: Plan, keys: readonly SortKey[], ordered: Ordered): Plan {
  const order = keys.filter((key, i) => keys.findIndex((k) => k.column === key.column) === i);
  const { offset = 0, limit = null, orderBy } = ordered;
  const span = orderBy[0]?.span ?? ordered.span;
  return { kind: 'sort', input, order, offset, limit, span };
}

/** Orders a query that is no plain SELECT, so that only its result's columns are in sight. */
export function orderResult(
  input: Plan,
  ordered: Ordered,
  context: Context,
  outer: Scope | undefined,
): Plan {
  const columns = outputOf(input);
  const rows = new PlanBuilder(input, context);
  const scope = { tables: [], columns, parent: outer };
  const env = { context, scope, clause: 'this ORDER BY', attach: rows.attach };
  const keys = ordered.orderBy.map((item) => {
    const column = byPosition(item, columns);
    return sortKey(item, column ? refTo(column) : bindExpression(item.value, env), rows);
  });
  const plan = sorted(rows.plan, keys, ordered);
  return rows.plan === input ? plan : keepColumns(plan, columns);
}
