/** A table's definition as the flat properties that Flink's catalogs keep, without their prefix. */
import type { RawOptions } from '../../../core/options/option.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { formatType } from '../../../core/types/format-type.ts';
import { parseType } from '../../sql/parse.ts';
import type { ColumnDefinition, Distribution, TableDefinition } from '../definition.ts';

/** What Flink's properties can say of a table. */
export type FlinkTable = Omit<TableDefinition, 'kind' | 'namespace' | 'partitions'>;

type Entry = readonly [key: string, value: string | undefined];

const NO_OPTION = /^(?:schema\.|partition\.keys\.|distribution\.|comment$)/;
const PROCTIME = /^`?PROCTIME`?\(\s*\)$/i;

function typeText(type: DataType): string {
  return formatType(type, { nullability: true, standard: true });
}

function columnEntries(column: ColumnDefinition, i: number): Entry[] {
  const metadata = column.kind === 'metadata' ? column : undefined;
  return Object.entries({
    name: column.name,
    'data-type': typeText(column.type),
    expr: column.kind === 'computed' ? column.sql : undefined,
    metadata: metadata && (metadata.key ?? metadata.name),
    virtual: metadata?.virtual.toString(),
    comment: column.comment,
  }).map(([key, value]) => [`schema.${i}.${key}`, value]);
}

export function propertiesOf(table: FlinkTable): RawOptions {
  const { columns, watermark, primaryKey, distribution } = table;
  const rowtime = columns.find(({ name }) => name === watermark?.column);
  const named = (prefix: string, names: readonly string[] = []): Entry[] =>
    names.map((name, i) => [`${prefix}.${i}.name`, name]);
  const entries: Entry[] = [
    ...Object.entries(table.options),
    ...columns.flatMap(columnEntries),
    ['schema.watermark.0.rowtime', watermark?.column],
    ['schema.watermark.0.strategy.expr', watermark?.sql],
    ['schema.watermark.0.strategy.data-type', rowtime && typeText(rowtime.type)],
    ['schema.primary-key.name', primaryKey?.name],
    ['schema.primary-key.columns', primaryKey?.columns.join(',')],
    ...named('partition.keys', table.partitionKeys),
    ['distribution.kind', distribution && (distribution.algorithm ?? 'UNKNOWN')],
    ['distribution.buckets', distribution?.buckets?.toString()],
    ...named('distribution.keys', distribution?.columns),
    ['comment', table.comment],
  ];
  return Object.fromEntries(entries.filter((entry) => entry[1] !== undefined)) as RawOptions;
}

function namesUnder(prefix: string, properties: RawOptions): string[] {
  const names: string[] = [];
  while (`${prefix}.${names.length}.name` in properties) {
    names.push(properties[`${prefix}.${names.length}.name`]);
  }
  return names;
}

function columnOf(name: string, read: (key: string) => string | undefined): ColumnDefinition {
  const column = { name, type: parseType(read('data-type') ?? ''), comment: read('comment') };
  const [sql, key] = [read('expr'), read('metadata')];
  if (sql !== undefined) {
    const clock = PROCTIME.test(sql) && ({ timeAttribute: 'proctime' } as const);
    return { ...column, kind: 'computed', sql, type: { ...column.type, ...clock } };
  }
  if (key === undefined) return { ...column, kind: 'physical' };
  const virtual = read('virtual') === 'true';
  return { ...column, kind: 'metadata', key: key === name ? undefined : key, virtual };
}

function distributionOf(properties: RawOptions): Distribution | undefined {
  const { 'distribution.kind': kind, 'distribution.buckets': buckets } = properties;
  if (kind === undefined) return undefined;
  return {
    algorithm: kind === 'HASH' || kind === 'RANGE' ? kind : undefined,
    columns: namesUnder('distribution.keys', properties),
    buckets: buckets === undefined ? undefined : Number(buckets),
  };
}

export function tableOfProperties(properties: RawOptions): FlinkTable {
  const { 'schema.watermark.0.rowtime': rowtime, 'schema.primary-key.name': keyName } = properties;
  return {
    columns: namesUnder('schema', properties).map((name, i) =>
      columnOf(name, (key) => properties[`schema.${i}.${key}`]),
    ),
    primaryKey: keyName
      ? { name: keyName, columns: properties['schema.primary-key.columns'].split(',') }
      : undefined,
    watermark: rowtime
      ? { column: rowtime, sql: properties['schema.watermark.0.strategy.expr'] }
      : undefined,
    partitionKeys: namesUnder('partition.keys', properties),
    distribution: distributionOf(properties),
    options: Object.fromEntries(Object.entries(properties).filter(([key]) => !NO_OPTION.test(key))),
    comment: properties.comment,
  };
}
