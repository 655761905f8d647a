import { userError } from '../../../core/errors/freshet-error.ts';
import { option } from '../../../core/options/option.ts';
import type { Field } from '../../../core/types/data-type.ts';
import { isInterval, isText } from '../../../core/types/families.ts';
import { defineFormat } from '../define-format.ts';
import { partsOf, refuseUnsupportedTypes } from '../supported-types.ts';
import { isAvroName, schemaOfColumns } from './avro-schema.ts';

export function checkAvroTypes(format: string, columns: readonly Field[]): void {
  refuseUnsupportedTypes(format, columns, (type) => {
    if (isInterval(type)) return 'Cast the interval to a number.';
    const hasKeys = type.kind === 'MAP' || type.kind === 'MULTISET';
    return hasKeys && !isText(partsOf(type)[0]) ? "An Avro map's keys are strings." : undefined;
  });
}

/** Other programs refuse to read a schema with a name that Avro does not allow. */
export function checkAvroNames(format: string, columns: readonly Field[]): void {
  const hint = 'A name in Avro has only letters, digits and _, and starts with no digit.';
  const isBad = ({ name }: Field): boolean => !isAvroName(name);
  const bad = columns.find(isBad);
  if (bad) throw userError(`The ${format} format cannot name a column '${bad.name}'.`, { hint });
  refuseUnsupportedTypes(format, columns, (type) =>
    type.kind === 'ROW' && type.fields.some(isBad) ? hint : undefined,
  );
}

export const avro = defineFormat({
  name: 'avro',
  options: {
    codec: option.choice(
      'snappy',
      'deflate',
      'null',
      'bzip2',
      'xz',
      'zstandard',
    )({
      default: 'snappy',
      doc: 'Packs the files that are written. For the last three, deflate is used, with a notice.',
    }),
    encoding: option.choice(
      'binary',
      'json',
    )({ default: 'binary', doc: 'How a message is encoded. Files are always binary.' }),
    'timestamp_mapping.legacy': option.boolean({
      default: 'true',
      doc: "Marks a TIMESTAMP as Avro's `timestamp`, in place of `local-timestamp`. Either is read.",
    }),
  },

  decoding(options, columns) {
    checkAvroTypes('avro', columns);
    const schema = schemaOfColumns(columns, options['timestamp_mapping.legacy']);
    return {
      changelog: 'append',
      metadata: [],
      open: async (request) =>
        (await import('./reading/avro-decoder.ts')).avroDecoder(schema, options.encoding, request),
    };
  },

  encoding(options, columns, prefix) {
    checkAvroTypes('avro', columns);
    checkAvroNames('avro', columns);
    const schema = schemaOfColumns(columns, options['timestamp_mapping.legacy']);
    const codec =
      options.codec === 'null' || options.codec === 'snappy' ? options.codec : 'deflate';
    const substitution = `'${prefix}codec' is ${options.codec}, but files are packed with deflate.`;
    return {
      changelog: 'append',
      notice: codec === options.codec ? undefined : substitution,
      async open() {
        const { avroEncoder } = await import('./writing/avro-encoder.ts');
        return avroEncoder(columns, schema, codec, options.encoding);
      },
    };
  },

  inference: () => ({
    infer: async ({ head }) => ({
      columns: (await import('./reading/avro-decoder.ts')).avroColumns(head),
    }),
  }),
});
