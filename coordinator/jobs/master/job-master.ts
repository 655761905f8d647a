/**
 * Runs one attempt at a job: takes an epoch, plans, restores, deploys, takes checkpoints, and
 * records how it ended. Cancellations and savepoint requests reach it through the job's record.
 */
import type { Settings } from '../../../core/settings/setting.ts';
import type { JobGraph } from '../../../proto/job-graph.ts';
import type { SlotProvider } from '../../../proto/slots.ts';
import { type JobSupplies, Supplier } from '../../code/job-supplies.ts';
import { closingRemarks } from '../../diagnostics/dropped-rows.ts';
import { StoreAwayError } from '../../store/store.ts';
import { pendingEntry, withPendingFailed } from '../checkpoints/checkpoint-log.ts';
import { checkpointPolicy } from '../checkpoints/checkpoint-policy.ts';
import { Checkpointer } from '../checkpoints/checkpointer.ts';
import {
  findRestorePoint,
  fitToRestorePoint,
  type RestorePoint,
} from '../checkpoints/restore-plan.ts';
import { discard, discardCheckpoints } from '../checkpoints/retention.ts';
import type { JobLedger } from '../job-ledger.ts';
import { type JobMetrics, NO_METRICS } from '../job-metrics.ts';
import type { AttemptOutcome } from '../job-queue.ts';
import {
  hasEnded,
  type JobRecord,
  type JobScript,
  outlineOf,
  type SavepointRequest,
  withState,
} from '../job-record.ts';
import type { JobListener } from '../job-service.ts';
import type { ResultStream } from '../result-stream.ts';
import { afterFailure } from './after-failure.ts';
import { Attempt, Interruption } from './attempt.ts';
import { ClientOutput } from './client-output.ts';
import { Deployment, TaskError } from './deployment.ts';
import { RecoveryDrill } from './recovery-drill.ts';

export interface MasterOptions {
  readonly ledger: JobLedger;
  readonly slots: SlotProvider;
  readonly home: string;
  readonly defaults?: Settings;
  readonly listener: JobListener;
  readonly results?: ResultStream;
  readonly supplies: JobSupplies;
  plan(script: JobScript): Promise<JobGraph>;
}

/** How stale the metrics may be that another process sees. */
const METRICS_WRITE_MS = 2000;

export class JobMaster {
  private deployment?: Deployment;
  private metricsWritten = 0;
  private attempt?: Attempt;
  private outcome?: Promise<AttemptOutcome>;
  private started = false;
  private leaving = false;

  constructor(
    private readonly jobId: string,
    private readonly options: MasterOptions,
  ) {}

  metrics(): JobMetrics | undefined {
    return this.deployment?.metrics();
  }

  /** Rejects only if the store cannot be written. */
  run(letGo: AbortSignal): Promise<AttemptOutcome> {
    this.outcome = this.runAttempt(letGo);
    return this.outcome;
  }

  /**
   * The job is to go on elsewhere, at no cost to its restart strategy. A streaming job takes a last
   * checkpoint; a batch job runs for as long as it may. Resolves when the attempt is over.
   */
  async handOver(): Promise<void> {
    if (this.attempt?.record.kind === 'query') return;
    this.leaving = true;
    if (this.started) this.attempt?.notify();
    else this.attempt?.abort(new Interruption('moved'));
    await this.outcome?.catch(() => undefined);
  }

  private async runAttempt(letGo: AbortSignal): Promise<AttemptOutcome> {
    const attempt = await this.begin();
    if (!attempt) return { kind: 'ended' };
    this.attempt = attempt;
    if (this.leaving) void this.handOver();
    const abandon = (): void => attempt.abort(new Interruption('abandoned'));
    if (letGo.aborted) abandon();
    letGo.addEventListener('abort', abandon);
    const publishing = setInterval(() => void this.publishMetrics(), METRICS_WRITE_MS);
    try {
      const stopped = await this.execute(attempt).then(
        () => undefined,
        (error: unknown) => ({ error }),
      );
      await this.deployment?.release();
      await this.publishMetrics();
      return await this.conclude(attempt, stopped);
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      return { kind: hasEnded(attempt.record.state) ? 'ended' : 'abandoned' };
    } finally {
      clearInterval(publishing);
      letGo.removeEventListener('abort', abandon);
      attempt.close();
    }
  }

