/** A table whose rows are Redis hashes, to be looked up and written by their primary key. */
import { userError } from '../../core/errors/freshet-error.ts';
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import { checkColumnTypes } from '../databases/cells.ts';
import { cachePolicyOf } from '../databases/database-options.ts';
import { defineConnector } from '../define-connector.ts';
import { REDIS_OPTIONS } from './redis-options.ts';

function checkTable(table: ConnectorTable): void {
  checkColumnTypes(table, 'Redis', false);
  if (table.primaryKey.length > 0) return;
  throw userError(`The redis table ${table.name.name} needs a PRIMARY KEY.`, {
    hint: "After 'key-prefix', it makes the Redis key of each row.",
  });
}

export const redis = defineConnector({
  name: 'redis',
  options: REDIS_OPTIONS,
  source(options, table) {
    checkTable(table);
    cachePolicyOf(options);
    return {
      bounded: true,
      changelog: 'append',
      metadata: [],
      async lookup(request, keys, context) {
        const { openRedisLookup } = await import('./hash-rows.ts');
        return openRedisLookup(options, table, request, keys, context);
      },
    };
  },
  sink(options, table) {
    checkTable(table);
    return {
      accepts: (offered) => (offered === 'append' ? 'append' : 'upsert'),
      metadata: [],
      canOverwrite: false,
      parallelism: options['sink.parallelism'],
      async open(_, context) {
        const { openRedisWriter } = await import('./hash-rows.ts');
        return openRedisWriter(options, table, context);
      },
    };
  },
});
