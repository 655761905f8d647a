/**
 * Plans jobs in threads, away from the event loop that renews locks and sends heartbeats. One
 * thread serves until a plan takes long; then others start, so that it holds nobody else up.
 */
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { FreshetError, messageOf, userError } from '../../../core/errors/freshet-error.ts';
import type { JobGraph } from '../../../proto/job-graph.ts';
import type { JobScript } from '../../jobs/job-record.ts';
import type { Planned } from './planner.entry.ts';

const MOST_THREADS = 4;
const SLOW_PLAN_MS = 1500;
const LONGEST_PLAN_MS = 120_000;

export class Planners {
  private readonly threads = new Set<Worker>();
  private readonly waiting: ((thread: Worker) => void)[] = [];
  private spare?: Worker;
  /** How many threads have been at their plan for long. */
  private slow = 0;

  constructor() {
    this.spare = this.start();
  }

  /** The `signal` ends the thread under a plan that has been at work for long. */
  async plan(script: JobScript, signal?: AbortSignal): Promise<JobGraph> {
    const thread = await new Promise<Worker>((resolve) => {
      this.waiting.push(resolve);
      this.dispatch();
    });
    let wasSlow = false;
    const end = (): void => this.discard(thread);
    const slowing = setTimeout(() => {
      wasSlow = true;
      this.slow++;
      if (signal?.aborted) end();
      signal?.addEventListener('abort', end);
      this.dispatch();
    }, SLOW_PLAN_MS);
    const planned = await this.ask(thread, script);
    clearTimeout(slowing);
    signal?.removeEventListener('abort', end);
    if (wasSlow) this.slow--;
    this.takeBack(thread);
    signal?.throwIfAborted();
    if ('report' in planned) throw new FreshetError(planned.report);
    return planned.graph;
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.threads, (thread) => thread.terminate()));
  }

  private async ask(thread: Worker, script: JobScript): Promise<Planned> {
    const ending = new AbortController();
    const limit = setTimeout(
      () => ending.abort(`it took more than ${LONGEST_PLAN_MS / 1000} s`),
      LONGEST_PLAN_MS,
    );
    const exited = (): void => ending.abort('its thread has ended');
    thread.once('exit', exited);
    try {
      thread.postMessage(script);
      return ((await once(thread, 'message', ending)) as [Planned])[0];
    } catch (error) {
      this.discard(thread);
      return userError(
        `The statement could not be planned: ${messageOf(ending.signal.reason ?? error)}.`,
      );
    } finally {
      clearTimeout(limit);
      thread.off('exit', exited);
    }
  }

  private dispatch(): void {
    if (this.waiting.length === 0) return;
    const allSlow = this.slow >= this.threads.size && this.threads.size < MOST_THREADS;
    const thread = this.spare ?? (allSlow ? this.start() : undefined);
    this.spare = undefined;
    if (thread) this.waiting.shift()?.(thread);
  }

  private takeBack(thread: Worker): void {
    if (this.spare) this.discard(thread);
    else if (this.threads.has(thread)) this.spare = thread;
    this.dispatch();
  }

  private start(): Worker {
    const thread = new Worker(createRequire(import.meta.url).resolve('#dist/planner.js'), {
      name: 'planner',
    });
    thread.on('error', () => this.discard(thread)).on('exit', () => this.discard(thread));
    thread.unref();
    this.threads.add(thread);
    return thread;
  }

  private discard(thread: Worker): void {
    if (this.spare === thread) this.spare = undefined;
    if (this.threads.delete(thread)) void thread.terminate();
  }
}