  /** Takes the next epoch, which fences every earlier master. Undefined if the job is over. */
  private async begin(): Promise<Attempt | undefined> {
    let orphan: string | undefined;
    const record = await this.options.ledger.change(this.jobId, (before) => {
      if (hasEnded(before.state)) return undefined;
      orphan = pendingEntry(before.checkpoints)?.path;
      const checkpoints = withPendingFailed(before.checkpoints, 'Its coordinator was lost.');
      const next = { ...before, checkpoints, epoch: before.epoch + 1 };
      return before.state === 'RUNNING' ? withState(next, 'RESTARTING') : next;
    });
    if (record && orphan) await discard(orphan);
    return record && new Attempt(this.options.ledger, record);
  }

  /** Resolves when the job has finished, or has stopped at a savepoint. */
  private async execute(attempt: Attempt): Promise<void> {
    const { listener, results, defaults, home } = this.options;
    const { kind, script, checkpoints } = attempt.record;
    let graph = await this.options.plan(script);
    const point = await findRestorePoint(graph, checkpoints);
    if (point) graph = fitToRestorePoint(graph, point);
    const drill = RecoveryDrill.of(graph);
    const crashing = attempt.epoch === 1 ? drill : undefined;
    if (drill && !crashing) graph = drill.rescaled(graph);

    const configured = checkpointPolicy({ ...defaults, ...graph.settings }, home);
    const periodic = kind === 'detached' && graph.mode === 'streaming';
    const policy = periodic ? configured : { ...configured, interval: 0 };
    const output = new ClientOutput(attempt, listener, results);
    if (crashing) output.holdRows();
    const deployment = new Deployment(attempt, graph, output, new Supplier(this.options.supplies));
    attempt.signal.throwIfAborted();
    this.deployment = deployment;
    const options = {
      checkpointing: policy.interval > 0 || drill !== undefined,
      restore: point && { folder: point.folder, manifest: JSON.stringify(point.manifest) },
      batchesBeforePause: crashing?.batches() ?? 0,
    };
    await deployment.start(this.options.slots, options, {
      onLeaving: () => void this.handOver(),
      onWaiting: (free) => {
        const notice = `The job is waiting for slots: it needs ${graph.parallelism}, with ${free} free.`;
        listener.warn?.(notice);
        attempt.write((record) => ({ ...record, notice })).catch(() => undefined);
      },
    });
    this.started = true;
    await attempt.write((record) => running(record, deployment, point));

    // An earlier master had only the last commit left to do, and restoring the sinks has done it.
    const stopped = attempt.record.savepoints.some(
      ({ after, path }) => after !== 'continue' && path,
    );
    if (checkpoints.final || stopped) return;

    const checkpointer = new Checkpointer(attempt, deployment, policy);
    await crashing?.crash(attempt, deployment, checkpointer);
    await this.supervise(attempt, deployment, checkpointer);
  }

  private async supervise(
    attempt: Attempt,
    deployment: Deployment,
    checkpointer: Checkpointer,
  ): Promise<void> {
    const requested = (): SavepointRequest | undefined =>
      attempt.record.savepoints.find(({ path, failure }) => !path && !failure);
    const moving = (): boolean => this.leaving && deployment.graph.mode === 'streaming';
    for (;;) {
      await attempt.until(
        () => deployment.ended || requested() !== undefined || moving(),
        checkpointer.due,
      );
      const request = requested();
      if (request) {
        if (await this.takeSavepoint(request, attempt, deployment, checkpointer)) return;
      } else if (deployment.ended) {
        return checkpointer.finish();
      } else if (moving()) {
        await checkpointer.last();
        throw new Interruption('moved');
      } else {
        await checkpointer.checkpoint();
      }
    }
  }

