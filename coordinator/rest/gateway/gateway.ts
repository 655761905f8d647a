/** Flink's SQL Gateway REST API, over a SQL service. */
import type { FastifyInstance } from 'fastify';
import {
  GATEWAY_ADDRESS,
  GATEWAY_BIND_ADDRESS,
  GATEWAY_PORT,
  MAX_SESSIONS,
  SESSION_CHECK_INTERVAL,
  SESSION_IDLE_TIMEOUT,
} from '../../../core/settings/gateway.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import type { JobListener } from '../../jobs/job-service.ts';
import type { SqlService } from '../../session/service/sql-service.ts';
import { createRestServer, listen, VERSION } from '../rest-server.ts';
import { addCatalogRoutes } from './catalog-routes.ts';
import { addCodeRoutes } from './code-routes.ts';
import { addOperationRoutes } from './operation-routes.ts';
import { addSessionRoutes } from './session-routes.ts';

const API_VERSIONS = ['V1', 'V2', 'V3'];
/** Node fires a timer at once if it is asked to wait longer. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface Gateway {
  readonly url: string;
  /** The sessions are the service's to close. */
  close(): Promise<void>;
}

export async function startGateway(
  sql: SqlService,
  settings: Settings,
  output: JobListener,
): Promise<Gateway> {
  const endpoint = {
    bindAddress: GATEWAY_BIND_ADDRESS.read(settings),
    port: GATEWAY_PORT.read(settings),
    address: GATEWAY_ADDRESS.read(settings),
  };
  const idleTime = SESSION_IDLE_TIMEOUT.read(settings);
  const interval = Math.min(idleTime, SESSION_CHECK_INTERVAL.read(settings), LONGEST_TIMER_MS);

  const server = createRestServer(endpoint, settings);
  for (const prefix of ['', ...API_VERSIONS.map((name) => `/${name.toLowerCase()}`)]) {
    await server.register(async (routes) => addGatewayRoutes(routes, sql, settings, output), {
      prefix,
    });
  }
  const url = await listen(server, endpoint, GATEWAY_PORT.key);
  const expiry = interval > 0 ? setInterval(() => void sql.expire(idleTime), interval) : undefined;
  return {
    url,
    async close() {
      clearInterval(expiry);
      await server.close();
    },
  };
}

export function addGatewayRoutes(
  routes: FastifyInstance,
  sql: SqlService,
  settings: Settings,
  output: JobListener,
): void {
  const context = { sql, output, maxSessions: MAX_SESSIONS.read(settings) };
  routes.get('/info', () => ({ productName: 'Freshet', version: VERSION }));
  routes.get('/api_versions', () => ({ versions: API_VERSIONS }));
  addSessionRoutes(routes, context);
  addOperationRoutes(routes, context);
  addCatalogRoutes(routes, sql);
  addCodeRoutes(routes, sql);
}
