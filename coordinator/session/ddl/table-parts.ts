/** Turns the parts of CREATE TABLE and ALTER TABLE into their stored forms, unchecked. */
import { resolvePaths } from '../../../connectors/registry.ts';
import type { RawOptions } from '../../../core/options/option.ts';
import { CLIENT_FOLDER } from '../../../core/settings/session.ts';
import { NULL } from '../../../core/types/data-type.ts';
import type {
  ColumnDefinition,
  Distribution,
  PrimaryKey,
  TableDefinition,
  WatermarkDefinition,
} from '../../catalog/definition.ts';
import type * as syntax from '../../sql/ast/table-definition.ts';
import type { Session } from '../session.ts';
import { optionsOf } from './define.ts';

/** A computed column gets its type from `checkTable`. */
export function columnOf(column: syntax.ColumnDefinition): ColumnDefinition {
  const common = { name: column.name.name, comment: column.comment };
  switch (column.kind) {
    case 'physical':
      return { ...common, kind: 'physical', type: column.type.type };
    case 'metadata':
      return {
        ...common,
        kind: 'metadata',
        type: column.type.type,
        key: column.key,
        virtual: column.virtual,
      };
    case 'computed':
      return { ...common, kind: 'computed', type: NULL, sql: column.expression.text };
  }
}

export function primaryKeyOf(key: syntax.PrimaryKey): PrimaryKey {
  const columns = key.columns.map(({ name }) => name);
  return { name: key.name?.name ?? ['PK', ...columns].join('_'), columns };
}

export function watermarkOf({ column, expression }: syntax.Watermark): WatermarkDefinition {
  return { column: column.name, sql: expression.text };
}

export function distributionOf({ algorithm, columns, buckets }: syntax.Distribution): Distribution {
  return { algorithm, columns: columns.map(({ name }) => name), buckets };
}

export function tableOf(session: Session, written: syntax.TableDefinition): TableDefinition {
  return {
    kind: 'table',
    columns: written.columns.map(columnOf),
    primaryKey: written.primaryKey && primaryKeyOf(written.primaryKey),
    watermark: written.watermark && watermarkOf(written.watermark),
    partitionKeys: written.partitionKeys.map(({ name }) => name),
    distribution: written.distribution && distributionOf(written.distribution),
    options: optionsOf(written.options),
    comment: written.comment,
    namespace: session.names.current,
  };
}

/** A relative path is fixed when it is declared, so the table means the same from any folder. */
export function withFullPaths({ settings }: Session, options: RawOptions): RawOptions {
  return resolvePaths(options, CLIENT_FOLDER.read(settings.values) ?? process.cwd());
}
