/** `freshet check`: every mistake in some scripts, with nothing run. */
import { resolve } from 'node:path';
import { Command } from 'commander';
import { reportOf, userError } from '../../core/errors/freshet-error.ts';
import { renderError } from '../../core/errors/render-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { readConfiguration } from '../../coordinator/cluster/configuration.ts';
import type { Located, Problem } from '../../coordinator/diagnostics/check/script-checker.ts';
import { counted } from '../../coordinator/diagnostics/wording.ts';
import { collectSetting, parseFlags } from '../parse-flags.ts';
import { parseClientCommand } from '../sql/client-commands.ts';
import { located, type Statements, statementsInFile, statementsOfInput } from '../sql/script.ts';
import { checkHere, checkOnCluster } from './checkers.ts';

interface Flags {
  readonly json?: boolean;
  readonly cluster?: boolean;
  readonly strict?: boolean;
  readonly define?: Settings;
}

export async function run(args: readonly string[]): Promise<number> {
  const command = new Command('freshet check')
    .description('Parses, binds and plans scripts as one session would, and runs nothing.')
    .argument('<script...>', 'files of SQL, in order; - for standard input')
    .option('--json', 'print the problems as JSON')
    .option('--strict', 'let a warning fail the check too')
    .option('--cluster', 'have the cluster check them, against its catalog')
    .option('-D, --define <key=value>', 'start with this setting', collectSetting);
  const status = parseFlags(command, args);
  if (status !== undefined) return status;
  const flags = command.opts<Flags>();

  const { statements, unread } = await readScripts(command.args);
  const check = flags.cluster ? checkOnCluster : checkHere;
  const problems = [...(await check(statements, await readConfiguration(flags.define))), ...unread];
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.length - errors;
  if (flags.json) {
    console.log(JSON.stringify({ errors, warnings, problems: problems.map(asJson) }, null, 2));
  } else {
    for (const problem of problems) console.log(`${asText(problem)}\n`);
    console.log(`${counted(errors, 'error')}, ${counted(warnings, 'warning')}`);
  }
  return errors > 0 || (flags.strict && warnings > 0) ? 1 : 0;
}

/** The statements that a client would run, and what keeps some from being read. */
async function readScripts(
  files: readonly string[],
): Promise<Readonly<{ statements: Located[]; unread: Problem[] }>> {
  const statements: Located[] = [];
  const unread: Problem[] = [];

  async function read(source: Statements, within: readonly string[]): Promise<void> {
    for await (const statement of source) {
      const own = parseClientCommand(statement.text);
      if (!own) statements.push(statement);
      if (own?.kind === 'quit') return;
      if (own?.kind !== 'source') continue;
      try {
        if (within.includes(resolve(own.path))) throw userError(`${own.path} sources itself.`);
        await read(statementsInFile(own.path), [...within, resolve(own.path)]);
      } catch (error) {
        unread.push({ ...located(error, statement).report, severity: 'error' });
      }
    }
  }

  for (const file of files) {
    try {
      await read(file === '-' ? statementsOfInput() : statementsInFile(file), [resolve(file)]);
    } catch (error) {
      unread.push({ ...reportOf(error), severity: 'error' });
    }
  }
  return { statements, unread };
}

function asText(problem: Problem): string {
  return renderError({
    ...problem,
    fault: 'user',
    message: `${problem.severity}: ${problem.message}`,
  });
}

function asJson({ severity, message, hint, place }: Problem): object {
  const { file, line, column, length } = place ?? {};
  return { severity, file, line, column, length, message, hint };
}