  /** Tells whether the job has stopped. */
  private async takeSavepoint(
    request: SavepointRequest,
    attempt: Attempt,
    deployment: Deployment,
    checkpointer: Checkpointer,
  ): Promise<boolean> {
    if (request.after === 'drain') {
      deployment.broadcast({ $case: 'drain', value: true });
      await attempt.until(() => deployment.ended);
    }
    const outcome = await checkpointer.savepoint(request);
    const answer = 'path' in outcome ? outcome : { failure: outcome.error.report };
    await attempt.write((record) => ({
      ...record,
      savepoints: record.savepoints.map((r) => (r.id === request.id ? { ...r, ...answer } : r)),
    }));
    if (request.after !== 'stop') return false; // A job that was drained goes on to finish.
    if ('error' in outcome) deployment.resume(0);
    return 'path' in outcome;
  }

  private async conclude(attempt: Attempt, stopped?: { error: unknown }): Promise<AttemptOutcome> {
    const error = stopped?.error;
    const interruption = error instanceof Interruption ? error.kind : undefined;
    if (interruption === 'abandoned') throw error;
    const { defaults, listener } = this.options;
    const unfinished = pendingEntry(attempt.record.checkpoints);
    const lost = error instanceof TaskError && error.failure.lost;
    const blameless =
      interruption !== undefined || error instanceof StoreAwayError || (lost && this.leaving);
    let delay: number | undefined;
    const remarks = closingRemarks(attempt.record, this.metrics() ?? NO_METRICS);
    const remarked = (record: JobRecord): JobRecord => ({
      ...record,
      warnings: [...record.warnings, ...remarks],
    });
    // Before the job is seen to end, since its client may leave at once.
    if (!stopped || interruption === 'cancelled')
      for (const remark of remarks) listener.warn?.(remark);
    await attempt.write((record) => {
      delay = undefined;
      if (!stopped) return withState(remarked(record), 'FINISHED');
      if (record.state === 'CANCELLING') {
        const checkpoints = withPendingFailed(record.checkpoints, 'The job was cancelled.');
        return withState({ ...remarked(record), checkpoints }, 'CANCELED');
      }
      const verdict = blameless
        ? { record: withState(record, 'RESTARTING'), delay: 0 }
        : afterFailure(record, error, { deployed: this.deployment !== undefined, defaults });
      delay = verdict.delay;
      return verdict.record;
    });
    const { record } = attempt;
    if (unfinished?.path && !record.checkpoints.retained.includes(unfinished.path)) {
      await discard(unfinished.path);
    }
    if (delay === undefined) {
      await discardCheckpoints(record, defaults);
      return { kind: 'ended' };
    }
    if (record.notice) listener.warn?.(record.notice);
    return { kind: 'restart', delay };
  }

  /** Metrics are no reason to fail a job, so this never rejects. */
  private async publishMetrics(): Promise<void> {
    const metrics = this.metrics();
    if (!metrics || metrics.time <= this.metricsWritten) return;
    this.metricsWritten = metrics.time;
    await this.options.ledger.writeMetrics(this.jobId, metrics).catch(() => undefined);
  }
}

function running(record: JobRecord, deployment: Deployment, point?: RestorePoint): JobRecord {
  if (record.state === 'CANCELLING') return record;
  const { graph, locations } = deployment;
  const restored = point && {
    restored: record.checkpoints.restored + 1,
    lastRestore: {
      id: point.manifest.checkpoint,
      time: Date.now(),
      path: point.folder,
      savepoint: point.savepoint,
    },
  };
  return {
    ...withState(record, 'RUNNING'),
    parallelism: graph.parallelism,
    maxParallelism: graph.maxParallelism,
    operators: outlineOf(graph),
    locations,
    checkpoints: { ...record.checkpoints, ...restored },
  };
}
