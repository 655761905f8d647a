/** ALTER TABLE. Each change gives a draft, which is then checked like a new table. */
import { type Span, userError } from '../../../core/errors/freshet-error.ts';
import type { TableDefinition } from '../../catalog/definition.ts';
import { mentionsIn } from '../../catalog/mentions.ts';
import type { Identifier } from '../../sql/ast/node.ts';
import type { SchemaChange, TableChange } from '../../sql/ast/table-definition.ts';
import { parseExpression } from '../../sql/parse.ts';
import type { Session } from '../session.ts';
import type { StatementOf } from '../statement-kinds.ts';
import { checkTable, refuseRepeats, requireColumn, type WrittenParts } from './check-table.ts';
import { changeOptions } from './define.ts';
import { changePartitions } from './partitions.ts';
import { findTarget, renameRelation, replaceRelation } from './relations.ts';
import { columnOf, distributionOf, primaryKeyOf, watermarkOf } from './table-parts.ts';

/** The parts that a table has at most one of. */
const PARTS = { primaryKey: 'primary key', watermark: 'watermark', distribution: 'distribution' };
type Part = keyof typeof PARTS;

export async function alterTable(
  session: Session,
  { path, ifExists, change }: StatementOf<'alterTable'>,
): Promise<void> {
  if (ifExists && session.names.temporaryRelations.get(session.names.qualify(path))) {
    session.notices.push('Nothing was altered: the name is that of a temporary table or view.');
    return;
  }
  const table = await findTarget(session, 'table', path, ifExists);
  if (!table) return;
  if (change.kind === 'rename') return renameRelation(session, path, change.to, table);
  const written: WrittenParts =
    change.kind === 'add' || change.kind === 'modify'
      ? { ...change, columns: change.columns.map(({ column }) => column) }
      : {};
  const altered = await checkTable(
    session,
    session.names.qualify(path),
    apply(table, change),
    written,
  );
  await replaceRelation(session, path, table, altered);
}

function apply(
  table: TableDefinition,
  change: Exclude<TableChange, { kind: 'rename' }>,
): TableDefinition {
  switch (change.kind) {
    case 'add':
    case 'modify':
      return changeSchema(table, change);
    case 'setOptions':
    case 'resetOptions':
      return { ...table, options: changeOptions(table.options, change, 'connector') };
    case 'addPartitions':
    case 'dropPartitions':
      return changePartitions(table, change);
    case 'renameColumn':
      return renameColumn(table, change.from, change.to);
    case 'dropColumns':
      return dropColumns(table, change.columns);
    case 'dropConstraint':
      if (table.primaryKey && table.primaryKey.name !== change.name.name) {
        throw userError(`The table has no constraint '${change.name.name}'.`, {
          hint: `Its primary key is called '${table.primaryKey.name}'.`,
          span: change.name.span,
        });
      }
      return dropPart(table, 'primaryKey', change.span);
    case 'dropPrimaryKey':
      return dropPart(table, 'primaryKey', change.span);
    case 'dropWatermark':
      return dropPart(table, 'watermark', change.span);
    case 'dropDistribution':
      return dropPart(table, 'distribution', change.span);
  }
}

function dropPart(table: TableDefinition, part: Part, span: Span): TableDefinition {
  if (!table[part]) throw userError(`The table has no ${PARTS[part]}.`, { span });
  return { ...table, [part]: undefined };
}

function changeSchema(table: TableDefinition, change: SchemaChange): TableDefinition {
  const adding = change.kind === 'add';
  for (const part of Object.keys(PARTS) as Part[]) {
    const span = change[part]?.span;
    if (!span || adding === !table[part]) continue;
    throw userError(`The table ${adding ? 'already has a' : 'has no'} ${PARTS[part]}.`, {
      hint: `Write ${adding ? 'MODIFY' : 'ADD'} instead.`,
      span,
    });
  }
  const columns = [...table.columns];
  for (const { column, position } of change.columns) {
    if (adding) {
      refuseTakenName(columns, column.name);
      columns.push(columnOf(column));
    } else {
      const previous = requireColumn(columns, column.name);
      columns[columns.indexOf(previous)] = {
        ...columnOf(column),
        comment: column.comment ?? previous.comment,
      };
    }
    if (!position) continue;
    const moved = columns.splice(columns.indexOf(requireColumn(columns, column.name)), 1);
    const at =
      position.kind === 'first' ? 0 : columns.indexOf(requireColumn(columns, position.column)) + 1;
    columns.splice(at, 0, ...moved);
  }
  return {
    ...table,
    columns,
    primaryKey: change.primaryKey ? primaryKeyOf(change.primaryKey) : table.primaryKey,
    watermark: change.watermark ? watermarkOf(change.watermark) : table.watermark,
    distribution: change.distribution ? distributionOf(change.distribution) : table.distribution,
  };
}

function renameColumn(table: TableDefinition, from: Identifier, to: Identifier): TableDefinition {
  const column = requireColumn(table.columns, from);
  refuseTakenName(table.columns, to);
  refuseIfUsed({ ...table, primaryKey: undefined }, from);
  const { primaryKey } = table;
  return {
    ...table,
    columns: table.columns.map((other) =>
      other === column ? { ...column, name: to.name } : other,
    ),
    primaryKey: primaryKey && {
      ...primaryKey,
      columns: primaryKey.columns.map((name) => (name === from.name ? to.name : name)),
    },
  };
}

function dropColumns(table: TableDefinition, names: readonly Identifier[]): TableDefinition {
  refuseRepeats(names, 'the list');
  const dropped = names.map((name) => requireColumn(table.columns, name));
  const rest = { ...table, columns: table.columns.filter((column) => !dropped.includes(column)) };
  for (const name of names) refuseIfUsed(rest, name);
  return rest;
}

function refuseTakenName(columns: TableDefinition['columns'], { name, span }: Identifier): void {
  if (columns.every((column) => column.name !== name)) return;
  throw userError(`The table already has a column '${name}'.`, { span });
}

function refuseIfUsed(table: TableDefinition, { name, span }: Identifier): void {
  const reads = (sql: string): boolean =>
    mentionsIn(parseExpression(sql)).columns.some(({ parts }) => parts[0] === name);
  const { watermark } = table;
  const computed = table.columns.find((column) => column.kind === 'computed' && reads(column.sql));
  const user = [
    computed && `the computed column '${computed.name}'`,
    table.primaryKey?.columns.includes(name) && 'the primary key',
    watermark && (watermark.column === name || reads(watermark.sql)) && 'the watermark',
    table.partitionKeys.includes(name) && 'PARTITIONED BY',
    table.distribution?.columns.includes(name) && 'the distribution',
  ].find((candidate) => typeof candidate === 'string');
  if (user)
    throw userError(`The column '${name}' is used by ${user}.`, {
      hint: 'Change or drop that first.',
      span,
    });
}
