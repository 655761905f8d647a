/** The binder's entry: a statement's syntax tree in, a logical plan out. It never waits. */
import type { Field } from '../../core/types/data-type.ts';
import type { LogicalJob } from '../plan/logical-plan.ts';
import { outputOf } from '../plan/plan-columns.ts';
import type { Query } from '../sql/ast/query.ts';
import type { Insert } from '../sql/ast/statement.ts';
import type { BindingScope } from './context.ts';
import { bindInsert } from './insert.ts';
import { uniqueNames } from './names/column-names.ts';
import { renamed } from './plan-builder.ts';
import { bindQuery, statementContext } from './queries/bind-query.ts';

/** The sink's input has the result's columns under their final, distinct names. */
export function bindQueryJob(query: Query, scope: BindingScope): LogicalJob {
  const context = statementContext(scope);
  const plan = bindQuery(query, context, undefined);
  const input = renamed(plan, uniqueNames(outputOf(plan).map(({ name }) => name)), context);
  const sink = { kind: 'collect', input, span: query.span } as const;
  return { sinks: [sink], nextColumnId: context.columns.nextId };
}

/** One INSERT, or those of a statement set. */
export function bindInsertJob(inserts: readonly Insert[], scope: BindingScope): LogicalJob {
  const context = statementContext(scope);
  const sinks = inserts.map((insert) => bindInsert(insert, context));
  return { sinks, nextColumnId: context.columns.nextId };
}

/** The columns of a view, or of a table made from a query. Time attributes are on the types. */
export function queryFields(query: Query, scope: BindingScope): Field[] {
  const [{ input }] = bindQueryJob(query, scope).sinks;
  return outputOf(input).map(({ name, type }) => ({ name, type }));
}
