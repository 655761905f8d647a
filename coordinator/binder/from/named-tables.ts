/** A name in FROM: a WITH query, a view or a table. */
import { FreshetError, type Span, userError } from '../../../core/errors/freshet-error.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import { canCast } from '../../../core/functions/casts/cast-rules.ts';
import { castTo } from '../../../core/functions/casts/cast-to.ts';
import { COLUMN_EXPANSION } from '../../../core/settings/queries.ts';
import type { ObjectName } from '../../../core/tables/object-name.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import type { ViewDefinition } from '../../catalog/definition.ts';
import { requireRelation } from '../../catalog/definitions.ts';
import { displayName, quoteName } from '../../catalog/names.ts';
import type { Plan, PlanColumn } from '../../plan/logical-plan.ts';
import { outputOf, refTo } from '../../plan/plan-columns.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';
import type { NamedTable } from '../../sql/ast/query.ts';
import { parseQuery } from '../../sql/parse.ts';
import { connectorTableOf } from '../connector-tables.ts';
import type { Context } from '../context.ts';
import { uniqueNames } from '../names/column-names.ts';
import { project } from '../plan-builder.ts';
import { type Relation, relationOf } from './relation.ts';
import { scanTable } from './scan.ts';

export function bindNamedTable(table: NamedTable, context: Context): Relation {
  const { parts, span } = table.path;
  context.columns.countRead();
  const commonTable = parts.length === 1 ? context.commonTables.get(parts[0]) : undefined;
  if (commonTable) {
    refuseOptions(table, 'WITH query');
    return relationOf(commonTable(), table.alias, parts);
  }
  const { name, definition } = requireRelation(context.definitions, parts, context.namespace, span);
  const path = [name.catalog, name.database, name.name];
  const owner = `${definition.kind} ${displayName(name)}`;
  if (definition.kind === 'view') {
    refuseOptions(table, 'view');
    const plan = fromStoredSql(owner, span, () => expandView(name, definition, context));
    return relationOf(plan, table.alias, path);
  }
  const source = connectorTableOf(name, definition, table.hints, context);
  const plan = fromStoredSql(owner, span, () => scanTable(source, definition, context));
  const { hidesDefault, hidesAliased } = COLUMN_EXPANSION.read(context.settings);
  const unlisted = definition.columns.map(
    (column) =>
      column.kind === 'metadata' &&
      column.virtual &&
      (column.key === undefined ? hidesDefault : hidesAliased),
  );
  return relationOf(plan, table.alias, path, unlisted);
}

function refuseOptions({ hints }: NamedTable, what: string): void {
  const options = hints.find(({ name }) => name === 'OPTIONS');
  if (!options) return;
  throw userError(`A ${what} has no options to change.`, {
    hint: 'Put the OPTIONS hint on a table inside it.',
    span: options.span,
  });
}

/** Spans in a definition's SQL mean nothing in this statement, so all point at the name instead. */
function fromStoredSql(owner: string, span: Span, bind: () => Plan): Plan {
  try {
    return rewritePlan(bind(), (node) => ({ ...node, span }));
  } catch (error) {
    if (!(error instanceof FreshetError)) throw error;
    const { fault, message, hint } = error.report;
    throw new FreshetError({ fault, message: `In ${owner}: ${message}`, hint, span }, error.cause);
  }
}

function expandView(name: ObjectName, view: ViewDefinition, outside: Context): Plan {
  const key = quoteName(name);
  if (outside.openViews.includes(key)) {
    throw userError('The view reads itself.', {
      hint: 'Redefine one of the views in the circle, with ALTER VIEW.',
    });
  }
  const context: Context = {
    ...outside,
    namespace: view.namespace,
    commonTables: new Map(),
    openViews: [...outside.openViews, key],
  };
  const plan = context.bindSubquery(parseQuery(view.sql), context, undefined);
  const columns = outputOf(plan);
  const names = uniqueNames(columns.map((column) => column.name));
  const outputs = view.columns.map(({ name }, i) => {
    const wanted = view.queryColumns.at(i);
    const column = columns[wanted === undefined ? i : names.indexOf(wanted)];
    if (column) return { name, expr: asDeclared(column, view.columns[i].type) };
    throw userError(`Its query no longer gives the column '${wanted ?? name}'.`, {
      hint: 'A table beneath it has changed. Define the view again.',
    });
  });
  return project(plan, outputs, context);
}

/** A view keeps the types that it was made with, whatever has become of its tables. */
function asDeclared(column: PlanColumn, type: DataType): Expr {
  return canCast(column.type, type) ? castTo(refTo(column), type) : refTo(column);
}
