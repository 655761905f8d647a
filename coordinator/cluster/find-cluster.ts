/** Which cluster a client is to use: the configured one, or the one started under FRESHET_HOME. */
import { readFileSync } from 'node:fs';
import { externalError, messageOf } from '../../core/errors/freshet-error.ts';
import { CLUSTER_GATEWAY_URL, CLUSTER_URL, EXECUTION_TARGET } from '../../core/settings/cluster.ts';
import { GATEWAY_PORT } from '../../core/settings/gateway.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { layered } from '../session/session-settings.ts';
import { type CoordinatorUrls, readStartedCluster } from './started-cluster.ts';

export interface Cluster extends CoordinatorUrls {
  /** For people, as in the message about a job that was submitted. */
  readonly id: string;
  /** To be sent as `Authorization: Bearer`. */
  readonly token?: string;
  /** The certificates to trust, as PEM. */
  readonly ca?: string | Buffer;
}

const ANSWER_MS = 10_000;
/** How long a coordinator may stay silent when there is another to try. */
const FIRST_ANSWER_MS = 1500;

/**
 * Gives a coordinator that answers, or undefined if there is no cluster and work is to run locally.
 * It throws if there is one and it does not answer.
 */
export async function findCluster(configuration: Settings): Promise<Cluster | undefined> {
  if (EXECUTION_TARGET.read(configuration) === 'local') return undefined;
  const started = configuredUrls(configuration) ? undefined : readStartedCluster();
  const settings = layered(configuration, started?.settings ?? {});
  const candidates = started?.coordinators ?? configuredUrls(settings) ?? remoteUrls(settings);
  if (!candidates) return undefined;
  const access = accessOf(settings);
  let reason = 'it has no coordinator yet';
  for (const urls of candidates) {
    try {
      await knock(
        urls.gatewayUrl,
        access.ca,
        urls === candidates.at(-1) ? ANSWER_MS : FIRST_ANSWER_MS,
      );
      return {
        id: started ? 'StandaloneClusterId' : new URL(urls.restUrl).host,
        ...urls,
        ...access,
      };
    } catch (error) {
      reason = `${urls.gatewayUrl}: ${messageOf(error)}`;
    }
  }
  throw externalError(`The cluster does not answer (${reason}).`, {
    hint: started
      ? '`freshet cluster start` starts what is missing. After `freshet cluster stop`, SQL runs locally.'
      : `Check '${CLUSTER_URL.key}'. With -D${EXECUTION_TARGET.key}=local, SQL runs locally.`,
  });
}

function accessOf(settings: Settings): Pick<Cluster, 'token' | 'ca'> {
  const ca = settings['security.ssl.ca'];
  return { token: settings['security.token'], ca: ca && readFileSync(ca) };
}

function configuredUrls(settings: Settings): CoordinatorUrls[] | undefined {
  const gatewayUrl = CLUSTER_GATEWAY_URL.read(settings);
  const restUrl =
    CLUSTER_URL.read(settings) ?? (gatewayUrl && atPort(gatewayUrl, restPort(settings)));
  if (!restUrl) return undefined;
  return [{ restUrl, gatewayUrl: gatewayUrl ?? atPort(restUrl, GATEWAY_PORT.read(settings)) }];
}

/** As Flink's clients name a cluster. */
function remoteUrls(settings: Settings): CoordinatorUrls[] | undefined {
  if (EXECUTION_TARGET.read(settings) !== 'remote') return undefined;
  const url = `http://${settings['rest.address'] ?? '127.0.0.1'}:${restPort(settings)}`;
  return configuredUrls({ ...settings, [CLUSTER_URL.key]: url });
}

function restPort(settings: Settings): number {
  return Number(settings['rest.port'] ?? 8081);
}

function atPort(url: string, port: number): string {
  const { protocol, hostname } = new URL(url);
  return `${protocol}//${hostname}:${port}`;
}

/** Any answer will do: a refused token is for the request that follows to report. */
async function knock(url: string, ca: Cluster['ca'], timeout: number): Promise<void> {
  const { get } = url.startsWith('https:') ? await import('node:https') : await import('node:http');
  await new Promise((resolve, reject) => {
    const request = get(`${url}/v1/info`, { ca, timeout, agent: false }, (answer) =>
      resolve(answer.resume()),
    );
    request.on('timeout', () => request.destroy(new Error(`no answer in ${timeout / 1000} s`)));
    request.on('error', reject);
  });
}
