/** A PostgreSQL table's rows and then its changes, under the options of Flink CDC. */
import { userError } from '../../core/errors/freshet-error.ts';
import { keysOf } from '../../core/options/option.ts';
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import { notNull, STRING, timestampLtz } from '../../core/types/data-type.ts';
import { sessionZone } from '../../core/values/time-zone.ts';
import { checkColumnTypes } from '../databases/cells.ts';
import { defineConnector } from '../define-connector.ts';
import { CDC_OPTIONS } from './cdc-options.ts';

/** Options that tune Flink CDC's own machinery. */
const FOREIGN_KEY =
  /^(?:debezium\.|scan\.incremental\.|scan\.lsn-commit\.|chunk-|connect\.|connection\.pool\.|server-time-zone$)/;

const METADATA = [
  ...['database_name', 'schema_name', 'table_name', 'row_kind'].map((key) => ({
    key,
    type: notNull(STRING),
  })),
  { key: 'op_ts', type: notNull(timestampLtz(3)) },
];

function ignoredKeys({ options }: ConnectorTable): string[] {
  const known = keysOf(CDC_OPTIONS);
  return Object.keys(options).filter((key) => FOREIGN_KEY.test(key) && !known.includes(key));
}

export const postgresCdc = defineConnector({
  name: 'postgres-cdc',
  options: CDC_OPTIONS,
  moreKeys: (_, table) => ignoredKeys(table),
  source(options, table, settings) {
    checkColumnTypes(table, 'PostgreSQL', true);
    const upserts = options['changelog-mode'] === 'upsert';
    if (upserts && table.primaryKey.length === 0) {
      throw userError(`With 'changelog-mode' = 'upsert', ${table.name.name} needs a PRIMARY KEY.`);
    }
    const bounded = options['scan.startup.mode'] === 'snapshot';
    return {
      bounded,
      changelog: bounded ? 'append' : upserts ? 'upsert' : 'retract',
      metadata: METADATA,
      async scan(request, context) {
        for (const key of ignoredKeys(table)) {
          context.warn(`The postgres-cdc option '${key}' is ignored.`);
        }
        const { CdcScanner } = await import('./cdc-scanner.ts');
        return new CdcScanner({ options, table, request, context, zone: sessionZone(settings) });
      },
    };
  },
});
