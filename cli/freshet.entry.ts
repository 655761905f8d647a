/** The `freshet` command. */
import { createRequire } from 'node:module';
import { reportOf, userError } from '../core/errors/freshet-error.ts';
import { didYouMean } from '../core/errors/nearest.ts';
import { renderError } from '../core/errors/render-error.ts';
import { COMMANDS } from './commands.ts';

function usage(): string {
  const width = Math.max(...COMMANDS.map(({ name }) => name.length));
  return [
    'Usage: freshet COMMAND [OPTIONS]',
    '',
    ...COMMANDS.map(({ name, summary }) => `  ${name.padEnd(width)}  ${summary}`),
    '',
    "`freshet COMMAND --help` lists a command's options.",
  ].join('\n');
}

async function main([name = '--help', ...args]: readonly string[]): Promise<number> {
  if (['--help', '-h', 'help'].includes(name)) {
    console.log(usage());
    return 0;
  }
  if (['--version', '-v'].includes(name)) {
    const manifest = createRequire(import.meta.url)('#root/package.json') as { version: string };
    console.log(manifest.version);
    return 0;
  }
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return (await command.load()).run(args);
  const names = COMMANDS.map((known) => known.name);
  throw userError(`freshet has no command '${name}'.`, {
    hint: didYouMean(name, names) ?? usage(),
  });
}

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  console.error(renderError(reportOf(error)));
  process.exitCode = 1;
}
