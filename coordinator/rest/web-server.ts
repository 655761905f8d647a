/** The server for the REST API, monitoring and the web UI. */
import type { Settings } from '../../core/settings/setting.ts';
import { REST_ADDRESS, REST_BIND_ADDRESS, REST_PORT } from '../../core/settings/web.ts';
import type { JobListener, JobService } from '../jobs/job-service.ts';
import type { SqlService } from '../session/service/sql-service.ts';
import { addApiRoutes } from './api-routes.ts';
import { addDashboardRoutes } from './dashboard/dashboard-routes.ts';
import { addPages } from './dashboard/pages.ts';
import type { Fleet } from './fleet.ts';
import { addGatewayRoutes } from './gateway/gateway.ts';
import { JobDirectory } from './job-directory.ts';
import { addHealthRoutes } from './monitoring/health-routes.ts';
import { addPrometheusRoute } from './monitoring/prometheus.ts';
import { sampleJobs } from './monitoring/sampler.ts';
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
  const { sql, fleet, settings, output } = options;
  const endpoint = {
    bindAddress: REST_BIND_ADDRESS.read(settings),
    port: REST_PORT.read(settings),
    address: REST_ADDRESS.read(settings),
  };
  const context = { jobs: new JobDirectory(options.jobs), sql, fleet, settings };
  const server = createRestServer(endpoint, settings);
  await addOpenApi(server);
  for (const prefix of ['', '/v1']) {
    await server.register(async (routes) => addApiRoutes(routes, context), { prefix });
  }
  addHealthRoutes(server, fleet);
  addPrometheusRoute(server, context);
  addDashboardRoutes(server, context);
  // The editor may only talk to the server that its page came from.
  await server.register(async (routes) => addGatewayRoutes(routes, sql, settings, output), {
    prefix: '/dashboard/sql',
  });
  await addPages(server);

  const url = await listen(server, endpoint, REST_PORT.key);
  const closing = new AbortController();
  void sampleJobs(context.jobs, closing.signal);
  return {
    url,
    async close() {
      closing.abort();
      await server.close();
    },
  };
}
