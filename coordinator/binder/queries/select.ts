/** SELECT, clause by clause in the order of their meaning. */
import type { Expr } from '../../../core/expressions/expr.ts';
import type { Plan, PlanColumn } from '../../plan/logical-plan.ts';
import { idsOf, outputOf, refTo } from '../../plan/plan-columns.ts';
import type { Expression, OrderItem } from '../../sql/ast/expression.ts';
import type { Ordered, Select } from '../../sql/ast/query.ts';
import type { Context } from '../context.ts';
import { bindCondition, bindExpression } from '../expressions/bind-expression.ts';
import type { Environment } from '../expressions/environment.ts';
import { fingerprint, KnownExpressions } from '../expressions/known-expressions.ts';
import { resolveReference } from '../expressions/references.ts';
import { bindFrom } from '../from/bind-from.ts';
import { QueryHints } from '../hints.ts';
import type { Scope } from '../names/scope.ts';
import { keepColumns, PlanBuilder, project } from '../plan-builder.ts';
import { bindGrouping } from './grouping.ts';
import { withNamedWindows } from './named-windows.ts';
import { byPosition, sorted, sortKey } from './order-by.ts';
import { bindOverWindows } from './over-windows.ts';
import { expandSelectList, type SelectedItem, SelectList } from './select-list.ts';
import { environmentAt, type Stage } from './stage.ts';

type Syntax = SelectedItem['value'];
type OrderTerm = Readonly<{ item: OrderItem; value: Syntax }>;

/** `ordered` is the ORDER BY that follows it, which may read columns that are not selected. */
export function bindSelect(
  select: Select,
  ordered: Ordered | undefined,
  context: Context,
  outer: Scope | undefined,
): Plan {
  const hints = new QueryHints(select.hints);
  const from = bindFrom(select.from, { context, outer, lateral: outer, hints });
  const scope: Scope = { tables: from.tables, columns: from.columns, parent: outer };
  const rows = new PlanBuilder(from.plan, context);
  let stage: Stage = { context, scope, rows, known: new KnownExpressions(scope) };
  const filter = (condition: Expression | undefined, clause: string): void => {
    if (!condition) return;
    rows.filter(bindCondition(condition, environmentAt(stage, clause)), condition.span);
  };

  const inline = withNamedWindows(select.windows);
  const written = select.items.map((item) => ({ ...item, value: inline(item.value) }));
  const list = new SelectList(expandSelectList(written, scope), scope, context);
  const having = select.having && list.expand(select.having, 'columns');
  const qualify = select.qualify && list.expand(inline(select.qualify), 'aliases');
  const order = (ordered?.orderBy ?? []).map((item): OrderTerm => {
    const selected = byPosition(item, list.items) ?? list.named(item.value);
    return { item, value: selected?.value ?? list.expand(inline(item.value), 'aliases') };
  });
  const results = [...[...list.items, ...order].map(({ value }) => value), qualify].filter(
    (value) => value !== undefined && value.kind !== 'column',
  );

  filter(select.where, 'WHERE');
  stage = bindGrouping({ groupBy: select.groupBy, having, results, list, hints }, stage);
  hints.refuseUnknownTables(from.tables);
  filter(having, 'HAVING');
  bindOverWindows(results, stage);
  filter(qualify, 'QUALIFY');
  return select.distinct
    ? selectDistinct(list.items, order, ordered, select, stage)
    : selectAll(list.items, order, ordered, stage);
}

function bindItems(
  items: readonly SelectedItem[],
  env: Environment,
): { name: string; expr: Expr }[] {
  return items.map(({ name, value }) => ({ name, expr: bindExpression(value, env) }));
}

function selectAll(
  items: readonly SelectedItem[],
  order: readonly OrderTerm[],
  ordered: Ordered | undefined,
  stage: Stage,
): Plan {
  const { context, rows, scope } = stage;
  const outputs = bindItems(items, environmentAt(stage, 'the select list'));
  if (!ordered) return project(rows.plan, outputs, context);
  // What is both selected and ordered by is computed once, which matters for RAND().
  const prints = items.map(({ value }) => fingerprint(value, scope));
  const positions = order.map(({ value }) => {
    const selected = prints.indexOf(fingerprint(value, scope));
    if (selected >= 0) return selected;
    const expr = bindExpression(value, environmentAt(stage, 'ORDER BY'));
    return outputs.push({ name: `$order${outputs.length}`, expr }) - 1;
  });
  rows.push((input) => project(input, outputs, context));
  const columns = outputOf(rows.plan);
  const keys = order.map(({ item }, i) => sortKey(item, refTo(columns[positions[i]]), rows));
  const plan = sorted(rows.plan, keys, ordered);
  return columns.length === items.length ? plan : keepColumns(plan, columns.slice(0, items.length));
}

function selectDistinct(
  items: readonly SelectedItem[],
  order: readonly OrderTerm[],
  ordered: Ordered | undefined,
  { span }: Select,
  stage: Stage,
): Plan {
  const { context, rows } = stage;
  const outputs = bindItems(items, environmentAt(stage, 'the select list'));
  rows.push((input) => project(input, outputs, context));
  rows.push((input) => ({ kind: 'aggregate', input, keys: idsOf(input), calls: [], span }));
  const distinct = rows.plan;
  if (!ordered) return distinct;
  const columns = outputOf(distinct);
  const env = environmentAt(afterDistinct(items, columns, stage), 'ORDER BY of SELECT DISTINCT');
  const keys = order.map(({ item, value }) => sortKey(item, bindExpression(value, env), rows));
  const plan = sorted(rows.plan, keys, ordered);
  return rows.plan === distinct ? plan : keepColumns(plan, columns);
}

/** Only what is selected is left to order by. */
function afterDistinct(
  items: readonly SelectedItem[],
  columns: readonly PlanColumn[],
  stage: Stage,
): Stage {
  const known = new KnownExpressions(stage.scope);
  const survivors = new Map<number, PlanColumn>();
  items.forEach(({ value }, i) => {
    known.set(value, refTo(columns[i]));
    const isName = value.kind === 'reference' || value.kind === 'column';
    const found = isName ? resolveReference(value, stage.scope) : undefined;
    if (found?.fields.length === 0) survivors.set(found.column.id, columns[i]);
  });
  return { ...stage, known, scope: { ...stage.scope, grouped: { clause: 'DISTINCT', survivors } } };
}
