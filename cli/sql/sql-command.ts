/** `freshet sql`: the SQL client. */
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { offerStandardInput } from '../../connectors/filesystem/source/standard-input.ts';
import { messageOf, reportOf, userError } from '../../core/errors/freshet-error.ts';
import { renderError } from '../../core/errors/render-error.ts';
import { errorCode } from '../../coordinator/store/folder-lock.ts';
import { Client } from './client.ts';
import { type ClientFlags, readFlags } from './flags.ts';
import { openSession } from './open-session.ts';
import { Output } from './output.ts';
import { runScript } from './run-script.ts';
import {
  type SourceStatement,
  type Statements,
  statementsInFile,
  statementsOf,
  statementsOfInput,
} from './script.ts';

const ENDING_SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export async function run(args: readonly string[]): Promise<number> {
  const flags = readFlags(args);
  if (typeof flags === 'number') return flags;
  const output = new Output(flags.output !== undefined);
  const interrupted = interruption(
    hasPrompt(flags) ? ENDING_SIGNALS : [...ENDING_SIGNALS, 'SIGINT'],
  );
  try {
    await runClient(flags, output, interrupted);
    if (
      output.closed.aborted &&
      !['EPIPE', 'ECONNRESET'].includes(errorCode(output.closed.reason) ?? '')
    ) {
      throw userError(`The results cannot be written: ${messageOf(output.closed.reason)}.`);
    }
    return interrupted.aborted ? (interrupted.reason as number) : 0;
  } catch (error) {
    output.error(renderError(reportOf(error)));
    return 1;
  }
}

/** Its reason is the exit status. A second signal ends the process at once. */
function interruption(signals: readonly NodeJS.Signals[]): AbortSignal {
  const interrupting = new AbortController();
  for (const name of signals) {
    const status = 128 + constants.signals[name];
    process.on(name, () =>
      interrupting.signal.aborted ? process.exit(status) : interrupting.abort(status),
    );
  }
  return interrupting.signal;
}

async function runClient(
  flags: ClientFlags,
  output: Output,
  interrupted: AbortSignal,
): Promise<void> {
  const initialization = flags.init.flatMap(statementsInFile);
  const script = scriptOf(flags);
  if (script) offerStandardInput();
  const session = await openSession(flags, output);
  const client = new Client(session);
  const signal = AbortSignal.any([interrupted, output.closed]);
  try {
    await client.run(initialization, { signal, initializing: true, onJobFailure: () => undefined });
    if (hasPrompt(flags)) {
      const { runPrompt } = await import('./prompt/run-prompt.ts');
      await runPrompt(client, { ...session, historyFile: flags.history, signal });
    } else await runScript(client, script ?? statementsOfInput(), signal);
  } finally {
    if (output.closed.aborted && !interrupted.aborted) client.hostedJobs?.forgetAll();
    else await client.hostedJobs?.stopAll();
    await session.connection.close();
    if (!script) process.stdin.destroy();
  }
}

function hasPrompt({ file, update }: ClientFlags): boolean {
  return file === undefined && update === undefined && isatty(0);
}

function scriptOf({ file, update }: ClientFlags): Statements | undefined {
  if (file !== undefined) return statementsInFile(file);
  return update === undefined ? undefined : [updateStatement(update)];
}

function updateStatement(text: string): SourceStatement {
  const statements = statementsOf(text);
  if (statements.length === 1 && /^(?:INSERT|EXECUTE)\b/i.test(statements[0].text))
    return statements[0];
  throw userError('--update takes one INSERT statement.', {
    hint: 'Other statements go in a script, with -f or on standard input.',
  });
}
