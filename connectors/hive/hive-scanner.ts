/** Has the filesystem connector read the partitions that the metastore lists, wherever they are. */
import { userError } from '../../core/errors/freshet-error.ts';
import { readOptions } from '../../core/options/option.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { ConnectorTable, ScanRequest } from '../../core/tables/connector-table.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { ConnectorContext, Scanner } from '../connector.ts';
import { columnsNamed } from '../databases/keyed-lookup.ts';
import { locate } from '../filesystem/file-system.ts';
import type { FileTable, ListedPartition } from '../filesystem/file-table.ts';
import { FILESYSTEM_OPTIONS } from '../filesystem/filesystem-options.ts';
import { parseFolderName } from '../filesystem/partition-paths.ts';
import type { FilePosition } from '../filesystem/source/file-reader.ts';
import { openFileScanner } from '../filesystem/source/file-scanner.ts';
import type { Decoding } from '../formats/format.ts';
import { type AnyFileDecoder, configureFileFormat } from '../formats/known-formats.ts';
import type { HiveOptions } from './hive.ts';
import { hiveTextDecoding } from './hive-text.ts';
import { Metastore } from './metastore/metastore.ts';
import type { HiveTable } from './metastore/objects.ts';

const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

export function partitionValuesOf(name: string): string[] {
  return name.split('/').map((folder) => parseFolderName(folder)?.[1] ?? '');
}

async function withMetastore<T>(uris: string, work: (open: Metastore) => Promise<T>): Promise<T> {
  const metastore = new Metastore(uris);
  return work(metastore).finally(() => metastore.close());
}

export async function openHiveScanner(
  options: HiveOptions,
  table: ConnectorTable,
  settings: Settings,
  request: ScanRequest,
  context: ConnectorContext,
): Promise<Scanner<FilePosition>> {
  const { 'metastore.uris': uris, 'database-name': database, 'table-name': name } = options;
  const stored = await withMetastore(uris, (metastore) => metastore.table(database, name));
  if (!stored) throw userError(`Hive has no table ${database}.${name}.`);
  const opaque = request.columns.find(({ type }) => type.kind === 'NULL');
  if (opaque) {
    throw userError(`The column ${opaque.name} of ${name} has a type that only Hive can read.`, {
      hint: 'Select the other columns by name.',
    });
  }
  const inFiles = table.columns.filter((column) => !table.partitionKeys.includes(column.name));
  const decoding = decodingOf(stored, inFiles);
  const path = stored.storage?.location ?? '';
  const watched = options['streaming-source.enable'];
  const files: FileTable = {
    ...locate(path),
    options: {
      ...readOptions(FILESYSTEM_OPTIONS, { path, format: 'hive' }),
      'source.monitor-interval': watched ? options['streaming-source.monitor-interval'] : undefined,
    },
    settings,
    columns: table.columns,
    partitionColumns: columnsNamed(table, table.partitionKeys),
    partitions: (wants) => withMetastore(uris, (open) => partitionsOf(open, stored, wants)),
  };
  return openFileScanner(files, decoding, request, context);
}

async function partitionsOf(
  metastore: Metastore,
  { database = '', name = '', partitionKeys = [], storage }: HiveTable,
  wants: (values: ListedPartition['values'], name: string) => boolean,
): Promise<ListedPartition[]> {
  const table = locate(storage?.location ?? '');
  if (partitionKeys.length === 0) return [{ values: [], path: table.path }];
  const withNulls = (values: readonly string[]): (string | null)[] =>
    values.map((value) => (value === NULL_PARTITION ? null : value));
  const names = (await metastore.partitionNames(database, name)).filter((partition) =>
    wants(withNulls(partitionValuesOf(partition)), partition),
  );
  return (await metastore.partitions(database, name, names)).map(
    ({ values = [], storage: own }) => {
      const isAlike =
        own?.serde?.library === storage?.serde?.library &&
        own?.serde?.parameters?.['field.delim'] === storage?.serde?.parameters?.['field.delim'];
      const scheme = (location = ''): string => location.split(':')[0];
      if (isAlike && scheme(own?.location) === scheme(storage?.location)) {
        return { values: withNulls(values), path: locate(own?.location ?? '').path };
      }
      throw userError(
        `The partition (${values.join(', ')}) of ${name} is not stored like its table.`,
        {
          hint: 'Leave it out with WHERE.',
        },
      );
    },
  );
}

function decodingOf(
  { name, storage, parameters }: HiveTable,
  columns: readonly Field[],
): Decoding<AnyFileDecoder> {
  const serde = storage?.serde?.library?.split('.').at(-1);
  const inputFormat = storage?.inputFormat?.split('.').at(-1);
  if (parameters?.transactional?.toLowerCase() === 'true') {
    throw userError(`The Hive table ${name} is transactional, and cannot be read.`);
  }
  if (serde === 'ParquetHiveSerDe') return configureFileFormat('parquet', {}).decoding(columns);
  if (serde === 'LazySimpleSerDe' && inputFormat === 'TextInputFormat') {
    return hiveTextDecoding(columns, { ...storage?.serde?.parameters, ...parameters });
  }
  throw userError(`The Hive table ${name} is stored by ${serde} in ${inputFormat}.`, {
    hint: 'Only tables that are STORED AS TEXTFILE or PARQUET can be read.',
  });
}
