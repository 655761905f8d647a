/** Tables of PostgreSQL and MySQL, under the options of Flink's JDBC connector. */
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { sessionZone } from '../../core/values/time-zone.ts';
import type { ConnectorContext } from '../connector.ts';
import { checkColumnTypes } from '../databases/cells.ts';
import { cachePolicyOf, checkWriteOptions } from '../databases/database-options.ts';
import { defineConnector } from '../define-connector.ts';
import { JDBC_OPTIONS, type JdbcOptions } from './jdbc-options.ts';
import { parseJdbcUrl } from './jdbc-url.ts';
import type { RemoteTable } from './remote-table.ts';
import { scanRangesOf } from './scan-ranges.ts';

/** Checks what it can at once, and loads the driver only when its result is called. */
function remoteOf(
  options: JdbcOptions,
  table: ConnectorTable,
  settings: Settings,
): (context?: ConnectorContext) => Promise<RemoteTable> {
  const { server, ignored } = parseJdbcUrl(options.url);
  checkColumnTypes(table, server.kind, server.kind === 'PostgreSQL');
  const { username: user = server.user, password = server.password } = options;
  return async (context) => {
    if (ignored.length > 0) context?.warn(`The JDBC URL's ${ignored.join(', ')} is ignored.`);
    const { RemoteTable: Remote } = await import('./remote-table.ts');
    const dialect =
      server.kind === 'PostgreSQL'
        ? (await import('./postgres/postgres-dialect.ts')).postgres
        : (await import('./mysql/mysql-dialect.ts')).mysql;
    const zone = dialect.zoneOf(sessionZone(settings));
    return new Remote(dialect, { ...server, user, password }, zone, table, options);
  };
}

export const jdbc = defineConnector({
  name: 'jdbc',
  options: JDBC_OPTIONS,
  source(options, table, settings) {
    const remote = remoteOf(options, table, settings);
    const ranges = scanRangesOf(options, table);
    cachePolicyOf(options);
    return {
      bounded: true,
      changelog: 'append',
      metadata: [],
      estimateRows: async () => (await remote()).estimateRows(),
      async scan(request, context) {
        const { JdbcScanner } = await import('./jdbc-scanner.ts');
        return new JdbcScanner(await remote(context), ranges, request, context);
      },
      async lookup(request, keys, context) {
        const { openJdbcLookup } = await import('./jdbc-lookup.ts');
        return openJdbcLookup(await remote(context), request, keys, context);
      },
    };
  },
  sink(options, table, settings) {
    const remote = remoteOf(options, table, settings);
    checkWriteOptions(options, table);
    const hasKey = table.primaryKey.length > 0;
    return {
      accepts: (offered) => (hasKey && offered !== 'append' ? 'upsert' : 'append'),
      metadata: [],
      canOverwrite: false,
      parallelism: options['sink.parallelism'],
      async open(_, context) {
        const { openJdbcWriter } = await import('./jdbc-writer.ts');
        return openJdbcWriter(await remote(context), context);
      },
    };
  },
});
