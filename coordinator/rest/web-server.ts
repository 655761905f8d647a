/** The server for the REST API, monitoring and the web UI. */
import type { FastifyInstance } from 'fastify';
import type { Settings } from '../../core/settings/setting.ts';
import { REST_ADDRESS, REST_BIND_ADDRESS, REST_PORT } from '../../core/settings/web.ts';
import type { JobListener, JobService } from '../jobs/job-service.ts';
import type { SqlService } from '../session/service/sql-service.ts';
import type { Fleet } from './fleet.ts';
import { addCheckpointRoutes } from './flink/checkpoint-routes.ts';
import { addClusterRoutes } from './flink/cluster-routes.ts';
import { addJobRoutes } from './flink/job-routes.ts';
import { addSavepointRoutes } from './flink/savepoint-routes.ts';
import { JobDirectory } from './job-directory.ts';
import { addHealthRoutes } from './monitoring/health-routes.ts';
import type { RestContext } from './rest-context.ts';
import { createRestServer, listen } from './rest-server.ts';
import { addOpenApi } from './route.ts';

export interface WebServerOptions {
  readonly sql: SqlService;
  readonly jobs: JobService;
  readonly fleet: Fleet;
  readonly settings: Settings;
  /** Hears from the sessions of the UI's editor, as from those of the gateway. */
  readonly output: JobListener;
}

export interface WebServer {
  readonly url: string;
  close(): Promise<void>;
}

export async function startWebServer(options: WebServerOptions): Promise<WebServer> {
  const { fleet, settings } = options;
  const endpoint = {
    bindAddress: REST_BIND_ADDRESS.read(settings),
    port: REST_PORT.read(settings),
    address: REST_ADDRESS.read(settings),
  };
  const context = { jobs: new JobDirectory(options.jobs), fleet, settings };
  const server = createRestServer(endpoint, settings);
  await addOpenApi(server);
  for (const prefix of ['', '/v1']) {
    await server.register(async (routes) => addFlinkRoutes(routes, context), { prefix });
  }
  addHealthRoutes(server, fleet);
  const url = await listen(server, endpoint, REST_PORT.key);
  return { url, close: () => server.close() };
}

function addFlinkRoutes(server: FastifyInstance, context: RestContext): void {
  addClusterRoutes(server, context);
  addJobRoutes(server, context);
  addCheckpointRoutes(server, context);
  addSavepointRoutes(server, context);
}
