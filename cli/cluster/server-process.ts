/** What `freshet coordinator` and `freshet worker` share: flags, settings, the log and Redis. */
import { Command } from 'commander';
import { REDIS_URL } from '../../core/settings/cluster.ts';
import type { Setting, Settings } from '../../core/settings/setting.ts';
import { readConfiguration } from '../../coordinator/cluster/configuration.ts';
import { readStartedCluster } from '../../coordinator/cluster/started-cluster.ts';
import { layered } from '../../coordinator/session/session-settings.ts';
import { type ClusterRedis, connectRedis } from '../../proto/cluster/redis.ts';
import { serve } from '../daemons.ts';
import { collectSetting, parseFlags, wholeNumberFrom } from '../parse-flags.ts';
import { openProcessOutput, type ProcessOutput } from './process-output.ts';

export interface ServerContext extends ProcessOutput {
  readonly settings: Settings;
  readonly redis: ClusterRedis;
}

export interface Role {
  readonly name: 'coordinator' | 'worker';
  readonly ports: readonly Setting<number>[];
  start(
    context: ServerContext,
  ): Promise<Readonly<{ announcement: string; details?: unknown; close(): Promise<void> }>>;
}

const PORT_STEP = 10;
const LINGER_MS = 1000;

export async function runServer(role: Role, args: readonly string[]): Promise<number> {
  const command = new Command(`freshet ${role.name}`)
    .description(
      `Runs a ${role.name} in the foreground. SIGTERM lets its jobs move, and then stops it.`,
    )
    .option('-D <key=value>', 'a setting, over those of the configuration', collectSetting)
    .option(
      '--number <n>',
      `the n-th on a machine adds ${PORT_STEP} (n - 1) to its ports`,
      wholeNumberFrom(1),
    );
  const status = parseFlags(command, args);
  if (status !== undefined) return status;
  const { D: flags = {}, number = 1 } = command.opts<{ D?: Settings; number?: number }>();
  const settings = withPortsOf(number, role.ports, await serverSettings(flags));
  const output = openProcessOutput(process.env.FRESHET_DAEMON ?? role.name, settings);
  const redis = await connectRedis(settings, output.log);
  try {
    const server = await role.start({ ...output, settings, redis });
    output.log.info({ pid: process.pid }, server.announcement);
    await serve(server.announcement, server.details);
    await server.close();
    output.log.info(`The ${role.name} has stopped`);
  } finally {
    redis.client.disconnect();
    // Whatever still waits for a Redis that is away must not keep the process.
    setTimeout(() => process.exit(), LINGER_MS).unref();
  }
  return 0;
}

/** Unless it is told of a Redis, a process joins the cluster that was started under FRESHET_HOME. */
async function serverSettings(flags: Settings): Promise<Settings> {
  const configuration = await readConfiguration(flags);
  if (REDIS_URL.read(configuration) && !process.env.FRESHET_DAEMON) return configuration;
  return [readStartedCluster()?.settings ?? {}, flags].reduce(layered, configuration);
}

function withPortsOf(number: number, ports: Role['ports'], settings: Settings): Settings {
  const fixed = ports.filter((port) => port.read(settings) !== 0);
  const moved = fixed.map((port) => [
    port.key,
    String(port.read(settings) + PORT_STEP * (number - 1)),
  ]);
  return layered(settings, Object.fromEntries(moved) as Settings);
}
