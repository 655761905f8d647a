/** `freshet check`: every mistake in some scripts, with nothing run. */
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { compileJob } from '../../coordinator/session/compile-job.ts';
import { reportOf, userError } from '../../core/errors/freshet-error.ts';
import { renderError } from '../../core/errors/render-error.ts';
import { CLIENT_FOLDER } from '../../core/settings/session.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { readConfiguration, sessionDefaults } from '../../coordinator/cluster/configuration.ts';
import { type Problem, ScriptChecker } from '../../coordinator/diagnostics/check/script-checker.ts';
import { counted } from '../../coordinator/diagnostics/wording.ts';
import type { JobService } from '../../coordinator/jobs/job-service.ts';
import { Session } from '../../coordinator/session/session.ts';
import { FileStore } from '../../coordinator/store/file-store.ts';
import { freshetHome } from '../../coordinator/store/home.ts';
import { collectSetting, parseFlags } from '../parse-flags.ts';
import { parseClientCommand } from '../sql/client-commands.ts';
import { located, type Statements, statementsInFile, statementsOfInput } from '../sql/script.ts';

interface Flags {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly define?: Settings;
}

export async function run(args: readonly string[]): Promise<number> {
  const command = new Command('freshet check')
    .description('Parses, binds and plans scripts as one session would, and runs nothing.')
    .argument('<script...>', 'files of SQL, in order; - for standard input')
    .option('--json', 'print the problems as JSON')
    .option('--strict', 'let a warning fail the check too')
    .option('-D, --define <key=value>', 'start with this setting', collectSetting);
  const status = parseFlags(command, args);
  if (status !== undefined) return status;
  const flags = command.opts<Flags>();

  const problems = await checkFiles(command.args, await readConfiguration(flags.define));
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

async function checkFiles(files: readonly string[], configuration: Settings): Promise<Problem[]> {
  const store = new FileStore(join(freshetHome(), 'store'));
  const settings = { [CLIENT_FOLDER.key]: process.cwd(), ...sessionDefaults(configuration) };
  // A check only plans: it starts no job and asks about none.
  const jobs = { plan: compileJob } as JobService;
  const checker = new ScriptChecker(new Session({ store, jobs }, settings, {}));
  const problems: Problem[] = [];

  async function check(statements: Statements, within: readonly string[]): Promise<void> {
    for await (const statement of statements) {
      const own = parseClientCommand(statement.text);
      if (!own) problems.push(...(await checker.check(statement)));
      if (own?.kind !== 'source') continue;
      try {
        if (within.includes(resolve(own.path))) throw userError(`${own.path} sources itself.`);
        await check(statementsInFile(own.path), [...within, resolve(own.path)]);
      } catch (error) {
        problems.push({ ...located(error, statement).report, severity: 'error' });
      }
    }
  }

  for (const file of files) {
    try {
      await check(file === '-' ? statementsOfInput() : statementsInFile(file), [resolve(file)]);
    } catch (error) {
      problems.push({ ...reportOf(error), severity: 'error' });
    }
  }
  await Promise.all([checker.close(), store.close()]);
  return problems;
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
