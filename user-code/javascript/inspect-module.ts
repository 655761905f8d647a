/** Loads a module in a thread of its own, so that nothing that it does can harm a coordinator. */
import { type ErrorReport, FreshetError, userError } from '../../core/errors/freshet-error.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import { startThread } from '../start-thread.ts';
import type { ModuleContents } from './inspect-exports.ts';
import { sourceNameOf } from './load-module.ts';

const PATIENCE_MS = 60_000;

type Answer = Readonly<{ contents: ModuleContents } | { failure: ErrorReport }>;

export async function inspectModule(module: CodeFile): Promise<ModuleContents> {
  const thread = startThread('module-inspector', {
    workerData: module,
    stdout: true,
    stderr: true,
  });
  for (const stream of [thread.stdout, thread.stderr]) stream.resume();
  let timer: NodeJS.Timeout | undefined;
  try {
    const answer = await new Promise<Answer>((resolve, reject) => {
      const fail = (what: string): void => reject(userError(`${sourceNameOf(module)} ${what}`));
      thread.on('message', resolve);
      thread.on('error', (error) => fail(`failed as it was loaded: ${String(error)}`));
      thread.on('exit', (code) => fail(`ended its thread as it was loaded, with status ${code}.`));
      timer = setTimeout(fail, PATIENCE_MS, `did not load in ${PATIENCE_MS / 1000} s.`);
    });
    if ('failure' in answer) throw new FreshetError(answer.failure);
    return answer.contents;
  } finally {
    clearTimeout(timer);
    void thread.terminate();
  }
}
