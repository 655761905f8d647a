/** Finds a table's connector. Only declarations load here; each loads its own work when it runs. */
import { FreshetError, userError } from '../core/errors/freshet-error.ts';
import { didYouMean } from '../core/errors/nearest.ts';
import { option, type RawOptions, readOption } from '../core/options/option.ts';
import type { Settings } from '../core/settings/setting.ts';
import type { ConnectorTable } from '../core/tables/connector-table.ts';
import type { CodeFile } from '../core/user-functions/user-function.ts';
import { blackhole } from './blackhole/blackhole.ts';
import { client } from './client/client.ts';
import type { TableSink, TableSource } from './connector.ts';
import { datagen } from './datagen/datagen.ts';
import type { DeclaredConnector, InferredSchema } from './define-connector.ts';
import { faker } from './faker/faker.ts';
import { filesystem } from './filesystem/filesystem.ts';
import { fixture } from './fixture/fixture.ts';
import { hive } from './hive/hive.ts';
import { jdbc } from './jdbc/jdbc.ts';
import { kafka, upsertKafka } from './kafka/kafka.ts';
import { postgresCdc } from './postgres-cdc/postgres-cdc.ts';
import { print } from './print/print.ts';
import { redis } from './redis/redis.ts';
import { checkedWithSecrets, resolveSecrets } from './secret-references.ts';

export const CONNECTORS: readonly DeclaredConnector[] = [
  blackhole,
  client,
  datagen,
  faker,
  filesystem,
  fixture,
  hive,
  jdbc,
  kafka,
  postgresCdc,
  print,
  redis,
  upsertKafka,
];

export function loadConnector(name: string): DeclaredConnector {
  const connector = CONNECTORS.find((known) => known.name === name);
  if (connector) return connector;
  const names = CONNECTORS.map((known) => known.name);
  throw userError(`There is no connector named '${name}'.`, {
    hint: didYouMean(name, names) ?? `The connectors are: ${names.join(', ')}.`,
  });
}

/** Those of the users' modules that this thread has loaded, by the module's digest. */
const MODULE_CONNECTORS = new Map<string, readonly DeclaredConnector[]>();

export function addModuleConnectors(
  module: CodeFile,
  connectors: readonly DeclaredConnector[],
): void {
  MODULE_CONNECTORS.set(module.digest, connectors);
}

function connectorOf({ options, module }: ConnectorTable): DeclaredConnector {
  const own = MODULE_CONNECTORS.get(module?.digest ?? '')?.find(
    ({ name }) => name === options.connector,
  );
  if (own) return own;
  if (options.connector !== undefined) return loadConnector(options.connector);
  throw userError("The table has no 'connector' option, so its rows have no place.", {
    hint: "Declare it with a clause such as WITH ('connector' = 'filesystem', ...).",
  });
}

/** An option of any table, with which it may only be read, or only be written. */
export const TABLE_TYPE_OPTION = 'table-type';
const TABLE_TYPE = option.choice('source', 'sink')({ doc: 'The one use that the table allows.' });

/** The table as its connector sees it, which is without that option. */
function usedAs(use: 'source' | 'sink' | undefined, table: ConnectorTable): ConnectorTable {
  const allowed = readOption(TABLE_TYPE_OPTION, TABLE_TYPE, table.options);
  if (allowed === undefined) return table;
  if (use !== undefined && use !== allowed) {
    throw userError(
      `Table ${table.name.name} is a ${allowed} table, and cannot be ${use === 'sink' ? 'written' : 'read'}.`,
      {
        hint: `Declare it as a source-sink-table, or without the option '${TABLE_TYPE_OPTION}'.`,
      },
    );
  }
  const { [TABLE_TYPE_OPTION]: _, ...options } = table.options;
  return { ...table, options };
}

function checked<T>(table: ConnectorTable, check: (withSecrets: ConnectorTable) => T): T {
  return checkedWithSecrets(table.options, (options) => check({ ...table, options }));
}

/** Checks the options and describes the table. It touches nothing outside. */
export function openSource(table: ConnectorTable, settings: Settings): TableSource {
  const connector = connectorOf(table);
  const source = checked(usedAs('source', table), (used) => connector.source?.(used, settings));
  if (source) return source;
  throw userError(`Table ${table.name.name} cannot be read.`, {
    hint: `The ${connector.name} connector only takes rows, with INSERT INTO.`,
  });
}

/** Checks the options and describes the table. It touches nothing outside. */
export function openSink(table: ConnectorTable, settings: Settings): TableSink {
  const connector = connectorOf(table);
  const sink = checked(usedAs('sink', table), (used) => connector.sink?.(used, settings));
  if (sink) return sink;
  throw userError(`Table ${table.name.name} cannot be written.`, {
    hint: `The ${connector.name} connector only gives rows, to SELECT.`,
  });
}

/** What will be wrong with the table's options once it is used. CREATE TABLE only warns of it. */
export function warningAboutOptions(table: ConnectorTable): string | undefined {
  if (table.options.connector === undefined) return undefined;
  try {
    checked(usedAs(undefined, table), (used) => connectorOf(table).checkOptions(used));
    return undefined;
  } catch (error) {
    if (!(error instanceof FreshetError)) throw error;
    return [error.report.message, error.report.hint].filter(Boolean).join(' ');
  }
}

/** The options with their relative paths resolved against `folder`. It never throws. */
export function resolvePaths(options: RawOptions, folder: string): RawOptions {
  const connector = CONNECTORS.find((known) => known.name === options.connector);
  const references = Object.entries(options).filter(([, value]) => value.startsWith('${'));
  return {
    ...(connector?.resolvePaths?.(options, folder) ?? options),
    ...Object.fromEntries(references),
  };
}

/**
 * The columns of a table that was declared with none, found in its data. Undefined if its connector
 * cannot tell. Paths must have been resolved.
 */
export async function inferSchema(options: RawOptions): Promise<InferredSchema | undefined> {
  const connector = CONNECTORS.find((known) => known.name === options.connector);
  return connector?.inferSchema?.(resolveSecrets(options));
}
