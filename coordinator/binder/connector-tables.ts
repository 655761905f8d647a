/** From a table's definition to what its connector is told. */
import type { ConnectorTable, MetadataField } from '../../core/tables/connector-table.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import type { MetadataColumn, TableDefinition } from '../catalog/definition.ts';
import type { Hint } from '../sql/ast/node.ts';
import type { Context } from './context.ts';
import { hintedOptions } from './hints.ts';
import { unknownName } from './names/unknown-name.ts';

export function connectorTableOf(
  name: ObjectName,
  definition: TableDefinition,
  hints: readonly Hint[],
  context: Context,
): ConnectorTable {
  const modules = new Map(Object.entries(context.definitions.connectors ?? {}));
  const module = modules.get(definition.options.connector);
  return {
    ...(module && { module }),
    name,
    columns: definition.columns
      .filter(({ kind }) => kind === 'physical')
      .map((column) => ({ name: column.name, type: column.type })),
    primaryKey: definition.primaryKey?.columns ?? [],
    partitionKeys: definition.partitionKeys,
    options: hintedOptions(definition.options, hints, context),
  };
}

export function metadataFieldOf(
  column: MetadataColumn,
  offered: readonly MetadataField[],
  use: 'read' | 'write',
): MetadataField {
  const name = column.key ?? column.name;
  const field = offered.find(({ key }) => key === name);
  if (field) return { key: field.key, type: field.type };
  const known = offered.map(({ key }) => key);
  const advice = use === 'write' ? '; a column that is only read must be declared VIRTUAL' : '';
  throw unknownName('metadata key', { name }, known, ` that the connector can ${use}${advice}`);
}
