/** The client without a prompt: it runs statements, and stays until the jobs in its process have ended. */
import { once } from 'node:events';
import type { Client } from './client.ts';
import type { Statements } from './script.ts';

/** Throws the first failure of a statement or of a job. After `signal`, it returns with jobs still running. */
export async function runScript(
  client: Client,
  statements: Statements,
  signal: AbortSignal,
): Promise<void> {
  const failing = new AbortController();
  const ending = AbortSignal.any([signal, failing.signal]);
  const ended = ending.aborted ? Promise.resolve() : once(ending, 'abort');
  await client.run(untilEnded(statements, ended), {
    signal: ending,
    onJobFailure: (error) => failing.abort(error),
  });
  await Promise.race([client.hostedJobs?.allEnded(), ended]);
  if (!signal.aborted) failing.signal.throwIfAborted();
}

/** Standard input may stay open and silent for ever. */
async function* untilEnded<T>(
  items: Iterable<T> | AsyncIterable<T>,
  ended: Promise<unknown>,
): AsyncGenerator<T> {
  const iterator =
    Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  const end = ended.then(() => undefined);
  for (;;) {
    const next = await Promise.race([end, iterator.next()]);
    if (!next || next.done) return;
    yield next.value;
  }
}
