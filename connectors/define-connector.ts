/** Declares a connector. Its options are checked, typed and documented from one schema. */
import {
  keysOf,
  type OptionSchema,
  type OptionValues,
  option,
  type RawOptions,
  readOptions,
  refuseUnknownOptions,
} from '../core/options/option.ts';
import type { Settings } from '../core/settings/setting.ts';
import type { ConnectorTable } from '../core/tables/connector-table.ts';
import type { Field } from '../core/types/data-type.ts';
import type { Connector, TableSink, TableSource } from './connector.ts';

/** Any table may have these. The engine reads them, and not the connector. */
const ENGINE_KEYS = [
  'connector',
  'property-version',
  'scan.watermark.emit.strategy',
  'scan.watermark.idle-timeout',
  'scan.watermark.alignment.group',
  'scan.watermark.alignment.max-drift',
  'scan.watermark.alignment.update-interval',
];

export const SINK_PARALLELISM = option.positiveInt({
  doc: "The most slices that write. By default all of the job's do.",
});

export interface InferredSchema {
  readonly columns: readonly Field[];
  readonly partitionKeys: readonly string[];
  /** To add to the table's, where it has not set them. */
  readonly options?: RawOptions;
}

interface Declaration<Schema extends OptionSchema> {
  readonly name: string;
  readonly options: Schema;
  /** The keys that depend on the table: those of its format, or of each of its columns. */
  readonly moreKeys?: (options: OptionValues<Schema>, table: ConnectorTable) => readonly string[];
  /** Makes the relative paths among the options absolute. */
  readonly resolvePaths?: (options: RawOptions, folder: string) => RawOptions;
  /** Looks at the data, for a table that was declared with no columns. */
  readonly inferSchema?: (
    options: OptionValues<Schema>,
    raw: RawOptions,
  ) => Promise<InferredSchema>;
  readonly source?: (
    options: OptionValues<Schema>,
    table: ConnectorTable,
    settings: Settings,
  ) => TableSource;
  readonly sink?: (
    options: OptionValues<Schema>,
    table: ConnectorTable,
    settings: Settings,
  ) => TableSink;
}

export interface DeclaredConnector extends Connector {
  readonly options: OptionSchema;
  /** Throws for an option that is unknown, missing or malformed. */
  checkOptions(table: ConnectorTable): void;
  readonly resolvePaths?: (options: RawOptions, folder: string) => RawOptions;
  readonly inferSchema?: (options: RawOptions) => Promise<InferredSchema>;
}

/**
 * Every declaration is loaded at start, so that binding can stay synchronous. Keep it light, and
 * put the work and its libraries behind `await import()` in `scan`, `lookup` and `open`.
 */
export function defineConnector<Schema extends OptionSchema>(
  declaration: Declaration<Schema>,
): DeclaredConnector {
  const { name, options: schema, moreKeys, resolvePaths, inferSchema, source, sink } = declaration;

  function checkOptions(table: ConnectorTable): OptionValues<Schema> {
    const options = readOptions(schema, table.options);
    const known = [...keysOf(schema), ...(moreKeys?.(options, table) ?? [])];
    const own = Object.entries(table.options).filter(([key]) => !ENGINE_KEYS.includes(key));
    refuseUnknownOptions(Object.fromEntries(own), known, `the ${name} connector`);
    return options;
  }

  return {
    name,
    options: schema,
    checkOptions,
    resolvePaths,
    inferSchema: inferSchema && ((raw) => inferSchema(readOptions(schema, raw), raw)),
    source: source && ((table, settings) => source(checkOptions(table), table, settings)),
    sink: sink && ((table, settings) => sink(checkOptions(table), table, settings)),
  };
}
