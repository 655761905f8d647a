/** `freshet catalog dump`. */
import { Argument, Command } from 'commander';
import type { CatalogDump } from '../../coordinator/session/show/dump-catalog.ts';
import { runRestCommand } from './rest-command.ts';

export function run(args: readonly string[]): Promise<number> {
  const command = new Command('freshet catalog')
    .description('Prints the permanent catalog as SQL, which `freshet sql -f` runs again.')
    .addArgument(new Argument('<action>').choices(['dump']));
  return runRestCommand(command, args, async (api) => {
    const dump = await api.call<CatalogDump>('GET', '/catalog/dump');
    for (const warning of dump.warnings) console.error(warning);
    return { json: dump, text: dump.sql || `-- The permanent catalog ${api.place} is empty.` };
  });
}
