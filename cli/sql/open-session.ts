/** Decides where SQL runs, and opens a session there with the settings of the files and the flags. */
import { connect } from '../../api/connection/connection.ts';
import { findSetting } from '../../core/settings/known-settings.ts';
import { CLIENT_FOLDER } from '../../core/settings/session.ts';
import { readConfiguration, sessionDefaults } from '../../coordinator/cluster/configuration.ts';
import { findCluster } from '../../api/connection/find-cluster.ts';
import { layered, remarkOnUnused } from '../../coordinator/session/session-settings.ts';
import type { ClientOptions } from './client.ts';
import { readEnvironment } from './environment/read-environment.ts';
import type { ClientFlags } from './flags.ts';
import type { Output } from './output.ts';

export async function openSession(flags: ClientFlags, output: Output): Promise<ClientOptions> {
  const warn = (message: string): void => output.warn(message);
  const environment = await readEnvironment(flags, warn);
  for (const key of Object.keys(sessionDefaults(flags.settings))) {
    if (flags.endpoint === undefined && !findSetting(key)) warn(remarkOnUnused(key));
  }
  const given = layered(environment?.settings ?? {}, flags.settings);
  const configuration = await readConfiguration(given);
  const cluster = flags.endpoint === undefined ? await findCluster(configuration) : undefined;
  const endpoint = flags.endpoint ?? cluster?.gatewayUrl;
  const connection = await connect({
    endpoint,
    configuration:
      endpoint === undefined
        ? sessionDefaults(configuration)
        : (cluster?.settings ?? configuration),
    settings: { [CLIENT_FOLDER.key]: process.cwd(), ...sessionDefaults(given) },
    sessionName: flags.session,
    output: { print: (text) => output.relay(text), warn },
  });
  const place = cluster
    ? `on the cluster at ${cluster.restUrl}`
    : endpoint
      ? `on the gateway at ${connection.gateway?.url}`
      : 'locally, with no cluster';
  output.remark(`Session '${flags.session}' runs ${place}.`);
  try {
    await environment?.define(connection);
  } catch (error) {
    await connection.close();
    throw error;
  }
  return { connection, output, cluster, pipeFormat: flags.output };
}
