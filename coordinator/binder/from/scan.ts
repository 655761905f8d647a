/** Reading a table: its stored columns, then the computed ones, then its watermark. */
import { openSource } from '../../../connectors/registry.ts';
import type { ConnectorTable } from '../../../core/tables/connector-table.ts';
import type { DataType, Field } from '../../../core/types/data-type.ts';
import { mapColumns } from '../../../core/expressions/expr.ts';
import {
  isTimestamp,
  timeAttributeOf,
  withoutTimeAttribute,
} from '../../../core/types/families.ts';
import type { TableDefinition } from '../../catalog/definition.ts';
import type { Computed, Plan, PlanColumn, Scan } from '../../plan/logical-plan.ts';
import { outputOf, passOn, refTo } from '../../plan/plan-columns.ts';
import { parseExpression } from '../../sql/parse.ts';
import { metadataFieldOf } from '../connector-tables.ts';
import type { Context } from '../context.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import type { Environment } from '../expressions/environment.ts';
import { castTo } from '../../../core/functions/casts/cast-to.ts';
import { requireNamed } from '../names/unknown-name.ts';

export function scanTable(
  table: ConnectorTable,
  definition: TableDefinition,
  outside: Context,
): Plan {
  const context = { ...outside, namespace: definition.namespace };
  const { watermark } = definition;
  const declare = ({ name, type }: Field): PlanColumn =>
    context.columns.create(name, name === watermark?.column ? asRowtime(type) : type);

  const declared = definition.columns.filter((column) => column.kind === 'metadata');
  const offered = declared.length > 0 ? openSource(table, context.settings).metadata : [];
  const metadata = declared.map((column) => {
    const field = metadataFieldOf(column, offered, 'read');
    return { column: context.columns.create(field.key, field.type), field };
  });
  const scan: Scan = { kind: 'scan', table, columns: table.columns.map(declare), metadata };
  const stored = [
    ...scan.columns.map(passOn),
    ...declared.map((column, i) => ({
      column: declare(column),
      expr: castTo(refTo(metadata[i].column), column.type),
    })),
  ];
  const allPhysical = scan.columns.length === definition.columns.length;
  const plan: Plan = allPhysical
    ? scan
    : { kind: 'project', input: scan, items: everyColumn(stored, definition, declare, context) };
  if (!watermark) return plan;
  const columns = outputOf(plan);
  const rowtime = requireNamed('column', { name: watermark.column }, columns);
  const env = tableEnvironment(columns, 'a watermark', context);
  const expr = castTo(bindExpression(parseExpression(watermark.sql), env), rowtime.type);
  return { kind: 'watermark', input: plan, rowtime: rowtime.id, expr };
}

function asRowtime(type: DataType): DataType {
  return isTimestamp(type) ? { ...type, timeAttribute: 'rowtime' } : type;
}

/** Where the expressions of a table's definition stand. */
export function tableEnvironment(
  columns: readonly PlanColumn[],
  clause: string,
  context: Context,
): Environment {
  return { context, clause, scope: { tables: [], columns } };
}

/** In declared order, and each in terms of the scan. */
function everyColumn(
  stored: readonly Computed[],
  definition: TableDefinition,
  declare: (field: Field) => PlanColumn,
  context: Context,
): Computed[] {
  const columns = stored.map(({ column }) => column);
  const env = tableEnvironment(columns, 'a computed column', context);
  const values = new Map(stored.map(({ column, expr }) => [column.id, expr]));
  return definition.columns.map((column) => {
    if (column.kind !== 'computed') {
      return stored[columns.findIndex(({ name }) => name === column.name)];
    }
    const bound = bindExpression(parseExpression(column.sql), env);
    const expr = mapColumns(bound, (read) => values.get(read.index) ?? read);
    // A copy of the watermark's column is an ordinary timestamp.
    const type =
      timeAttributeOf(bound.type) === 'rowtime' ? withoutTimeAttribute(bound.type) : bound.type;
    return { column: declare({ name: column.name, type }), expr };
  });
}
