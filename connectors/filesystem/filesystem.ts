import { resolve } from 'node:path';
import { userError } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { TableSource } from '../connector.ts';
import { defineConnector } from '../define-connector.ts';
import type { Decoding } from '../formats/format.ts';
import { type AnyFileDecoder, configureFileFormat } from '../formats/known-formats.ts';
import { isRelative, locate } from './file-system.ts';
import type { FileTable } from './file-table.ts';
import { FILESYSTEM_OPTIONS, type FilesystemOptions } from './filesystem-options.ts';
import { FILE_METADATA } from './source/file-metadata.ts';
import { isStandardInput } from './source/standard-input.ts';

function fileTable(
  options: FilesystemOptions,
  { columns, partitionKeys }: ConnectorTable,
  settings: Settings,
): FileTable {
  const partitionColumns = partitionKeys.flatMap((key) => columns.filter((c) => c.name === key));
  return { ...locate(options.path), options, settings, columns, partitionColumns };
}

function storedColumns({ name, columns, partitionKeys }: ConnectorTable): Field[] {
  const stored = columns.filter((column) => !partitionKeys.includes(column.name));
  if (stored.length > 0) return stored;
  throw userError(`Table ${name.name} has no column to keep in its files.`, {
    hint: 'It needs a physical column that is not in PARTITIONED BY.',
  });
}

function pipeSource(decoding: Decoding<AnyFileDecoder>, table: ConnectorTable): TableSource {
  if (table.partitionKeys.length > 0) throw userError('Standard input has no partitions.');
  return {
    bounded: true,
    changelog: decoding.changelog,
    metadata: decoding.metadata,
    async scan(request, context) {
      const { openPipeScanner } = await import('./source/pipe-scanner.ts');
      return openPipeScanner(decoding, request, context);
    },
  };
}

export const filesystem = defineConnector({
  name: 'filesystem',
  options: FILESYSTEM_OPTIONS,
  moreKeys: (options, table) => configureFileFormat(options.format, table.options).keys,

  resolvePaths: (options, folder) =>
    options.path && isRelative(options.path) && !isStandardInput(options.path)
      ? { ...options, path: resolve(folder, options.path) }
      : options,

  async inferSchema(options, raw) {
    const { inference } = configureFileFormat(options.format, raw);
    if (!inference || isStandardInput(options.path)) {
      const source = inference ? 'standard input' : `files in the ${options.format} format`;
      throw userError(`A table cannot take its columns from ${source}.`, { hint: 'Declare them.' });
    }
    const { inferFromFiles } = await import('./source/infer-schema.ts');
    return inferFromFiles(locate(options.path), options, inference);
  },

  source(options, table, settings) {
    const decoding = configureFileFormat(options.format, table.options).decoding(
      storedColumns(table),
    );
    if (isStandardInput(options.path)) return pipeSource(decoding, table);
    const files = fileTable(options, table, settings);
    return {
      bounded: options['source.monitor-interval'] === undefined,
      changelog: decoding.changelog,
      metadata: [...FILE_METADATA, ...decoding.metadata],
      estimateRows: async () => (await import('./source/list-files.ts')).estimateRows(files),
      async scan(request, context) {
        const { openFileScanner } = await import('./source/file-scanner.ts');
        return openFileScanner(files, decoding, request, context);
      },
    };
  },

  sink(options, table, settings) {
    if (isStandardInput(options.path)) {
      throw userError('Standard input cannot be written.', {
        hint: 'To put rows on standard output, run a SELECT with --output csv or --output jsonl.',
      });
    }
    const encoding = configureFileFormat(options.format, table.options).encoding(
      storedColumns(table),
    );
    const files = fileTable(options, table, settings);
    return {
      accepts: (offered) => (offered === 'append' ? 'append' : encoding.changelog),
      metadata: [],
      canOverwrite: true,
      // Changes only make sense in order, so one slice writes them all.
      parallelism: options['sink.parallelism'] ?? (encoding.changelog === 'append' ? undefined : 1),
      readsWatermarks: options['sink.partition-commit.trigger'] === 'partition-time',
      async open(request, context) {
        if (encoding.notice) context.warn(encoding.notice);
        const { openFileWriter } = await import('./sink/file-writer.ts');
        return openFileWriter(files, await encoding.open(), request, context);
      },
    };
  },
});
