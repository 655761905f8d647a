/** Which cluster a client is to use: the configured one, or the one started under FRESHET_HOME. */
import { externalError, reportOf } from '../../core/errors/freshet-error.ts';
import { CLUSTER_GATEWAY_URL, CLUSTER_URL, EXECUTION_TARGET } from '../../core/settings/cluster.ts';
import { GATEWAY_PORT } from '../../core/settings/gateway.ts';
import { TLS_CA, TLS_CERT } from '../../core/settings/security.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { REST_ADDRESS, REST_PORT } from '../../core/settings/web.ts';
import { layered } from '../../coordinator/session/session-settings.ts';
import {
  type CoordinatorUrls,
  readStartedCluster,
  type StartedCluster,
} from '../../coordinator/cluster/started-cluster.ts';

export interface Cluster extends CoordinatorUrls {
  /** For people, as in the message about a job that was submitted. */
  readonly id: string;
  /** With its token and certificates. */
  readonly settings: Settings;
}

export interface KnownCluster {
  readonly coordinators: readonly CoordinatorUrls[];
  /** With its token and certificates. */
  readonly settings: Settings;
  /** Absent for one that is configured. */
  readonly started?: StartedCluster;
}

const ANSWER_MS = 10_000;
/** How long a coordinator may stay silent when there is another to try. */
const FIRST_ANSWER_MS = 1500;

/**
 * Gives a coordinator that answers, or undefined if there is no cluster and work is to run locally.
 * It throws if there is one and it does not answer.
 */
export async function findCluster(configuration: Settings): Promise<Cluster | undefined> {
  const cluster = knownCluster(configuration);
  if (!cluster) return undefined;
  const { coordinators, settings, started } = cluster;
  const { request } = await import('./http.ts');
  let reason = 'It has no coordinator yet.';
  for (const urls of coordinators) {
    try {
      const timeout = urls === coordinators.at(-1) ? ANSWER_MS : FIRST_ANSWER_MS;
      // Any answer will do: a refused token is for the request that follows to report.
      await request(`${urls.gatewayUrl}/v1/info`, { settings, timeout });
      const id = started ? 'StandaloneClusterId' : new URL(urls.restUrl).host;
      return { id, ...urls, settings };
    } catch (error) {
      const { fault, message, hint = '' } = reportOf(error);
      if (fault !== 'external') throw error;
      reason = `${message} ${hint}`.trim();
    }
  }
  throw externalError(`The cluster cannot be reached. ${reason}`, {
    hint: started
      ? '`freshet cluster start` starts what is missing. After `freshet cluster stop`, SQL runs locally.'
      : `Check '${CLUSTER_URL.key}'. With -D${EXECUTION_TARGET.key}=local, SQL runs locally.`,
  });
}

/** Whether or not it answers. */
export function knownCluster(configuration: Settings): KnownCluster | undefined {
  if (EXECUTION_TARGET.read(configuration) === 'local') return undefined;
  const configured = configuredUrls(configuration);
  const started = configured ? undefined : readStartedCluster();
  if (started)
    return {
      coordinators: started.coordinators,
      settings: layered(configuration, started.settings),
      started,
    };
  const urls = configured ?? remoteUrls(configuration);
  return urls && { coordinators: [urls], settings: configuration };
}

function configuredUrls(settings: Settings): CoordinatorUrls | undefined {
  const gatewayUrl = CLUSTER_GATEWAY_URL.read(settings);
  const restUrl =
    CLUSTER_URL.read(settings) ?? (gatewayUrl && atPort(gatewayUrl, REST_PORT.read(settings)));
  if (!restUrl) return undefined;
  return { restUrl, gatewayUrl: gatewayUrl ?? atPort(restUrl, GATEWAY_PORT.read(settings)) };
}

/** As Flink's clients name a cluster. */
function remoteUrls(settings: Settings): CoordinatorUrls | undefined {
  if (EXECUTION_TARGET.read(settings) !== 'remote') return undefined;
  const scheme = (TLS_CA.read(settings) ?? TLS_CERT.read(settings)) ? 'https' : 'http';
  const url = `${scheme}://${REST_ADDRESS.read(settings) ?? '127.0.0.1'}:${REST_PORT.read(settings)}`;
  return configuredUrls({ ...settings, [CLUSTER_URL.key]: url });
}

function atPort(url: string, port: number): string {
  const { protocol, hostname } = new URL(url);
  return `${protocol}//${hostname}:${port}`;
}
