/** `freshet gateway`: the SQL Gateway and the web UI over a local engine, with no cluster. */
import { Argument, Command } from 'commander';
import { readConfiguration } from '../coordinator/cluster/configuration.ts';
import { GATEWAY_PORT } from '../core/settings/gateway.ts';
import type { Settings } from '../core/settings/setting.ts';
import { daemonNames, runningDaemon, serve, startDaemon, stopDaemon } from './daemons.ts';
import { collectSetting, parseFlags } from './parse-flags.ts';

const ACTIONS = { start, 'start-foreground': startInForeground, stop, 'stop-all': stop };

export async function run(args: readonly string[]): Promise<number> {
  const command = new Command('freshet gateway')
    .addArgument(new Argument('<action>').choices(Object.keys(ACTIONS)))
    .option(
      '-D <key=value>',
      'a setting of the gateway, or a default for its sessions',
      collectSetting,
    );
  const status = parseFlags(command, args);
  if (status !== undefined) return status;
  await ACTIONS[command.args[0] as keyof typeof ACTIONS](command.opts<{ D?: Settings }>().D ?? {});
  return 0;
}

async function startInForeground(flags: Settings): Promise<void> {
  const { startLocalServers } = await import('../api/local-servers.ts');
  const servers = await startLocalServers(await readConfiguration(flags));
  try {
    await serve(
      `The SQL Gateway listens on ${servers.gatewayUrl}. The web UI is at ${servers.webUrl}.`,
    );
  } finally {
    await servers.close();
  }
}

async function start(given: Settings): Promise<void> {
  const settings = await readConfiguration(given);
  const name = daemonName(settings);
  const flags = Object.entries(given).map(([key, value]) => `-D${key}=${value}`);
  const pid = runningDaemon(name);
  if (pid)
    console.log(
      `The SQL Gateway on port ${GATEWAY_PORT.read(settings)} already runs, as process ${pid}.`,
    );
  else
    console.log((await startDaemon(name, ['gateway', 'start-foreground', ...flags])).announcement);
}

/** The one on the given port, or all that were started under this FRESHET_HOME. */
async function stop(settings: Settings): Promise<void> {
  const hasPort = [GATEWAY_PORT.key, ...GATEWAY_PORT.option.aliases].some((key) => key in settings);
  const names = hasPort
    ? [daemonName(settings)]
    : daemonNames().filter((name) => name.startsWith('gateway-'));
  const stopped = await Promise.all(names.map(stopDaemon));
  console.log(
    stopped.includes(true) ? 'The SQL Gateway has stopped.' : 'No SQL Gateway was running.',
  );
}

function daemonName(settings: Settings): string {
  return `gateway-${GATEWAY_PORT.read(settings)}`;
}
