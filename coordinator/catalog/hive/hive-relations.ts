/**
 * Tables and views as the metastore keeps them. Flink's have no columns there, only parameters that
 * begin with `flink.`. What those cannot say is in one more parameter, which Flink passes over.
 */
import type { HiveColumn, HiveTable } from '../../../connectors/hive/metastore/objects.ts';
import { userError } from '../../../core/errors/freshet-error.ts';
import type { RawOptions } from '../../../core/options/option.ts';
import { parseQuery } from '../../sql/parse.ts';
import type {
  ColumnDefinition,
  Namespace,
  RelationDefinition,
  ViewDefinition,
} from '../definition.ts';
import { mentionsIn } from '../mentions.ts';
import { qualify, quoteName } from '../names.ts';
import { type FlinkTable, propertiesOf, tableOfProperties } from './flink-properties.ts';
import { parseHiveType } from './hive-types.ts';

const PREFIX = 'flink.';
const DETAILS = 'freshet.details';
const VIEW = 'VIRTUAL_VIEW';

/** What Hive gives a table that says nothing of its files. */
const NO_FILES = {
  columns: [],
  inputFormat: 'org.apache.hadoop.mapred.TextInputFormat',
  outputFormat: 'org.apache.hadoop.hive.ql.io.IgnoreKeyTextOutputFormat',
  buckets: -1,
  serde: { library: 'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe', parameters: {} },
  parameters: {},
};

interface Details {
  readonly format: 1;
  /** Without its catalog if that is this one, which another session may know by another name. */
  readonly namespace: Partial<Namespace>;
  readonly queryColumns?: readonly string[];
  readonly partitions?: readonly (readonly string[])[];
}

/** A database, under the name that its catalog has in this session. */
export type Place = Namespace & Readonly<{ uris: string }>;

function isFlinks({ parameters = {} }: HiveTable): boolean {
  return `${PREFIX}schema.0.name` in parameters || parameters.is_generic === 'true';
}

export function isHivesOwn({ options }: Pick<FlinkTable, 'options'>): boolean {
  return options.connector === 'hive';
}

/** What Hive itself has noted of `previous`, such as its owner, is kept. */
export function hiveTableOf(
  name: string,
  definition: RelationDefinition,
  place: Place,
  previous: HiveTable = {},
): HiveTable {
  const isView = definition.kind === 'view';
  const table = isView ? viewAsTable(definition) : definition;
  if (isHivesOwn(table)) {
    throw userError("Hive's own tables can be read and dropped here, but not made or changed.", {
      hint: "Use Hive for that. To write files, declare a table with 'connector' = 'filesystem'.",
    });
  }
  const { catalog, database } = definition.namespace;
  const details: Details = {
    format: 1,
    namespace: catalog === place.catalog ? { database } : { catalog, database },
    ...(isView ? { queryColumns: definition.queryColumns } : { partitions: definition.partitions }),
  };
  const kept = Object.entries(previous.parameters ?? {}).filter(([key]) => !key.startsWith(PREFIX));
  const own = Object.entries(propertiesOf(table)).map(
    ([key, value]) => [PREFIX + key, value] as const,
  );
  return {
    createTime: Math.floor(Date.now() / 1000),
    storage: NO_FILES,
    partitionKeys: [],
    tableType: isView ? VIEW : 'MANAGED_TABLE',
    ...previous,
    name,
    database: place.database,
    parameters: {
      ...Object.fromEntries([...kept, ...own]),
      ...(table.options.connector === undefined && { is_generic: 'true' }),
      [DETAILS]: JSON.stringify(details),
    },
    ...(isView && { originalQuery: definition.sql, expandedQuery: withFullNames(definition) }),
  };
}

function viewAsTable({ columns, comment }: ViewDefinition): FlinkTable {
  const physical = columns.map((column) => ({ ...column, kind: 'physical' }) as const);
  return { columns: physical, partitionKeys: [], options: {}, comment };
}

function withFullNames({ sql, namespace }: ViewDefinition): string {
  return mentionsIn(parseQuery(sql))
    .relations.sort((a, b) => b.span.start - a.span.start)
    .reduce(
      (text, { parts, span }) =>
        text.slice(0, span.start) + quoteName(qualify(parts, namespace)) + text.slice(span.end),
      sql,
    );
}

export function relationOf(stored: HiveTable, place: Place): RelationDefinition {
  const { parameters = {} } = stored;
  const details = DETAILS in parameters ? (JSON.parse(parameters[DETAILS]) as Details) : undefined;
  const namespace = { catalog: place.catalog, database: place.database, ...details?.namespace };
  const table = isFlinks(stored)
    ? tableOfProperties(unprefixed(parameters))
    : ownTable(stored, place);
  if (stored.tableType !== VIEW) {
    return { ...table, kind: 'table', namespace, partitions: details?.partitions };
  }
  return {
    kind: 'view',
    sql: (details ? stored.originalQuery : stored.expandedQuery) ?? '',
    namespace,
    columns: table.columns.map(({ name, type }) => ({ name, type })),
    queryColumns: details?.queryColumns ?? [],
    comment: table.comment,
  };
}

function unprefixed(parameters: RawOptions): RawOptions {
  return Object.fromEntries(
    Object.entries(parameters)
      .filter(([key]) => key.startsWith(PREFIX))
      .map(([key, value]) => [key.slice(PREFIX.length), value]),
  );
}

function ownTable(stored: HiveTable, { database, uris }: Place): FlinkTable {
  const keys = stored.partitionKeys ?? [];
  const columnOf = ({ name = '', type = '', comment }: HiveColumn): ColumnDefinition => ({
    kind: 'physical',
    name,
    type: parseHiveType(type),
    comment: comment || undefined,
  });
  return {
    columns: [...(stored.storage?.columns ?? []), ...keys].map(columnOf),
    partitionKeys: keys.map(({ name = '' }) => name),
    options: {
      connector: 'hive',
      'metastore.uris': uris,
      'database-name': database,
      'table-name': stored.name ?? '',
    },
    comment: stored.parameters?.comment,
  };
}
