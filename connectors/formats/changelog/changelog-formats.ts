/** The JSON of four change-data-capture tools: Debezium, Canal, Maxwell and Oracle GoldenGate. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { type OptionValues, option } from '../../../core/options/option.ts';
import {
  array,
  type DataType,
  INT,
  map,
  STRING,
  timestampLtz,
} from '../../../core/types/data-type.ts';
import { wholeMatch } from '../../pattern-option.ts';
import { spellingsOf } from '../decoding/spellings.ts';
import { defineFormat, type Format } from '../define-format.ts';
import { checkJsonTypes, JSON_OPTIONS, type JsonOptions } from '../json/json-options.ts';
import type { Envelope, EnvelopeMetadata } from './envelope.ts';

function field(key: string, type: DataType, ...path: string[]): EnvelopeMetadata {
  return { key, type, path };
}

function epoch(key: string, unitMillis: number, ...path: string[]): EnvelopeMetadata {
  return { key, type: timestampLtz(3), path, unitMillis };
}

function envelopeFormat<Schema extends typeof JSON_OPTIONS>(
  name: string,
  schema: Schema,
  envelopeOf: (options: OptionValues<Schema>) => Envelope,
): Format {
  return defineFormat({
    name,
    options: schema,

    decoding(options, columns, prefix) {
      checkJsonTypes(name, columns);
      const envelope = envelopeOf(options);
      const json = options as JsonOptions;
      return {
        changelog: 'retract',
        metadata: envelope.metadata.map(({ key, type }) => ({ key, type })),
        async open(request) {
          const { envelopeDecoder } = await import('./envelope-decoder.ts');
          const rules = {
            skipsErrors: json['ignore-parse-errors'],
            failsOnMissing: false,
            spellings: spellingsOf(json, prefix),
            warn: request.warn,
          };
          return envelopeDecoder(envelope, request, rules, json.charset);
        },
      };
    },

    encoding(options, columns, prefix) {
      checkJsonTypes(name, columns);
      const envelope = envelopeOf(options);
      if (envelope.wrapper !== undefined) {
        throw userError(`A table with '${prefix}schema-include' can be read, and not written.`);
      }
      return {
        changelog: 'retract',
        async open() {
          const { envelopeEncoder } = await import('./envelope-encoder.ts');
          return envelopeEncoder(envelope, columns, options as JsonOptions, prefix);
        },
      };
    },
  });
}

export const debeziumJson = envelopeFormat(
  'debezium-json',
  {
    'schema-include': option.boolean({
      default: 'false',
      doc: 'Each change is the `payload` of an object that also has its `schema`.',
    }),
    ...JSON_OPTIONS,
  },
  (options) => {
    const payload = options['schema-include'] ? ['payload'] : [];
    const source = [...payload, 'source'];
    return {
      rows: 'images',
      operationKey: 'op',
      operations: { c: 'insert', r: 'insert', u: 'update', d: 'delete' },
      wrapper: payload.at(0),
      metadata: [
        field('schema', STRING, 'schema'),
        epoch('ingestion-timestamp', 1, ...payload, 'ts_ms'),
        epoch('source.timestamp', 1, ...source, 'ts_ms'),
        field('source.database', STRING, ...source, 'db'),
        field('source.schema', STRING, ...source, 'schema'),
        field('source.table', STRING, ...source, 'table'),
        field('source.properties', map(STRING, STRING), ...source),
      ],
    };
  },
);

export const canalJson = envelopeFormat(
  'canal-json',
  {
    'database.include': wholeMatch({ doc: 'Reads only the changes whose `database` matches.' }),
    'table.include': wholeMatch({ doc: 'Reads only the changes whose `table` matches.' }),
    ...JSON_OPTIONS,
  },
  (options) => ({
    rows: 'patches',
    operationKey: 'type',
    operations: {
      INSERT: 'insert',
      UPDATE: 'update',
      DELETE: 'delete',
      CREATE: 'skip',
      ALTER: 'skip',
      CINDEX: 'skip',
      DINDEX: 'skip',
      QUERY: 'skip',
    },
    filters: (['database', 'table'] as const).flatMap((key) => {
      const pattern = options[`${key}.include`];
      return pattern ? [[key, pattern] as const] : [];
    }),
    metadata: [
      field('database', STRING, 'database'),
      field('table', STRING, 'table'),
      field('sql-type', map(STRING, INT), 'sqlType'),
      field('pk-names', array(STRING), 'pkNames'),
      epoch('ingestion-timestamp', 1, 'ts'),
      epoch('event-timestamp', 1, 'es'),
    ],
  }),
);

export const maxwellJson = envelopeFormat('maxwell-json', JSON_OPTIONS, () => ({
  rows: 'patch',
  operationKey: 'type',
  operations: { insert: 'insert', update: 'update', delete: 'delete' },
  metadata: [
    field('database', STRING, 'database'),
    field('table', STRING, 'table'),
    field('primary-key-columns', array(STRING), 'primary_key_columns'),
    epoch('ingestion-timestamp', 1000, 'ts'),
  ],
}));

export const oggJson = envelopeFormat('ogg-json', JSON_OPTIONS, () => ({
  rows: 'images',
  operationKey: 'op_type',
  operations: { I: 'insert', U: 'update', D: 'delete' },
  metadata: [
    field('table', STRING, 'table'),
    field('primary-keys', array(STRING), 'primary_keys'),
    field('ingestion-timestamp', timestampLtz(6), 'current_ts'),
    field('event-timestamp', timestampLtz(6), 'op_ts'),
  ],
}));
