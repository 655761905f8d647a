/** The connectors `kafka` and `upsert-kafka`, which differ in what a message means. */
import { resolve } from 'node:path';
import { userError } from '../../core/errors/freshet-error.ts';
import { keysOf, type RawOptions, readOptions } from '../../core/options/option.ts';
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import type { TableSink, TableSource } from '../connector.ts';
import { defineConnector } from '../define-connector.ts';
import {
  CLIENT_OPTIONS,
  KAFKA_OPTIONS,
  type KafkaOptions,
  UPSERT_KAFKA_OPTIONS,
} from './kafka-options.ts';
import {
  checkScanModes,
  formatsOf,
  type KafkaTable,
  kafkaTable,
  READABLE_METADATA,
  writableMetadata,
} from './kafka-table.ts';

const FILE_KEYS = ['properties.ssl.truststore.location', 'properties.ssl.keystore.location'];

function resolvePaths(options: RawOptions, folder: string): RawOptions {
  const given = FILE_KEYS.filter((key) => options[key]);
  return {
    ...options,
    ...Object.fromEntries(given.map((key) => [key, resolve(folder, options[key])])),
  };
}

function foreignProperties({ options }: ConnectorTable): string[] {
  const known = keysOf(CLIENT_OPTIONS);
  return Object.keys(options).filter(
    (key) => key.startsWith('properties.') && !known.includes(key),
  );
}

function moreKeys(options: Parameters<typeof formatsOf>[0], table: ConnectorTable): string[] {
  const { key, value } = formatsOf(options, table);
  return [...(key?.keys ?? []), ...value.keys, ...foreignProperties(table)];
}

function sourceOf(table: KafkaTable): TableSource {
  checkScanModes(table.options);
  const { changelog, metadata } = table.value.format.decoding(table.value.fields);
  const ofFormat = metadata.map((field) => ({ ...field, key: `value.${field.key}` }));
  return {
    bounded: table.options['scan.bounded.mode'] !== 'unbounded',
    changelog: table.upsert ? 'upsert' : changelog,
    metadata: [...READABLE_METADATA, ...ofFormat],
    async scan(request, context) {
      const { openKafkaScanner } = await import('./source/kafka-scanner.ts');
      return openKafkaScanner(table, request, context);
    },
  };
}

function sinkOf(table: KafkaTable): TableSink {
  const { options } = table;
  if (
    options['sink.delivery-guarantee'] === 'exactly-once' &&
    !options['sink.transactional-id-prefix']
  ) {
    throw userError("An exactly-once Kafka sink needs the option 'sink.transactional-id-prefix'.");
  }
  const { changelog } = table.value.format.encoding(table.value.fields);
  return {
    accepts: (offered) => (offered === 'append' ? 'append' : table.upsert ? 'upsert' : changelog),
    metadata: writableMetadata(options),
    canOverwrite: false,
    parallelism: options['sink.parallelism'],
    async open(request, context) {
      const { openKafkaWriter } = await import('./sink/kafka-writer.ts');
      return openKafkaWriter(table, request, context);
    },
  };
}

function plainTable(options: KafkaOptions, table: ConnectorTable): KafkaTable {
  const plain = kafkaTable(options, table, { upsert: false, ignored: foreignProperties(table) });
  if (table.primaryKey.length > 0 && takesOnlyInserts(plain)) {
    throw userError(
      `Table ${table.name.name} has a primary key, and its format has only inserts.`,
      {
        hint: "Use 'connector' = 'upsert-kafka', or a format of changes such as debezium-json.",
      },
    );
  }
  return plain;
}

/** An upsert table is a plain one whose key is the primary key, read from its beginning. */
function upsertTable(table: ConnectorTable): KafkaTable {
  if (table.primaryKey.length === 0 || table.options['key.format'] === undefined) {
    throw userError(
      `The upsert-kafka table ${table.name.name} needs a PRIMARY KEY and 'key.format'.`,
    );
  }
  const options: KafkaOptions = {
    ...readOptions(KAFKA_OPTIONS, table.options),
    'key.fields': [...table.primaryKey],
    'scan.startup.mode': 'earliest-offset',
  };
  const buffering = Object.keys(table.options).filter((key) =>
    key.startsWith('sink.buffer-flush.'),
  );
  const ignored = [...foreignProperties(table), ...buffering];
  const upserts = kafkaTable(options, table, { upsert: true, ignored });
  if (takesOnlyInserts(upserts)) return upserts;
  throw userError('The values of an upsert-kafka table cannot have a format of changes.', {
    hint: "Use 'connector' = 'kafka' with that format.",
  });
}

function takesOnlyInserts({ value }: KafkaTable): boolean {
  return value.format.decoding(value.fields).changelog === 'append';
}

export const kafka = defineConnector({
  name: 'kafka',
  options: KAFKA_OPTIONS,
  moreKeys,
  resolvePaths,
  source: (options, table) => sourceOf(plainTable(options, table)),
  sink: (options, table) => sinkOf(plainTable(options, table)),
});

export const upsertKafka = defineConnector({
  name: 'upsert-kafka',
  options: UPSERT_KAFKA_OPTIONS,
  moreKeys,
  resolvePaths,
  source: (_, table) => sourceOf(upsertTable(table)),
  sink: (_, table) => sinkOf(upsertTable(table)),
});
