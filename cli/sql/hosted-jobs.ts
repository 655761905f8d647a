/** The INSERT jobs that run in the client's own process, when there is no cluster to take them. */
import { messageOf } from '../../core/errors/freshet-error.ts';
import { quoteString } from '../../core/types/quoting.ts';
import { diagnoseJob } from '../../coordinator/diagnostics/diagnose.ts';
import type { JobRecord, JobState } from '../../coordinator/jobs/job-record.ts';
import type { JobService } from '../../coordinator/jobs/job-service.ts';
import type { Output } from './output.ts';
import { Silence } from './silence.ts';

const PROGRESS_MS = 500;

export class HostedJobs {
  private readonly running = new Map<
    string,
    Readonly<{ ended: Promise<void>; silence: Silence }>
  >();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly jobs: JobService,
    private readonly output: Output,
  ) {}

  get count(): number {
    return this.running.size;
  }

  add(id: string, onEnd: (record: JobRecord) => void, onError: (error: unknown) => void): void {
    const ended = this.jobs.wait(id).then(
      (record) => {
        if (this.remove(id)) onEnd(record);
      },
      (error: unknown) => {
        if (this.remove(id)) onError(error);
      },
    );
    this.running.set(id, { ended, silence: new Silence(this.output) });
    this.timer ??= setInterval(() => void this.report().catch(() => undefined), PROGRESS_MS);
  }

  async allEnded(): Promise<void> {
    await Promise.all([...this.running.values()].map(({ ended }) => ended));
  }

  /** Ends them at savepoints, and tells how to resume each. */
  async stopAll(): Promise<void> {
    await Promise.all([...this.running.keys()].map((id) => this.stop(id)));
  }

  /** For jobs that are about to be cancelled with the engine, and whose end is no news. */
  forgetAll(): void {
    for (const id of this.running.keys()) this.remove(id);
  }

  async stop(id: string): Promise<void> {
    if (!this.remove(id)) return;
    let failure: unknown;
    try {
      if ((await this.jobs.status(id)).mode === 'streaming') {
        const path = await this.jobs.stop(id);
        const line = `SET 'execution.state-recovery.path' = ${quoteString(path)};`;
        this.output.info(
          `Job ${id} has stopped at a savepoint. To resume it, put this line before its INSERT:\n${line}`,
        );
        return;
      }
    } catch (error) {
      failure = error;
    }
    const { state } = await this.jobs.cancel(id);
    if (failure && state !== 'FINISHED')
      this.output.warn(`No savepoint was taken: ${messageOf(failure)}`);
    this.output.info(endOfJob(id, state));
  }

  /** Whoever removes a job reports its end. */
  private remove(id: string): boolean {
    const wasRunning = this.running.delete(id);
    if (this.running.size === 0) {
      clearInterval(this.timer);
      this.timer = undefined;
      this.output.showStatus('');
    }
    return wasRunning;
  }

  private async report(): Promise<void> {
    const lines = await Promise.all(
      [...this.running].map(async ([id, { silence }]) => {
        silence.explain((await diagnoseJob(this.jobs, id)).findings);
        return this.progressOf(id);
      }),
    );
    if (this.running.size > 0) this.output.showStatus(`${lines.join(' | ')}. Ctrl-C stops.`);
  }

  private async progressOf(id: string): Promise<string> {
    const [record, metrics] = await Promise.all([this.jobs.status(id), this.jobs.metrics(id)]);
    const read = new Set(record.operators.flatMap(({ inputs }) => inputs.map(({ from }) => from)));
    let [rowsRead, rowsWritten] = [0, 0];
    for (const [i, { rowsIn, rowsOut }] of metrics.operators.entries()) {
      if (record.operators[i].inputs.length === 0) rowsRead += rowsOut;
      if (!read.has(i)) rowsWritten += rowsIn;
    }
    const rate = (1000 * rowsRead) / Math.max(1, metrics.time - metrics.since);
    const seconds = Math.floor((Date.now() - record.startTime) / 1000);
    const rows = `${grouped(rowsRead)} rows read (${grouped(rate)}/s), ${grouped(rowsWritten)} written`;
    return `${id.slice(0, 8)} ${record.state} ${seconds} s: ${rows}`;
  }
}

export function endOfJob(id: string, state: JobState): string {
  return `Job ${id} ${state === 'CANCELED' ? 'was cancelled' : `has ${state.toLowerCase()}`}.`;
}

function grouped(count: number): string {
  return Math.round(count).toLocaleString('en-US');
}
