/** The SQL Gateway, the REST API and the web UI over an engine in this process. */
import { sessionDefaults } from '../coordinator/cluster/configuration.ts';
import { Planners } from '../coordinator/cluster/planning/planners.ts';
import type { JobListener } from '../coordinator/jobs/job-service.ts';
import { startGateway } from '../coordinator/rest/gateway/gateway.ts';
import {
  startWebServer,
  type WebServer,
  type WebServerOptions,
} from '../coordinator/rest/web-server.ts';
import { GATEWAY_PORT } from '../core/settings/gateway.ts';
import type { Settings } from '../core/settings/setting.ts';
import { REST_PORT } from '../core/settings/web.ts';
import { startLocalEngine } from './local-engine.ts';
import { LocalFleet } from './local-fleet.ts';

export interface LocalServers {
  readonly gatewayUrl: string;
  readonly webUrl: string;
  close(): Promise<void>;
}

export async function startLocalServers(settings: Settings): Promise<LocalServers> {
  const planners = new Planners();
  const engine = await startLocalEngine({
    defaults: sessionDefaults(settings),
    plan: (script, _, signal) => planners.plan(script, signal),
  });
  const { sql, jobs } = engine;
  const started: Readonly<{ close(): Promise<void> }>[] = [planners, engine];
  async function close(): Promise<void> {
    for (const part of started.toReversed()) await part.close();
  }
  try {
    // A wrong default fails now, and not in every session.
    await sql.openSession().close();
    const fleet = new LocalFleet(jobs);
    const output = outputOf(fleet);
    const gateway = await startGateway(sql, settings, output);
    started.push(gateway);
    const web = await startWebServerPolitely({ sql, jobs, fleet, settings, output });
    started.push(web);
    return { gatewayUrl: gateway.url, webUrl: web.url, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function outputOf(fleet: LocalFleet): JobListener {
  return {
    print(text) {
      fleet.note(text);
      return new Promise((resolve) => process.stdout.write(text, () => resolve()));
    },
    warn(message) {
      fleet.note(`${message}\n`);
      console.error(message);
    },
  };
}

/**
 * A gateway that was moved off its usual port is making room for another, or for a cluster, so it
 * leaves them the usual port of the UI as well. Nor does it fail if that one is taken.
 */
async function startWebServerPolitely(options: WebServerOptions): Promise<WebServer> {
  const { settings } = options;
  const onAnyPort = (): Promise<WebServer> =>
    startWebServer({ ...options, settings: { ...settings, [REST_PORT.key]: '0' } });
  const isChosen = [REST_PORT.key, ...REST_PORT.option.aliases].some((key) => key in settings);
  if (isChosen) return startWebServer(options);
  return GATEWAY_PORT.read(settings) === GATEWAY_PORT.read({})
    ? startWebServer(options).catch(onAnyPort)
    : onAnyPort();
}
