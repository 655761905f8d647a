/** Job records in a store: reading them, changing them, and waiting for them to change. */
import { userError } from '../../core/errors/freshet-error.ts';
import { type Store, update } from '../store/store.ts';
import { type JobMetrics, NO_METRICS } from './job-metrics.ts';
import type { JobQueue } from './job-queue.ts';
import { hasEnded, JOB_RECORD_FORMAT, type JobRecord } from './job-record.ts';

const RECORDS = 'jobs';
const METRICS = 'job-metrics';
const KEPT_ENDED_JOBS = 100;

type Waiter = Readonly<{ jobId: string; fail(error: unknown): void }>;

export class JobLedger {
  /** How many jobs this process has created, and how many states and notices it has given them. */
  revision = 0;
  private readonly waiters = new Set<Waiter>();

  constructor(
    private readonly store: Store,
    readonly queue: JobQueue,
    /** Hears of each state or notice that this process gives to a job. */
    private readonly observe?: (record: JobRecord) => void,
  ) {}

  async create(record: JobRecord): Promise<void> {
    await this.store.compareAndSet([RECORDS, record.id], null, record);
    this.revision++;
    // Ids are random, so one job in sixteen pays for reading every record.
    if (record.id.endsWith('0')) await this.forgetOldJobs();
  }

  async find(id: string): Promise<JobRecord | undefined> {
    const entry = await this.store.get<JobRecord>([RECORDS, id]);
    return entry && this.current(entry.value);
  }

  async read(id: string): Promise<JobRecord> {
    return (await this.find(id)) ?? noSuchJob(id);
  }

  async list(): Promise<JobRecord[]> {
    return (await this.store.list<JobRecord>([RECORDS])).map(({ value }) => this.current(value));
  }

  /** `change` may run more than once. It throws, or gives undefined, to write nothing. */
  async change(
    id: string,
    change: (record: JobRecord) => JobRecord | undefined,
  ): Promise<JobRecord | undefined> {
    let before: JobRecord | undefined;
    const written = await update<JobRecord>(this.store, [RECORDS, id], (record) => {
      before = this.current(record ?? noSuchJob(id));
      return change(before);
    });
    if (!written) return undefined;
    this.queue.announce(id);
    if (written.state !== before?.state || written.notice !== before.notice) {
      this.revision++;
      this.observe?.(written);
    }
    return written;
  }

  until(
    id: string,
    done: (record: JobRecord) => boolean,
    signal?: AbortSignal,
  ): Promise<JobRecord> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const stop = (): void => {
        unwatch();
        this.waiters.delete(waiter);
        signal?.removeEventListener('abort', aborted);
      };
      const fail = (error: unknown): void => {
        stop();
        reject(error);
      };
      const look = (): void => {
        this.read(id).then((record) => {
          if (!done(record)) return;
          stop();
          resolve(record);
        }, fail);
      };
      const aborted = (): void => fail(signal?.reason);
      const waiter = { jobId: id, fail };
      const unwatch = this.queue.watch(id, look);
      this.waiters.add(waiter);
      signal?.addEventListener('abort', aborted);
      look();
    });
  }

  /** Ends the waits in this process: those for one job, or all. */
  failWaiters(error: unknown, jobId?: string): void {
    for (const waiter of this.waiters) if (!jobId || waiter.jobId === jobId) waiter.fail(error);
  }

  async readMetrics(id: string): Promise<JobMetrics> {
    await this.read(id);
    return (await this.store.get<JobMetrics>([METRICS, id]))?.value ?? NO_METRICS;
  }

  async writeMetrics(id: string, metrics: JobMetrics): Promise<void> {
    await update<JobMetrics>(this.store, [METRICS, id], (stored) =>
      stored && stored.since > metrics.since ? undefined : metrics,
    );
  }

  async close(): Promise<void> {
    await this.queue.close();
    this.failWaiters(userError('Freshet was closed while the job was being waited for.'));
  }

  /** A record as it stands now: a job whose only host has died cannot have recorded that. */
  private current(record: JobRecord): JobRecord {
    if (record.format > JOB_RECORD_FORMAT) {
      throw userError(`Job ${record.id} was stored by a later release of Freshet.`, {
        hint: `Its record has format ${record.format}. Use the release that wrote it.`,
      });
    }
    if (hasEnded(record.state) || this.queue.isHeld(record)) return record;
    const [checkpoint] = record.checkpoints.retained;
    const time = Math.max(
      ...Object.values(record.timestamps),
      record.checkpoints.history[0]?.triggerTime ?? 0,
    );
    const report = {
      fault: 'external',
      message: 'The client that ran the job has ended.',
      hint: checkpoint && `To resume it: SET 'execution.state-recovery.path' = '${checkpoint}';`,
    } as const;
    const failures = [{ time, report }, ...record.failures];
    return { ...record, state: 'FAILED', endTime: time, failures };
  }

  private async forgetOldJobs(): Promise<void> {
    const ended = (await this.list()).filter(({ state }) => hasEnded(state));
    ended.sort((a, b) => (b.endTime ?? 0) - (a.endTime ?? 0));
    for (const { id } of ended.slice(KEPT_ENDED_JOBS)) {
      await this.store.delete([METRICS, id]);
      await this.store.delete([RECORDS, id]);
    }
  }
}

function noSuchJob(id: string): never {
  throw userError(`There is no job with the id '${id}'.`, { hint: 'SHOW JOBS lists them.' });
}
