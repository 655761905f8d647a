/** Runs jobs, and answers for them. It is the same locally and on a cluster. */
import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Batch } from '../../core/batch/batch.ts';
import { type ErrorReport, FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { RESTART_TYPE } from '../../core/settings/restarts.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { JobGraph } from '../../proto/job-graph.ts';
import type { SlotProvider } from '../../proto/slots.ts';
import { filesOfScript, JobSupplies } from '../code/job-supplies.ts';
import type { Statement } from '../sql/ast/statement.ts';
import { MemoryStore } from '../store/memory-store.ts';
import type { Store } from '../store/store.ts';
import { savepointDirectory } from './checkpoints/checkpoint-policy.ts';
import { discardCheckpoints } from './checkpoints/retention.ts';
import { JobLedger } from './job-ledger.ts';
import type { JobMetrics } from './job-metrics.ts';
import type { AttemptOutcome, JobQueue } from './job-queue.ts';
import {
  hasEnded,
  type JobRecord,
  type JobScript,
  newRecord,
  type SavepointRequest,
  withState,
} from './job-record.ts';
import { LocalJobQueue } from './local-job-queue.ts';
import { checkJob } from './master/check-job.ts';
import { JobMaster } from './master/job-master.ts';
import { ResultStream } from './result-stream.ts';

export interface JobServiceOptions {
  readonly store: Store;
  readonly queue: JobQueue;
  readonly slots: SlotProvider;
  /** Checkpoints and savepoints go beneath it, unless settings say otherwise. */
  readonly home: string;
  /** `statement` is the script's SQL, where it has been parsed already. */
  plan(script: JobScript, statement?: Statement, signal?: AbortSignal): Promise<JobGraph>;
  /** The cluster's configuration, which holds the restart strategy that jobs fall back to. */
  readonly defaults?: Settings;
  /** For a log: hears of each state or notice that this process gives to a job. */
  readonly observe?: (record: JobRecord) => void;
}

/** Hears from a query, or from a job that runs locally. */
export interface JobListener {
  /** Whole lines, with their line breaks. A promise holds the job back until it settles. */
  print?(text: string): void | Promise<void>;
  warn?(message: string): void;
}

/** The job runs only as fast as its batches are taken. Leaving the loop cancels it. */
export interface Query extends AsyncIterableIterator<Batch> {
  readonly id: string;
}

export interface StopOptions {
  readonly directory?: string;
  /** Closes every window first. For a job that will not be resumed. */
  readonly drain?: boolean;
}

/** A wish with the id of an earlier one is that one. */
export type SavepointWish = Pick<SavepointRequest, 'after'> &
  Partial<Pick<SavepointRequest, 'id' | 'directory'>>;

/** A job that was submitted here, and can only run here. */
interface Submission {
  readonly graph: JobGraph;
  readonly listener: JobListener;
  readonly results?: ResultStream;
}

const MAX_SAVEPOINT_REQUESTS = 20;

export class JobService {
  readonly supplies: JobSupplies;
  private readonly detached: JobLedger;
  /** Queries end with this process, so they have a store and a queue of their own. */
  private readonly queries: JobLedger;
  private readonly submissions = new Map<string, Submission>();
  private readonly masters = new Map<string, JobMaster>();

  constructor(private readonly options: JobServiceOptions) {
    this.detached = new JobLedger(options.store, options.queue, options.observe);
    this.queries = new JobLedger(
      new MemoryStore(),
      new LocalJobQueue({ shared: false }),
      options.observe,
    );
    this.supplies = new JobSupplies(options.store, () => this.detached.list());
    for (const ledger of [this.detached, this.queries]) {
      ledger.queue.process((id, letGo) => this.runAttempt(ledger, id, letGo));
    }
  }

  /** On a cluster this happens in another thread. */
  plan(script: JobScript, statement?: Statement, signal?: AbortSignal): Promise<JobGraph> {
    return this.options.plan(script, statement, signal);
  }

  /** Starts a graph that ends in `collect`. Iterating throws the job's failure after its rows. */
  async query(graph: JobGraph, sql: string, listener: JobListener = {}): Promise<Query> {
    const id = newId();
    const results = new ResultStream(id, () => this.cancel(id));
    const script = { sql, settings: graph.settings, definitions: null };
    await this.add(this.queries, id, script, { graph, listener, results });
    this.wait(id).then(
      (record) => results.end(errorOf(record)),
      (error: Error) => results.end(error),
    );
    return results;
  }

  /** Starts a job that outlives its session, and gives its id. `graph` is the plan of `script`. */
  async submit(graph: JobGraph, script: JobScript, listener: JobListener = {}): Promise<string> {
    const id = newId();
    if (!isFedByClient(graph)) {
      await this.add(this.detached, id, script, { graph, listener });
      return id;
    }
    // Its rows come through this process, and come only once.
    const settings = { ...script.settings, [RESTART_TYPE.key]: 'none' };
    await this.add(this.queries, id, { ...script, settings }, { graph, listener });
    return id;
  }

  /** Undefined if there is no such job. Every other method throws for one. */
  async find(id: string): Promise<JobRecord | undefined> {
    return (await this.queries.find(id)) ?? this.detached.find(id);
  }

  async status(id: string): Promise<JobRecord> {
    return (await this.ledgerOf(id)).read(id);
  }

  /** Rises when this process adds a job, or changes the state of one. */
  get revision(): number {
    return this.queries.revision + this.detached.revision;
  }

  /** Oldest first. */
  async list(): Promise<JobRecord[]> {
    const records = [...(await this.queries.list()), ...(await this.detached.list())];
    return records.sort((a, b) => a.startTime - b.startTime);
  }

  async metrics(id: string): Promise<JobMetrics> {
    return this.masters.get(id)?.metrics() ?? (await this.ledgerOf(id)).readMetrics(id);
  }

  /** Resolves when the job has ended, in whichever state; see `errorOf`. */
  async wait(id: string, signal?: AbortSignal): Promise<JobRecord> {
    return (await this.ledgerOf(id)).until(id, ({ state }) => hasEnded(state), signal);
  }

  /** Resolves when the job has ended. For one that already had, it does nothing. */
  async cancel(id: string): Promise<JobRecord> {
    await this.requestCancel(id);
    return this.wait(id);
  }

  /** As `cancel`, without the wait. */
  async requestCancel(id: string): Promise<void> {
    const ledger = await this.ledgerOf(id);
    const written = await ledger.change(id, (record) => {
      if (hasEnded(record.state) || record.state === 'CANCELLING') return undefined;
      // Between attempts there is no master to wait for, and the next will find the job over.
      return withState(record, record.state === 'RUNNING' ? 'CANCELLING' : 'CANCELED');
    });
    if (written?.state === 'CANCELED') await discardCheckpoints(written, this.options.defaults);
  }

  /** Gives the savepoint's folder. */
  savepoint(id: string, directory?: string): Promise<string> {
    return this.takeSavepoint(id, { directory, after: 'continue' });
  }

  /** Ends the job at a savepoint, with its output committed, and gives the savepoint's folder. */
  async stop(id: string, { directory, drain }: StopOptions = {}): Promise<string> {
    const path = await this.takeSavepoint(id, { directory, after: drain ? 'drain' : 'stop' });
    await this.wait(id);
    return path;
  }

  /** Gives the request's id at once, for `savepointOutcome`. */
  async requestSavepoint(
    jobId: string,
    { id = newId(), directory, after }: SavepointWish,
  ): Promise<string> {
    const ledger = await this.ledgerOf(jobId);
    await ledger.change(jobId, (record) => {
      if (record.savepoints.some((request) => request.id === id)) return undefined;
      refuseSavepoint(record);
      const settings = { ...this.options.defaults, ...record.script.settings };
      const target = savepointDirectory(directory, settings, this.options.home);
      const earlier = record.savepoints.slice(1 - MAX_SAVEPOINT_REQUESTS);
      return { ...record, savepoints: [...earlier, { id, directory: target, after }] };
    });
    return id;
  }

  /** For a durable queue: adds again whatever has not ended, in case it never got there. */
  async requeue(): Promise<void> {
    const open = (await this.detached.list()).filter(({ state }) => !hasEnded(state));
    await Promise.all(open.map(({ id }) => this.detached.queue.add(id)));
  }

  /** Ends the attempts of detached jobs here at a last checkpoint, waiting at most `timeout` ms. */
  async handOver(timeout: number): Promise<void> {
    const leaving = Promise.all(Array.from(this.masters.values(), (master) => master.handOver()));
    await Promise.race([leaving, sleep(timeout, undefined, { ref: false })]);
  }

  /** Cancels the jobs that cannot outlive this process, and lets go of the others. */
  async close(): Promise<void> {
    await Promise.allSettled([...this.submissions.keys()].map((id) => this.cancel(id)));
    await Promise.all([this.queries.close(), this.detached.close()]);
  }

  private async add(
    ledger: JobLedger,
    id: string,
    script: JobScript,
    job: Submission,
  ): Promise<void> {
    await checkJob(job.graph, this.options.defaults);
    if (ledger.queue.durable) await this.supplies.kept.keep(filesOfScript(script));
    const kind = job.results ? 'query' : 'detached';
    await ledger.create(newRecord({ id, kind, script, holder: ledger.queue.holder }, job.graph));
    // Any coordinator may take a job from a durable queue, so that one is planned from its record.
    if (!ledger.queue.durable) this.submissions.set(id, job);
    await ledger.queue.add(id);
  }

  private async runAttempt(
    ledger: JobLedger,
    id: string,
    letGo: AbortSignal,
  ): Promise<AttemptOutcome> {
    // A durable queue may still hold a job that has ended and been forgotten.
    if (ledger.queue.durable && !(await ledger.find(id))) return { kind: 'ended' };
    const submission = this.submissions.get(id);
    const master = new JobMaster(id, {
      ...this.options,
      ledger,
      supplies: this.supplies,
      plan: async (script) => {
        if (submission) return submission.graph;
        await this.supplies.kept.restore(filesOfScript(script));
        return this.options.plan(script);
      },
      listener: submission?.listener ?? {},
      results: submission?.results,
    });
    this.masters.set(id, master);
    try {
      const outcome = await master.run(letGo);
      if (outcome.kind !== 'restart') this.submissions.delete(id);
      return outcome;
    } catch (error) {
      // Not even the failure could be recorded. A durable queue tries again; no other will.
      if (ledger.queue.durable) throw error;
      this.submissions.delete(id);
      ledger.failWaiters(error, id);
      return { kind: 'ended' };
    } finally {
      if (this.masters.get(id) === master) this.masters.delete(id);
    }
  }

  private async ledgerOf(id: string): Promise<JobLedger> {
    return (await this.queries.find(id)) ? this.queries : this.detached;
  }

  private async takeSavepoint(jobId: string, wish: SavepointWish): Promise<string> {
    const id = await this.requestSavepoint(jobId, wish);
    const ledger = await this.ledgerOf(jobId);
    const outcome = savepointOutcome(
      await ledger.until(jobId, (now) => !!savepointOutcome(now, id)),
      id,
    );
    if (!outcome) throw new Error('A savepoint was waited for, and has no outcome.');
    if ('failure' in outcome) throw new FreshetError(outcome.failure);
    return outcome.path;
  }
}

/** Undefined while the request waits or is being carried out. */
export function savepointOutcome(
  { id, state, savepoints }: JobRecord,
  requestId: string,
): Readonly<{ path: string } | { failure: ErrorReport }> | undefined {
  const { path, failure } = savepoints.find((request) => request.id === requestId) ?? {};
  if (path) return { path };
  if (failure) return { failure };
  if (!hasEnded(state)) return undefined;
  const message = `Job ${id} became ${state} before its savepoint was complete.`;
  return { failure: { fault: 'external', message } };
}

/** Why a job that has ended did not finish. */
export function errorOf(record: JobRecord): FreshetError | undefined {
  if (record.state === 'FAILED') return new FreshetError(record.failures[0].report);
  return record.state === 'CANCELED' ? userError(`Job ${record.id} was cancelled.`) : undefined;
}

function refuseSavepoint({ id, state, mode }: JobRecord): void {
  if (state !== 'RUNNING' && state !== 'CREATED') {
    throw userError(`Job ${id} is ${state}, so no savepoint can be taken of it.`);
  }
  if (mode === 'batch') {
    throw userError(`Job ${id} runs in batch mode, which has no savepoints.`, {
      hint: 'Let it finish, or cancel it.',
    });
  }
}

function isFedByClient({ operators }: JobGraph): boolean {
  return operators.some(
    ({ spec }) => spec.kind === 'source' && spec.table.options.connector === 'client',
  );
}

function newId(): string {
  return randomBytes(16).toString('hex');
}
