/** Decides where SQL runs, and opens a session there with the settings of the files and the flags. */
import { connect } from '../../api/connection/connection.ts';
import { CLIENT_FOLDER } from '../../core/settings/session.ts';
import { readConfiguration, sessionDefaults } from '../../coordinator/cluster/configuration.ts';
import { findCluster } from '../../coordinator/cluster/find-cluster.ts';
import type { ClientOptions } from './client.ts';
import type { ClientFlags } from './flags.ts';
import type { Output } from './output.ts';

export async function openSession(flags: ClientFlags, output: Output): Promise<ClientOptions> {
  const configuration = await readConfiguration(flags.settings);
  const cluster = flags.endpoint === undefined ? await findCluster(configuration) : undefined;
  const endpoint = flags.endpoint ?? cluster?.gatewayUrl;
  const connection = await connect({
    endpoint,
    configuration:
      endpoint === undefined
        ? sessionDefaults(configuration)
        : (cluster?.settings ?? configuration),
    settings: { [CLIENT_FOLDER.key]: process.cwd(), ...sessionDefaults(flags.settings) },
    sessionName: flags.session,
    output: { print: (text) => output.write(text), warn: (message) => output.warn(message) },
  });
  const place = cluster
    ? `on the cluster at ${cluster.restUrl}`
    : endpoint
      ? `on the gateway at ${connection.gateway?.url}`
      : 'locally, with no cluster';
  output.remark(`Session '${flags.session}' runs ${place}.`);
  return { connection, output, cluster, pipeFormat: flags.output };
}
