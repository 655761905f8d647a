/** A table's options, checked against each other and against its columns. */
import { userError } from '../../core/errors/freshet-error.ts';
import { didYouMean } from '../../core/errors/nearest.ts';
import type { ConnectorTable, MetadataField } from '../../core/tables/connector-table.ts';
import * as types from '../../core/types/data-type.ts';
import type { ConfiguredFormat } from '../formats/define-format.ts';
import { configureFormat } from '../formats/known-formats.ts';
import type { KafkaOptions } from './kafka-options.ts';

/** The key or the value of a message. */
export interface MessagePart {
  readonly format: ConfiguredFormat;
  /** As the format names them. */
  readonly fields: readonly types.Field[];
  /** The same, as the table names them. */
  readonly names: readonly string[];
}

export interface KafkaTable {
  readonly options: KafkaOptions;
  readonly columns: readonly types.Field[];
  readonly upsert: boolean;
  readonly key: MessagePart | null;
  readonly value: MessagePart;
  /** Options that were given and have no effect. */
  readonly ignored: readonly string[];
}

const { notNull } = types;
const TOPIC = { key: 'topic', type: notNull(types.STRING) };
const HEADERS = { key: 'headers', type: notNull(types.map(types.STRING, types.BYTES)) };
const TIMESTAMP = { key: 'timestamp', type: notNull(types.timestampLtz(3)) };

export const READABLE_METADATA: readonly MetadataField[] = [
  TOPIC,
  { key: 'partition', type: notNull(types.INT) },
  HEADERS,
  { key: 'leader-epoch', type: types.INT },
  { key: 'offset', type: notNull(types.BIGINT) },
  TIMESTAMP,
  { key: 'timestamp-type', type: notNull(types.STRING) },
];

export function writableMetadata({ topic }: KafkaOptions): MetadataField[] {
  const fields = topic?.length === 1 ? [HEADERS, TIMESTAMP] : [TOPIC, HEADERS, TIMESTAMP];
  return fields.map(({ key, type }) => ({ key, type: types.nullable(type) }));
}

export function formatsOf(
  options: Pick<KafkaOptions, 'key.format' | 'value.format' | 'topic'>,
  { options: raw }: ConnectorTable,
): { key: ConfiguredFormat | null; value: ConfiguredFormat } {
  const [keyFormat, valueFormat] = [options['key.format'], options['value.format']];
  if ((valueFormat === undefined) === (raw.format === undefined)) {
    throw userError("A Kafka table needs either 'format' or 'value.format'.", {
      hint: "Give one of them, such as 'value.format' = 'json'.",
    });
  }
  const configure = (name: string, scope: string, part: 'key' | 'value'): ConfiguredFormat => {
    // A format with a schema registry names its subject after the topic, unless it is told another.
    const subject = `${scope}${name}.subject`;
    const isNamed = `${scope}${name}.schema-registry.subject` in raw || options.topic?.length !== 1;
    return configureFormat(
      name,
      isNamed ? raw : { [subject]: `${options.topic?.[0]}-${part}`, ...raw },
      scope,
    );
  };
  return {
    key: keyFormat === undefined ? null : configure(keyFormat, 'key.', 'key'),
    value: configure(valueFormat ?? raw.format, valueFormat ? 'value.' : '', 'value'),
  };
}

export function kafkaTable(
  options: KafkaOptions,
  table: ConnectorTable,
  { upsert, ignored }: Pick<KafkaTable, 'upsert' | 'ignored'>,
): KafkaTable {
  checkTopics(options);
  const { columns } = table;
  const formats = formatsOf(options, table);
  const keyNames = options['key.fields'] ?? [];
  if ((formats.key === null) !== (keyNames.length === 0)) {
    throw userError("The options 'key.format' and 'key.fields' need each other.");
  }
  const exceptKey = options['value.fields-include'] === 'except_key';
  const prefix = options['key.fields-prefix'] ?? '';
  if (prefix && !exceptKey) {
    throw userError("'key.fields-prefix' needs 'value.fields-include' = 'EXCEPT_KEY'.");
  }
  const keyFields = keyNames.map((name) => keyField(columns, name, prefix));
  const valueFields = columns.filter(({ name }) => !exceptKey || !keyNames.includes(name));
  return {
    options,
    columns,
    upsert,
    ignored,
    key: formats.key && { format: formats.key, fields: keyFields, names: keyNames },
    value: {
      format: formats.value,
      fields: valueFields,
      names: valueFields.map(({ name }) => name),
    },
  };
}

function keyField(columns: readonly types.Field[], name: string, prefix: string): types.Field {
  const column = columns.find((candidate) => candidate.name === name);
  if (!column) {
    throw userError(`'key.fields' names ${name}, which is not a physical column of the table.`, {
      hint: didYouMean(
        name,
        columns.map((known) => known.name),
      ),
    });
  }
  if (!name.startsWith(prefix)) {
    throw userError(`The key column ${name} does not begin with 'key.fields-prefix', '${prefix}'.`);
  }
  return { ...column, name: name.slice(prefix.length) };
}

function checkTopics(options: KafkaOptions): void {
  if (!options.topic?.length === (options['topic-pattern'] === undefined)) {
    throw userError("A Kafka table needs either 'topic' or 'topic-pattern'.");
  }
  topicMatcher(options);
}

export function topicMatcher(options: KafkaOptions): (topic: string) => boolean {
  const { topic: names, 'topic-pattern': pattern } = options;
  if (names) return (topic) => names.includes(topic);
  try {
    const whole = new RegExp(`^(?:${pattern})$`);
    return (topic) => whole.test(topic);
  } catch (cause) {
    throw userError(`'topic-pattern' is not a regular expression: '${pattern}'.`, { cause });
  }
}

export function checkScanModes(options: KafkaOptions): void {
  for (const edge of ['startup', 'bounded'] as const) {
    const mode = options[`scan.${edge}.mode`];
    if (mode !== 'timestamp' && mode !== 'specific-offsets') continue;
    const needed = `scan.${edge}.${mode === 'timestamp' ? 'timestamp-millis' : mode}` as const;
    if (options[needed] === undefined) {
      throw userError(`'scan.${edge}.mode' = '${mode}' needs the option '${needed}'.`);
    }
    if (mode === 'specific-offsets' && options.topic?.length !== 1) {
      throw userError(`'${needed}' can only be given for a single topic.`);
    }
  }
  if (options['scan.bounded.mode'] === 'group-offsets' && !options['properties.group.id']) {
    throw userError("'scan.bounded.mode' = 'group-offsets' needs 'properties.group.id'.");
  }
}
