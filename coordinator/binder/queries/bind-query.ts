/** Binds a query of any form. The plan's output is the query's columns, under their names. */
import type { Plan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-columns.ts';
import { mapInputs } from '../../plan/plan-tree.ts';
import type { Query, With } from '../../sql/ast/query.ts';
import { type BindingScope, ColumnFactory, type Context } from '../context.ts';
import { listedNames } from '../names/column-names.ts';
import type { Scope } from '../names/scope.ts';
import { renamed } from '../plan-builder.ts';
import { orderResult } from './order-by.ts';
import { bindSelect } from './select.ts';
import { bindSetOperation } from './set-operations.ts';
import { bindValues } from './values.ts';

export function statementContext({ definitions, settings }: BindingScope): Context {
  return {
    definitions,
    settings,
    namespace: definitions.namespace,
    columns: new ColumnFactory(),
    commonTables: new Map(),
    openViews: [],
    bindSubquery: (query, context, outer) => withoutIdleSort(bindQuery(query, context, outer)),
  };
}

export function bindQuery(query: Query, context: Context, outer: Scope | undefined): Plan {
  switch (query.kind) {
    case 'select':
      return bindSelect(query, undefined, context, outer);
    case 'values':
      return bindValues(query, context, outer);
    case 'setOperation':
      return bindSetOperation(query, context, outer);
    case 'ordered':
      if (query.query.kind === 'select') return bindSelect(query.query, query, context, outer);
      return orderResult(bindQuery(query.query, context, outer), query, context, outer);
    case 'with':
      return bindWith(query, context, outer);
  }
}

function bindWith({ tables, query }: With, start: Context, outer: Scope | undefined): Plan {
  const unused = new Set<() => Plan>();
  const context = tables.reduce((before, { name, columns, query: body }): Context => {
    const bind = (): Plan => {
      unused.delete(bind);
      const plan = before.bindSubquery(body, before, outer);
      return columns ? renamed(plan, listedNames(name, columns, outputOf(plan)), before) : plan;
    };
    unused.add(bind);
    return { ...before, commonTables: new Map(before.commonTables).set(name.name, bind) };
  }, start);
  const plan = bindQuery(query, context, outer);
  // A mistake counts even in a query that nothing reads.
  for (const bind of unused) bind();
  return plan;
}

/** A table has no order, so below the top an ORDER BY matters only to its own LIMIT or OFFSET. */
function withoutIdleSort(plan: Plan): Plan {
  if (plan.kind === 'project') return mapInputs(plan, withoutIdleSort);
  return plan.kind === 'sort' && plan.limit === null && plan.offset === 0 ? plan.input : plan;
}
