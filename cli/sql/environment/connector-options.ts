/** The `connector` and `format` of a table's descriptor, as the options of a WITH clause. */
import type { YamlValue } from './yaml-value.ts';

/** By key: the text, and where it came from. */
export type PlacedOptions = Map<string, Readonly<{ text: string; source: YamlValue }>>;

/** The keys that descriptors spell differently. Null is for one that says nothing any more. */
const CONNECTOR_KEYS: Readonly<Record<string, Readonly<Record<string, string | null>>>> = {
  kafka: {
    version: null,
    'properties.zookeeper.connect': null,
    'startup-mode': 'scan.startup.mode',
    'specific-offsets': 'scan.startup.specific-offsets',
    'startup-timestamp-millis': 'scan.startup.timestamp-millis',
    'sink-partitioner': 'sink.partitioner',
  },
  jdbc: {
    table: 'table-name',
    'read.query': 'scan.query',
    'read.fetch-size': 'scan.fetch-size',
    'read.partition.column': 'scan.partition.column',
    'read.partition.num': 'scan.partition.num',
    'read.partition.lower-bound': 'scan.partition.lower-bound',
    'read.partition.upper-bound': 'scan.partition.upper-bound',
    'write.flush.max-rows': 'sink.buffer-flush.max-rows',
    'write.flush.interval': 'sink.buffer-flush.interval',
    'write.max-retries': 'sink.max-retries',
  },
};

/** These describe the columns, which `columnsOf` reads. */
const LAYOUT_KEYS = ['fields', 'schema', 'json-schema', 'derive-schema'];

export function optionsOf(table: YamlValue): PlacedOptions {
  const options: PlacedOptions = new Map();
  addConnector(options, table.require('connector'));
  const format = table.get('format');
  if (format) addFormat(options, format);
  return options;
}

/** The keys but for `type` and `property-version`, which is checked. */
export function ownKeys(descriptor: YamlValue): Map<string, YamlValue> {
  descriptor.get('property-version')?.oneOf('1');
  const leaves = descriptor.leaves();
  leaves.delete('type');
  leaves.delete('property-version');
  return leaves;
}

function addConnector(options: PlacedOptions, connector: YamlValue): void {
  const type = connector.require('type');
  options.set('connector', { text: type.text(), source: type });
  const renamed = new Map(Object.entries(CONNECTOR_KEYS[type.text()] ?? {}));
  const put = (key: string, text: string, source: YamlValue): void => {
    const name = renamed.get(key);
    if (name !== null) options.set(name ?? key, { text, source });
  };
  for (const [key, value] of ownKeys(connector)) {
    if (key === 'properties' && value.isList) {
      for (const pair of value.items())
        put(`properties.${pair.require('key').text()}`, pair.require('value').text(), pair);
    } else if (key === 'specific-offsets' && value.isList) {
      const offsetOf = (item: YamlValue): string =>
        `partition:${item.require('partition').text()},offset:${item.require('offset').text()}`;
      put(key, value.items().map(offsetOf).join(';'), value);
    } else put(key, value.optionText(), value);
  }
}

function addFormat(options: PlacedOptions, format: YamlValue): void {
  const type = format.require('type');
  options.set('format', { text: type.text(), source: type });
  for (const [key, source] of ownKeys(format)) {
    if (LAYOUT_KEYS.includes(key)) continue;
    const option =
      type.text() === 'csv' ? csvOption(key, source) : ([key, source.optionText()] as const);
    if (option) options.set(`${type.text()}.${option[0]}`, { text: option[1], source });
  }
}

function csvOption(
  key: string,
  value: YamlValue,
): readonly [key: string, text: string] | undefined {
  switch (key) {
    case 'line-delimiter':
      if (/^(?:\r|\n|\\r|\\n)+$/.test(value.text())) return undefined;
      throw value.fault('Freshet reads and writes CSV whose records end with a line break.');
    case 'comment-prefix':
      if (value.text() === '#') return ['allow-comments', 'true'];
      throw value.fault("The only prefix of comments that Freshet knows is '#'.");
    default:
      return key === 'ignore-first-line' ? ['header', value.text()] : [key, value.text()];
  }
}
