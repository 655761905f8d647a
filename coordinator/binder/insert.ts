/** INSERT: lines a query's columns up with those of its table. */
import { openSink } from '../../connectors/registry.ts';
import { type Span, userError, withSpan } from '../../core/errors/freshet-error.ts';
import { type Expr, literal } from '../../core/expressions/expr.ts';
import { canCast } from '../../core/functions/casts/cast-rules.ts';
import { castTo } from '../../core/functions/casts/cast-to.ts';
import { STRING } from '../../core/types/data-type.ts';
import { formatType } from '../../core/types/format-type.ts';
import type { ColumnDefinition, TableDefinition } from '../catalog/definition.ts';
import { replacementKey, requireRelation } from '../catalog/definitions.ts';
import { displayName } from '../catalog/names.ts';
import type { PlanColumn, Sink } from '../plan/logical-plan.ts';
import { outputOf, refTo } from '../plan/plan-columns.ts';
import type { Identifier } from '../sql/ast/node.ts';
import type { Insert } from '../sql/ast/statement.ts';
import { connectorTableOf, metadataFieldOf } from './connector-tables.ts';
import type { Context } from './context.ts';
import { countOf, refuseRepeats } from './names/column-names.ts';
import { requireNamed, unknownName } from './names/unknown-name.ts';
import { project } from './plan-builder.ts';
import { bindQuery } from './queries/bind-query.ts';

export function bindInsert(insert: Insert, context: Context): Sink {
  const { parts, span } = insert.target;
  const named = requireRelation(context.definitions, parts, context.namespace, span);
  const { name, definition } = context.definitions.relations[replacementKey(named.name)] ?? named;
  if (definition.kind === 'view') {
    throw userError(`${displayName(name)} is a view, which takes no rows.`, {
      hint: 'Insert into a table.',
      span,
    });
  }
  refuseConflictClause(insert);
  const table = connectorTableOf(name, definition, insert.hints, context);
  const query = bindQuery(insert.query, context, undefined);
  const staticPartition = staticPartitionOf(insert, definition);
  const given = givenValues(insert, definition, staticPartition, outputOf(query));
  const valueOf = (column: ColumnDefinition): Expr =>
    given.get(column.name) ?? missingValue(column, span);

  const sink = withSpan(span, () => openSink(table, context.settings));
  if (insert.overwrite && !sink.canOverwrite) {
    throw userError(`The connector of ${displayName(name)} cannot replace what it holds.`, {
      hint: 'Use INSERT INTO.',
      span,
    });
  }
  const written = definition.columns.filter(isWritten);
  const physical = written.filter((column) => column.kind === 'physical');
  const declared = written.filter((column) => column.kind === 'metadata');
  return withSpan(span, () => {
    const metadata = declared.map((column) => metadataFieldOf(column, sink.metadata, 'write'));
    const outputs = [
      ...physical.map((column) => ({ name: column.name, expr: valueOf(column) })),
      ...declared.map((column, i) => ({
        name: column.name,
        expr: castTo(valueOf(column), metadata[i].type),
      })),
    ];
    const input = project(query, outputs, context);
    const { overwrite } = insert;
    return { kind: 'insert', input, table, metadata, overwrite, staticPartition, span };
  });
}

function refuseConflictClause({ onConflict, span }: Insert): void {
  if (onConflict === undefined || onConflict === 'DEDUPLICATE') return;
  throw userError(`ON CONFLICT DO ${onConflict} is not supported.`, {
    hint: 'The latest row for a key wins, as with DO DEDUPLICATE. To keep the first, filter on ROW_NUMBER() = 1.',
    span,
  });
}

function isWritten(column: ColumnDefinition): boolean {
  return column.kind === 'physical' || (column.kind === 'metadata' && !column.virtual);
}

function staticPartitionOf({ partition }: Insert, table: TableDefinition): Record<string, string> {
  const values = partition?.values ?? [];
  refuseRepeats(
    values.map(({ column }) => column),
    'partition column',
  );
  const unknown = values.find(({ column }) => !table.partitionKeys.includes(column.name));
  if (unknown) throw unknownName('partition column', unknown.column, table.partitionKeys);
  return Object.fromEntries(
    values.flatMap(({ column, value }) => (value === undefined ? [] : [[column.name, value]])),
  );
}

/** By column name, what PARTITION and the query give, in the columns' types. */
function givenValues(
  insert: Insert,
  table: TableDefinition,
  staticPartition: Readonly<Record<string, string>>,
  results: readonly PlanColumn[],
): Map<string, Expr> {
  const isFixed = ({ name }: Readonly<{ name: string }>): boolean =>
    Object.hasOwn(staticPartition, name);
  refuseRepeats(insert.columns ?? [], 'column');
  const targets =
    insert.columns?.map((name) => listedColumn(name, table, isFixed(name))) ??
    table.columns.filter((column) => isWritten(column) && !isFixed(column));
  const { span } = insert.query;
  if (targets.length !== results.length) {
    const [gives, takes] = [results, targets].map(({ length }) => countOf(length, 'column'));
    throw userError(`The query gives ${gives}, but the INSERT takes ${takes}.`, {
      hint: `Select one for each of ${targets.map(({ name }) => name).join(', ')}; or list those that you give, after the table's name.`,
      span,
    });
  }
  const values = new Map(
    targets.map((target, i) => [target.name, assign(results[i], target, span)]),
  );
  for (const { name, type } of table.columns.filter(isFixed)) {
    const text = literal(staticPartition[name], STRING);
    values.set(
      name,
      withSpan(insert.partition?.span ?? span, () => castTo(text, type)),
    );
  }
  return values;
}

function listedColumn(name: Identifier, table: TableDefinition, fixed: boolean): ColumnDefinition {
  const column = requireNamed('column', name, table.columns, ' in the table');
  if (isWritten(column) && !fixed) return column;
  const reason = fixed ? 'set by PARTITION' : column.kind === 'computed' ? 'computed' : 'VIRTUAL';
  throw userError(`The column ${column.name} is ${reason}, so the query cannot give it.`, {
    hint: 'Leave it out of the list and of the query.',
    span: name.span,
  });
}

function assign(result: PlanColumn, target: ColumnDefinition, span: Span): Expr {
  if (canCast(result.type, target.type, 'implicit')) return castTo(refTo(result), target.type);
  const [from, to] = [result, target].map(({ type }) => formatType(type, { nullability: false }));
  throw userError(`The column ${target.name} is ${to}, but the query gives it ${from}.`, {
    hint: `Columns are matched by position, and this one gets ${result.name}. If that is meant, write CAST(... AS ${to}).`,
    span,
  });
}

function missingValue({ name, type }: ColumnDefinition, span: Span): Expr {
  if (type.nullable) return literal(null, type);
  throw userError(`The column ${name} is NOT NULL, and the INSERT gives it no value.`, {
    hint: 'Add it to the column list.',
    span,
  });
}
