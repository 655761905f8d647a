/** One slice of every operator of a job, in one slot. It obeys the master, and reports to it. */
import { setMaxListeners } from 'node:events';
import { resolveSecrets } from '../../connectors/secret-references.ts';
import { reportOf } from '../../core/errors/freshet-error.ts';
import { BATCH_SIZE } from '../../core/settings/execution.ts';
import { BUFFER_TIMEOUT, FROZEN_CLOCK } from '../../core/settings/tasks.ts';
import type { Deploy } from '../../proto/generated/control.ts';
import type { JobGraph } from '../../proto/job-graph.ts';
import type { Command } from '../../proto/slots.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { buildStages } from './build-stages.ts';
import { ClientChannel } from './client-channel.ts';
import { Clock } from './clock.ts';
import { failureOf } from './failure.ts';
import { MetricsReporter } from './metrics-reporter.ts';
import { RejectFiles, rejectsFolder } from './rejects/reject-files.ts';
import { Scheduler } from './scheduler.ts';
import { SourceControl } from './sources/source-control.ts';
import type { Stage } from './stages/stage.ts';
import { TaskCheckpoints } from './task-checkpoints.ts';
import type { Report, TaskContext } from './task-context.ts';
import { Fetcher } from './user-code/fetcher.ts';
import { TaskCode } from './user-code/task-code.ts';

export class Task {
  private readonly ending = new AbortController();
  private readonly context: TaskContext;
  private readonly stages: readonly Stage[];
  private readonly scheduler: Scheduler;
  private readonly metrics: MetricsReporter;
  private readonly bufferTimeout: number;
  private readonly opening: Promise<void>;
  readonly code = new TaskCode();
  private ended = false;

  constructor(
    deploy: Deploy,
    graph: JobGraph,
    private readonly exchange: Exchange,
    private readonly report: Report,
  ) {
    setMaxListeners(0, this.ending.signal);
    this.bufferTimeout = BUFFER_TIMEOUT.read(graph.settings);
    const client = new ClientChannel(report);
    const rejects = new RejectFiles(rejectsFolder(graph.settings), {
      jobId: deploy.jobId,
      epoch: deploy.epoch,
      slice: deploy.slice,
      isQuery: !deploy.checkpointing && graph.operators.some(({ spec }) => spec.kind === 'collect'),
      warn: (message) => client.warn(message),
      wake: () => this.scheduler.wake(),
      fail: (error) => this.fail(error, ''),
    });
    this.context = {
      jobId: deploy.jobId,
      epoch: deploy.epoch,
      slice: deploy.slice,
      checkpointing: deploy.checkpointing,
      graph,
      batchSize: BATCH_SIZE.read(graph.settings),
      signal: this.ending.signal,
      client,
      rejects,
      sources: new SourceControl(deploy.batchesBeforePause, report),
      checkpoints: new TaskCheckpoints(deploy, graph.operators.length, rejects, report),
      clock: new Clock(FROZEN_CLOCK.read(graph.settings)),
      fetcher: new Fetcher(report, this.ending.signal),
      userFunctions: this.code,
      wake: () => this.scheduler.wake(),
      fail: (error, operator) => this.fail(error, operator),
    };
    this.stages = buildStages(this.context, exchange);
    this.metrics = new MetricsReporter(this.stages, report);
    this.scheduler = new Scheduler({
      afterSlice: (worked) => this.afterSlice(worked),
      fail: (error, operator) => this.fail(error, operator),
    });
    exchange.listen(() => this.scheduler.wake());
    this.opening = this.open();
  }

  obey(command: Exclude<Command, { $case: 'deploy' | 'close' }>): void {
    const { checkpoints, sources, client } = this.context;
    switch (command.$case) {
      case 'checkpoint':
        checkpoints.begin(command.value);
        sources.checkpoint(command.value);
        break;
      case 'commit':
        void this.commit(command.value);
        break;
      case 'resume':
        sources.resume(command.value);
        break;
      case 'drain':
        checkpoints.drained = sources.draining = true;
        break;
      case 'credits':
        client.grant(command.value);
        break;
      case 'ceiling':
        sources.ceilings.set(command.value.operator, command.value.watermark);
        break;
      case 'fetched':
        this.context.fetcher.receive(command.value);
        break;
      case 'assigned':
        sources.assigned(command.value);
        break;
    }
    this.scheduler.wake();
  }

  /** Frees all that the task holds, even if some of it fails to close. */
  async close(): Promise<void> {
    this.scheduler.stop();
    this.ending.abort();
    await this.opening;
    const { checkpoints, rejects } = this.context;
    const closing = this.stages.map((stage) => stage.close());
    await Promise.allSettled([...closing, checkpoints.settled(), rejects.close()]);
    await this.code.close();
    this.metrics.close();
  }

  private async open(): Promise<void> {
    await this.code.open(this.context).catch((error) => this.fail(error, ''));
    // State comes first, so that a damaged checkpoint is found before a sink acts on any of it.
    await this.forEachStage((stage) => stage.restore(), true);
    const { checkpoints, rejects } = this.context;
    if (this.ending.signal.aborted) return;
    await rejects.recover(checkpoints.restoredRejects()).catch((error) => this.fail(error, ''));
    await this.forEachStage(async (stage) => {
      const { spec } = stage.node;
      if ('table' in spec) resolveSecrets(spec.table.options); // Planning lets a missing one pass.
      await stage.open();
    }, false);
    if (this.ending.signal.aborted) return;
    this.report({ $case: 'running', value: true });
    this.scheduler.start(this.stages, this.context.graph.parallelism > 1);
  }

  private async commit(checkpoint: number): Promise<void> {
    const rejects = this.context.rejects.commit(checkpoint).catch((error) => this.fail(error, ''));
    await Promise.all([rejects, this.forEachStage((stage) => stage.commit(checkpoint), false)]);
    if (!this.ending.signal.aborted) this.report({ $case: 'committed', value: checkpoint });
  }

  /** A failure that is not external would recur at each attempt if it is `inherent` in the job. */
  private async forEachStage(
    work: (stage: Stage) => Promise<void>,
    inherent: boolean,
  ): Promise<void> {
    if (this.ending.signal.aborted) return;
    const attempts = this.stages.map((stage) =>
      work(stage).catch((error: unknown) => {
        this.fail(error, stage.node.name, inherent && reportOf(error).fault !== 'external');
      }),
    );
    await Promise.all(attempts);
  }

  private afterSlice(worked: boolean): void {
    // With nothing else to do, there is no reason to let a frame fill.
    this.exchange.flush(worked ? performance.now() - this.bufferTimeout : Infinity);
    if (worked) this.metrics.changed();
    else this.context.sources.reportPause();
    if (this.ended || !this.stages.every((stage) => stage.ended)) return;
    this.ended = true;
    this.metrics.flush();
    this.report({ $case: 'ended', value: true });
  }

  private fail(error: unknown, operator: string, permanent = false): void {
    if (this.ending.signal.aborted) return;
    this.scheduler.stop();
    this.ending.abort();
    this.report({ $case: 'failed', value: failureOf(error, { operator, permanent }) });
  }
}
