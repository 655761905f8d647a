import { type OptionValues, option } from '../../../core/options/option.ts';
import type { Field } from '../../../core/types/data-type.ts';
import { isInterval } from '../../../core/types/families.ts';
import { defineFormat } from '../define-format.ts';
import { refuseUnsupportedTypes } from '../supported-types.ts';

const WRITTEN_CODECS = ['SNAPPY', 'UNCOMPRESSED', 'GZIP', 'BROTLI'] as const;
export type WrittenCodec = (typeof WRITTEN_CODECS)[number];

const PARQUET_OPTIONS = {
  compression: option.choice(
    ...WRITTEN_CODECS,
    'ZSTD',
    'LZ4',
    'LZ4_RAW',
  )({
    default: 'SNAPPY',
    doc: 'Packs the files that are written. For the last three, SNAPPY is used, with a notice.',
  }),
  'block.size': option.memorySize({
    default: '16 mb',
    doc: 'A row group ends at this size before packing, or at 16 mb if that is less.',
  }),
  'page.size': option.memorySize({ default: '1 mb', doc: 'The size of a page before packing.' }),
  'enable.dictionary': option.boolean({
    default: 'true',
    doc: 'Writes a column with few distinct values as a dictionary.',
  }),
  'dictionary.page.size': option.memorySize({ doc: 'The most that a dictionary may take.' }),
  'timestamp.time.unit': option.choice(
    'millis',
    'micros',
    'nanos',
  )({
    doc: "The unit that timestamps are written in. By default each column's precision decides.",
  }),
  'write.int64.timestamp': option.boolean({
    doc: 'Ignored: timestamps are always written as INT64. INT96 is read too.',
  }),
  'utc-timezone': option.boolean({
    doc: "Ignored: timestamps are never shifted by a machine's zone.",
  }),
  'batch-size': option.positiveInt({ doc: "Ignored: batches have the job's size." }),
};

export type ParquetOptions = OptionValues<typeof PARQUET_OPTIONS>;

function checkTypes(columns: readonly Field[]): void {
  refuseUnsupportedTypes('parquet', columns, (type) =>
    isInterval(type) || type.kind === 'NULL' ? 'Cast it to a number or to text.' : undefined,
  );
}

export const parquet = defineFormat({
  name: 'parquet',
  options: PARQUET_OPTIONS,

  decoding(_, columns) {
    checkTypes(columns);
    return {
      changelog: 'append',
      metadata: [],
      open: async (request) => (await import('./parquet-decoder.ts')).parquetDecoder(request),
    };
  },

  encoding(options, columns, prefix) {
    checkTypes(columns);
    const { compression } = options;
    const codec = WRITTEN_CODECS.find((known) => known === compression);
    const substitution = `'${prefix}compression' is ${compression}, but files are packed with SNAPPY.`;
    return {
      changelog: 'append',
      notice: codec ? undefined : substitution,
      open: async () =>
        (await import('./parquet-encoder.ts')).parquetEncoder(columns, options, codec ?? 'SNAPPY'),
    };
  },

  inference: () => ({
    infer: async (file) => ({
      columns: await (await import('./parquet-decoder.ts')).parquetColumns(file),
    }),
  }),
});
