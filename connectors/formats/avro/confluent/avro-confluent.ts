import { userError } from '../../../../core/errors/freshet-error.ts';
import { type Option, type OptionValues, option } from '../../../../core/options/option.ts';
import { defineFormat } from '../../define-format.ts';
import { checkAvroNames, checkAvroTypes } from '../avro.ts';
import { schemaOfColumns } from '../avro-schema.ts';

const addresses = option.kind('one or more http:// or https:// addresses', (text) => {
  const urls = text.split(',').map((url) => url.trim());
  return urls.every((url) => /^https?:\/\//i.test(url) && URL.canParse(url)) ? urls : undefined;
});

/** Flink once had `schema-registry.` before each key. */
function text(key: string, doc: string): Option<string | undefined> {
  return option.string({ doc, aliases: [`schema-registry.${key}`] });
}

const CONFLUENT_OPTIONS = {
  url: addresses({
    required: true,
    aliases: ['schema-registry.url'],
    doc: 'The schema registry. Several, with commas between them, are tried in turn.',
  }),
  subject: text(
    'subject',
    'Where a sink registers its schema. By default `TOPIC-value` or `TOPIC-key`.',
  ),
  schema: text(
    'schema',
    'The schema that a sink registers, in place of one derived from the table.',
  ),
  'basic-auth.credentials-source': option.choice(
    'USER_INFO',
    'URL',
  )({ doc: 'Whether the name and password are in the next option, or in the address.' }),
  'basic-auth.user-info': option.string({ doc: 'A name and a password, as `name:password`.' }),
  'bearer-auth.credentials-source': option.choice('STATIC_TOKEN')({ doc: 'Only `STATIC_TOKEN`.' }),
  'bearer-auth.token': option.string({ doc: 'A token that is sent with each request.' }),
  'ssl.truststore.location': option.string({ doc: 'A PEM file of the authorities to trust.' }),
  'ssl.truststore.password': option.string({ doc: 'Ignored: a PEM file has none.' }),
  'ssl.keystore.location': option.string({
    doc: "A PKCS #12 or PEM file with the client's key and certificate.",
  }),
  'ssl.keystore.password': option.string({ doc: 'The password of that key.' }),
};

export type ConfluentOptions = OptionValues<typeof CONFLUENT_OPTIONS>;

/** Avro messages that open with the number of their schema in a Confluent schema registry. */
export const avroConfluent = defineFormat({
  name: 'avro-confluent',
  options: CONFLUENT_OPTIONS,

  decoding(options, columns) {
    checkAvroTypes('avro-confluent', columns);
    return {
      changelog: 'append',
      metadata: [],
      open: async (request) => (await import('./framing.ts')).confluentDecoder(options, request),
    };
  },

  encoding(options, columns, prefix) {
    checkAvroTypes('avro-confluent', columns);
    checkAvroNames('avro-confluent', columns);
    const { subject, schema = schemaOfColumns(columns, true) } = options;
    if (subject === undefined) {
      throw userError(`The option '${prefix}subject' is missing.`, {
        hint: 'A table that does not write to exactly one topic must name its subject.',
      });
    }
    return {
      changelog: 'append',
      open: async () =>
        (await import('./framing.ts')).confluentEncoder(options, subject, schema, columns),
    };
  },
});
