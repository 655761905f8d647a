/** Reading a table: its stored columns, then the computed ones, then its watermark. */
import { openSource } from '../../../connectors/registry.ts';
import { mapColumns } from '../../../core/expressions/expr.ts';
import { castTo } from '../../../core/functions/casts/cast-to.ts';
import type { ConnectorTable } from '../../../core/tables/connector-table.ts';
import type { TimestampType } from '../../../core/types/data-type.ts';
import type { TableDefinition, WatermarkDefinition } from '../../catalog/definition.ts';
import type { Plan, PlanColumn, Scan } from '../../plan/logical-plan.ts';
import { outputOf, refTo } from '../../plan/plan-columns.ts';
import { parseExpression } from '../../sql/parse.ts';
import { metadataFieldOf } from '../connector-tables.ts';
import type { Context } from '../context.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import type { Environment } from '../expressions/environment.ts';
import { requireNamed } from '../names/unknown-name.ts';
import { type NamedExpr, passedOn, project } from '../plan-builder.ts';

export function scanTable(
  table: ConnectorTable,
  definition: TableDefinition,
  outside: Context,
): Plan {
  const context = { ...outside, namespace: definition.namespace };
  const { watermark } = definition;
  const declared = definition.columns.filter((column) => column.kind === 'metadata');
  const offered = declared.length > 0 ? openSource(table, context.settings).metadata : [];
  const metadata = declared.map((column) => {
    const field = metadataFieldOf(column, offered, 'read');
    return { column: context.columns.create(field.key, field.type), field };
  });
  const columns = table.columns.map(({ name, type }) => context.columns.create(name, type));
  const scan: Scan = { kind: 'scan', table, columns, metadata };
  const stored = [
    ...columns.map(passedOn),
    ...declared.map(({ name, type }, i) => ({
      name,
      expr: castTo(refTo(metadata[i].column), type),
    })),
  ];
  const outputs = everyColumn(stored, definition, context);
  return watermark
    ? watermarked(scan, outputs, watermark, context)
    : project(scan, outputs, context);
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
  stored: readonly NamedExpr[],
  definition: TableDefinition,
  context: Context,
): NamedExpr[] {
  const columns = stored.map(({ name, expr }, id) => ({ id, name, type: expr.type }));
  const env = tableEnvironment(columns, 'a computed column', context);
  return definition.columns.map((column) => {
    if (column.kind !== 'computed') return requireNamed('column', column, stored);
    const expr = bindExpression(parseExpression(column.sql), env);
    return { name: column.name, expr: mapColumns(expr, ({ index }) => stored[index].expr) };
  });
}

/** A query sees event time in milliseconds, whatever precision its column declares. */
function watermarked(
  scan: Scan,
  outputs: readonly NamedExpr[],
  { column: name, sql }: WatermarkDefinition,
  context: Context,
): Plan {
  const declared = requireNamed('column', { name }, outputs);
  const type = { ...(declared.expr.type as TimestampType), precision: 3 };
  const widened = outputs.with(outputs.indexOf(declared), {
    name,
    expr: castTo(declared.expr, type),
  });
  const plain = project(scan, widened, context);
  const { id } = requireNamed('column', { name }, outputOf(plain));
  const marked = (column: PlanColumn): PlanColumn =>
    column.id === id ? { ...column, type: { ...type, timeAttribute: 'rowtime' } } : column;
  const input: Plan =
    plain.kind === 'project'
      ? { ...plain, items: plain.items.map((item) => ({ ...item, column: marked(item.column) })) }
      : {
          ...scan,
          columns: scan.columns.map(marked),
          metadata: scan.metadata.map((item) => ({ ...item, column: marked(item.column) })),
        };
  const env = tableEnvironment(outputOf(input), 'a watermark', context);
  const expr = castTo(bindExpression(parseExpression(sql), env), type);
  return { kind: 'watermark', input, rowtime: id, expr };
}
