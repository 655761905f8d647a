/**
 * Takes an attempt's checkpoints, one at a time. A checkpoint is complete, and its sinks may commit,
 * once one epoch-checked write has put it in the job's record. Its id is reserved by another such
 * write, so that a master that has been replaced never touches the folder of its successor.
 */
import { copyCheckpoint, writeManifest } from '../../../connectors/checkpoints/checkpoint-files.ts';
import { externalError, FreshetError } from '../../../core/errors/freshet-error.ts';
import {
  CHECKPOINT_FORMAT,
  holdsState,
  type Manifest,
  rejectFilesOf,
  type SliceSnapshot,
  stateBytes,
} from '../../../proto/checkpoint-manifest.ts';
import type { CheckpointEntry, CheckpointLog, SavepointRequest } from '../job-record.ts';
import type { Attempt } from '../master/attempt.ts';
import type { Deployment } from '../master/deployment.ts';
import { accumulatorsOf } from './accumulators.ts';
import { withEntry, withPendingFailed } from './checkpoint-log.ts';
import type { CheckpointPolicy } from './checkpoint-policy.ts';
import { discard } from './retention.ts';

/** A checkpoint that failed leaves the job as it was. */
type Outcome = Readonly<{ path: string } | { error: FreshetError }>;

export class Checkpointer {
  private failuresInARow = 0;
  private lastStart: number;
  private lastEnd = -Infinity;

  constructor(
    private readonly attempt: Attempt,
    private readonly deployment: Deployment,
    private readonly policy: CheckpointPolicy,
  ) {
    // The first comes early by chance, so that jobs that start together do not checkpoint together.
    this.lastStart = Date.now() - Math.floor((Math.random() * policy.interval) / 2);
  }

  /** When the next periodic checkpoint should start. */
  get due(): number {
    const { interval, minPause } = this.policy;
    return interval === 0 ? Infinity : Math.max(this.lastStart + interval, this.lastEnd + minPause);
  }

  /** Throws once more have failed in a row than the job tolerates. */
  async checkpoint(): Promise<void> {
    const outcome = await this.take(false);
    this.failuresInARow = 'error' in outcome ? this.failuresInARow + 1 : 0;
    if ('error' in outcome && this.failuresInARow > this.policy.tolerableFailures) {
      throw outcome.error;
    }
  }

  /**
   * A savepoint is a checkpoint and a copy of it. The job never depends on the copy, which its
   * owner may move or delete. If the job is to stop, its sources stay paused afterwards.
   */
  savepoint(request: SavepointRequest): Promise<Outcome> {
    return this.take(request.after !== 'continue', request);
  }

  /** Before the job moves. Its sources stay paused, so that the next attempt repeats nothing. */
  async last(): Promise<void> {
    await this.take(true);
  }

  /** The checkpoint at the end of input. It writes no files, and with nothing to commit no record. */
  async finish(): Promise<void> {
    const id = this.attempt.record.checkpoints.lastId + 1;
    const triggerTime = Date.now();
    this.deployment.broadcast({ $case: 'checkpoint', value: { id, folder: '', pause: false } });
    const final = this.manifestOf(id, await this.deployment.snapshots(id, Infinity));
    if (final.operators.some(holdsState) || rejectFilesOf(final).length > 0) {
      const entry = { id, savepoint: false, triggerTime, endTime: Date.now(), bytes: 0 };
      await this.log((log) => ({ ...withEntry(log, { ...entry, status: 'COMPLETED' }), final }));
    }
    await this.deployment.commit(id);
  }

  private async take(pause: boolean, request?: SavepointRequest): Promise<Outcome> {
    const { id: jobId, checkpoints } = this.attempt.record;
    const id = checkpoints.lastId + 1;
    const folder = `${this.policy.directory}/${jobId}/chk-${id}`;
    const path = request
      ? `${request.directory}/savepoint-${jobId.slice(0, 6)}-${request.id.slice(0, 12)}`
      : folder;
    this.lastStart = Date.now();
    const entry = { id, savepoint: request !== undefined, triggerTime: this.lastStart };
    await this.log((log) => withEntry(log, { ...entry, status: 'IN_PROGRESS', path: folder }));

    let manifest: Manifest;
    try {
      manifest = await this.write(id, folder, pause);
      if (request) await copyCheckpoint(folder, path, manifest);
    } catch (cause) {
      this.attempt.signal.throwIfAborted();
      if (!(cause instanceof FreshetError)) throw cause;
      await Promise.all([discard(folder), request && discard(path)]);
      await this.log((log) => withPendingFailed(log, cause.message));
      const message = `${request ? 'The savepoint' : `Checkpoint ${id}`} failed. ${cause.message}`;
      return { error: externalError(message, { hint: cause.report.hint, cause }) };
    } finally {
      this.lastEnd = Date.now();
    }
    const bytes = stateBytes(manifest);
    await this.complete(
      { ...entry, status: 'COMPLETED', endTime: Date.now(), bytes, path },
      folder,
    );
    return { path };
  }

  private async write(id: number, folder: string, pause: boolean): Promise<Manifest> {
    this.deployment.broadcast({ $case: 'checkpoint', value: { id, folder, pause } });
    const deadline = this.lastStart + this.policy.timeout;
    const manifest = this.manifestOf(id, await this.deployment.snapshots(id, deadline));
    await writeManifest(folder, manifest);
    return manifest;
  }

  private async complete(entry: CheckpointEntry, folder: string): Promise<void> {
    const all = [folder, ...this.attempt.record.checkpoints.retained];
    const retained = all.slice(0, this.policy.retained);
    await this.log((log) => ({ ...withEntry(log, entry), retained }));
    const outdated = all.slice(this.policy.retained);
    await Promise.all([this.deployment.commit(entry.id), ...outdated.map(discard)]);
  }

  private log(change: (log: CheckpointLog) => CheckpointLog): Promise<void> {
    return this.attempt.write((record) => ({ ...record, checkpoints: change(record.checkpoints) }));
  }

  private manifestOf(checkpoint: number, slices: readonly SliceSnapshot[][]): Manifest {
    const { parallelism, maxParallelism, operators } = this.deployment.graph;
    return {
      format: CHECKPOINT_FORMAT,
      jobId: this.attempt.record.id,
      checkpoint,
      time: Date.now(),
      parallelism,
      maxParallelism,
      operators: operators.map(({ id, name, description }, operator) => ({
        id,
        name,
        description,
        accumulators: accumulatorsOf(operators[operator]),
        slices: slices.map((slice) => slice[operator]),
      })),
    };
  }
}
