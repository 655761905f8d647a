import type { Command } from 'commander';
import type { Settings } from '../../core/settings/setting.ts';
import { collectSetting, parseFlags } from '../parse-flags.ts';
import { RestApi } from './rest-api.ts';

/** What a command has to say: to a program, and to a person. */
export type Outcome = Readonly<{ json: unknown; text: string }>;

/** Adds the flags that all these commands take, runs `act`, and prints its outcome. */
export async function runRestCommand(
  command: Command,
  args: readonly string[],
  act: (api: RestApi) => Promise<Outcome>,
): Promise<number> {
  command
    .option('--json', 'print JSON')
    .option(
      '-D <key=value>',
      'a setting, such as cluster.url or execution.target=local',
      collectSetting,
    );
  const status = parseFlags(command, args);
  if (status !== undefined) return status;
  const flags = command.opts<{ json?: boolean; D?: Settings }>();
  const api = await RestApi.open(flags.D ?? {});
  try {
    const { json, text } = await act(api);
    console.log(flags.json ? JSON.stringify(json, null, 2) : text.trimEnd());
    return 0;
  } finally {
    await api.close();
  }
}
