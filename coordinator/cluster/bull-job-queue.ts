/**
 * Each detached job is one BullMQ job. A restart is BullMQ's backoff, and the jobs of a coordinator
 * that has died pass to another when their locks run out.
 */
import { type Job, Queue, Worker } from 'bullmq';
import type { Logger } from 'pino';
import { messageOf } from '../../core/errors/freshet-error.ts';
import { type ClusterRedis, subscribe } from '../../proto/cluster/redis.ts';
import type { JobQueue, RunAttempt } from '../jobs/job-queue.ts';
import { Watchers } from '../jobs/watchers.ts';

const QUEUE = 'jobs';
/** After an attempt that could not even record its failure. */
const RETRY_MS = 1000;
/** For a coordinator that died between changing a record and announcing it. */
const POLL_MS = 5000;
/** Slots limit how many jobs run, and a job that waits for them must be able to say so. */
const UNLIMITED = Number.MAX_SAFE_INTEGER;

/** Tells the backoff strategy how long to wait. The job's record says why. */
class Restart extends Error {
  constructor(readonly delay: number) {
    super(`The job runs again in ${delay} ms.`);
  }
}

export class BullJobQueue implements JobQueue {
  readonly durable = true;
  readonly holder = 'cluster';
  private readonly queue: Queue;
  private readonly connection: ClusterRedis['client'];
  private readonly channel: string;
  private readonly watchers = new Watchers();
  private readonly unsubscribe: () => void;
  private readonly polling: NodeJS.Timeout;
  private readonly attempts = new Map<AbortController, Promise<unknown>>();
  private readonly lockDuration: number;
  private worker?: Worker;
  private taking = true;

  /** Jobs pass on about `silence` milliseconds after their coordinator was last heard of. */
  constructor(
    private readonly redis: ClusterRedis,
    silence: number,
    private readonly log: Logger,
  ) {
    const { client, prefix } = redis;
    this.lockDuration = Math.ceil(silence * 0.75);
    this.queue = new Queue(QUEUE, {
      connection: client,
      prefix,
      streams: { events: { maxLen: 100 } },
    });
    this.queue.on('error', (error) => this.note(error));
    // BullMQ's worker waits for Redis however long it is away.
    this.connection = client.duplicate({
      lazyConnect: false,
      maxRetriesPerRequest: null,
      commandTimeout: undefined,
    });
    this.connection.on('error', (error) => this.note(error));
    this.channel = `${prefix}:job-changes`;
    this.unsubscribe = subscribe(redis, this.channel, (jobId) => this.watchers.tell(jobId));
    this.polling = setInterval(() => client.status === 'ready' && this.watchers.tell(), POLL_MS);
  }

  isHeld(): boolean {
    return true;
  }

  process(run: RunAttempt): void {
    this.worker = new Worker(
      QUEUE,
      (job: Job, token?: string) => this.attempt(run, job, token ?? ''),
      {
        connection: this.connection,
        prefix: this.redis.prefix,
        concurrency: UNLIMITED,
        lockDuration: this.lockDuration,
        stalledInterval: Math.ceil(this.lockDuration / 3),
        // In seconds. A paused coordinator's wait for jobs must end before its locks do, or it
        // would be the one that Redis wakes for them.
        drainDelay: (this.lockDuration * 0.65) / 1000,
        maxStalledCount: UNLIMITED,
        runRetryDelay: RETRY_MS,
        // BullMQ renews by job id, so an attempt that ends stops renewing for its successor too.
        skipLockRenewal: true,
        settings: {
          backoffStrategy: (_made, _type, error) =>
            error instanceof Restart ? error.delay : RETRY_MS,
        },
      },
    );
    this.worker.on('error', (error) => this.note(error));
  }

  /** Adding a job that is there already does nothing. */
  async add(jobId: string): Promise<void> {
    const backoff = { type: 'restart-strategy' };
    const kept = { removeOnComplete: true, removeOnFail: true, stackTraceLimit: 0 };
    await this.queue.add('job', {}, { jobId, attempts: UNLIMITED, backoff, ...kept });
  }

  announce(jobId: string): void {
    this.redis.client.publish(this.channel, jobId).catch((error: unknown) => this.note(error));
  }

  watch(jobId: string, changed: () => void): () => void {
    return this.watchers.add(jobId, changed);
  }

  /** Leaves further attempts to other coordinators. Those that run here go on. */
  async stopTaking(): Promise<void> {
    this.taking = false;
    await this.worker?.pause(true);
  }

  async close(): Promise<void> {
    await this.stopTaking();
    for (const letGo of this.attempts.keys()) letGo.abort();
    await Promise.allSettled(this.attempts.values());
    clearInterval(this.polling);
    this.unsubscribe();
    await this.worker?.close(this.connection.status !== 'ready');
    await this.queue.close();
    this.connection.disconnect();
  }

  private async attempt(run: RunAttempt, job: Job, token: string): Promise<void> {
    if (!this.taking || job.id === undefined) throw new Restart(0);
    const letGo = new AbortController();
    const renewing = setInterval(() => void this.renew(job, token, letGo), this.lockDuration / 3);
    const running = run(job.id, letGo.signal);
    this.attempts.set(letGo, running);
    const outcome = await running
      .catch((error: unknown) => {
        this.log.warn(
          { job: job.id, reason: messageOf(error) },
          'An attempt could not be recorded',
        );
        throw error;
      })
      .finally(() => {
        clearInterval(renewing);
        this.attempts.delete(letGo);
      });
    if (outcome.kind !== 'ended') throw new Restart(outcome.kind === 'restart' ? outcome.delay : 0);
  }

  private async renew(job: Job, token: string, letGo: AbortController): Promise<void> {
    if (letGo.signal.aborted || this.connection.status !== 'ready') return;
    try {
      if (await job.extendLock(token, this.lockDuration)) return;
      this.log.warn({ job: job.id }, 'The lock on a job ran out');
      letGo.abort();
    } catch (error) {
      this.note(error);
    }
  }

  /** These come with an outage of Redis or a lost lock, each of which is logged once already. */
  private note(error: unknown): void {
    this.log.debug({ reason: messageOf(error) }, 'The job queue met an error');
  }
}
