/** Runs each job in the process that submitted it. */
import { setMaxListeners } from 'node:events';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { JobQueue, RunAttempt } from './job-queue.ts';
import type { JobRecord } from './job-record.ts';
import { Watchers } from './watchers.ts';

/** Another client on this machine can only write to the store, so watchers look now and then. */
const SHARED_POLL_MS = 1000;

export class LocalJobQueue implements JobQueue {
  readonly durable = false;
  readonly holder = `${process.pid}@${hostname()}`;
  private readonly closing = new AbortController();
  private readonly running = new Set<Promise<void>>();
  private readonly watchers = new Watchers();
  private run?: RunAttempt;

  /** `shared` tells whether other processes use the store of these jobs. */
  constructor(private readonly options = { shared: true }) {
    setMaxListeners(0, this.closing.signal);
  }

  isHeld({ holder }: JobRecord): boolean {
    const [pid, host] = holder.split('@');
    if (holder === this.holder || host !== hostname()) return true;
    try {
      return process.kill(Number(pid), 0); // Signal 0 only asks whether the process exists.
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'EPERM';
    }
  }

  process(run: RunAttempt): void {
    this.run = run;
  }

  async add(jobId: string): Promise<void> {
    if (!this.run) throw new Error('A job was added before the queue had a processor.');
    const job = this.runToEnd(jobId, this.run).finally(() => this.running.delete(job));
    this.running.add(job);
  }

  announce(jobId: string): void {
    this.watchers.tell(jobId);
  }

  watch(jobId: string, changed: () => void): () => void {
    const poll = this.options.shared ? setInterval(changed, SHARED_POLL_MS) : undefined;
    const unwatch = this.watchers.add(jobId, changed);
    return () => {
      clearInterval(poll);
      unwatch();
    };
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.all(this.running);
  }

  private async runToEnd(jobId: string, run: RunAttempt): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      const outcome = await run(jobId, signal);
      if (outcome.kind !== 'restart') return;
      await sleep(outcome.delay, undefined, { signal }).catch(() => undefined);
    }
  }
}
