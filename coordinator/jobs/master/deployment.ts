/** An attempt's tasks, as its master sees them: what each slot has reported, and ways to wait. */
import {
  type ErrorReport,
  externalError,
  FreshetError,
} from '../../../core/errors/freshet-error.ts';
import type { SliceSnapshot } from '../../../proto/checkpoint-manifest.ts';
import type { Deploy, Failure, SliceMetrics, Snapshot } from '../../../proto/generated/control.ts';
import type { JobGraph } from '../../../proto/job-graph.ts';
import { encodePlan, fromTree } from '../../../proto/plan-codec.ts';
import type { Command, Event, SlotLease, SlotProvider, SlotRequest } from '../../../proto/slots.ts';
import type { Supplier } from '../../code/job-supplies.ts';
import { excessOfDrops } from '../../diagnostics/dropped-rows.ts';
import { type JobMetrics, sumSlices } from '../job-metrics.ts';
import type { Attempt } from './attempt.ts';
import type { ClientOutput } from './client-output.ts';
import { SplitAssigner } from './split-assigner.ts';
import { WatermarkAlignment } from './watermark-alignment.ts';

/** A failure that a slot reported. */
export class TaskError extends FreshetError {
  constructor(
    readonly failure: Failure,
    readonly location?: string,
  ) {
    super(fromTree(failure.report) as ErrorReport);
  }
}

class SlotState {
  running = false;
  ended = false;
  paused = false;
  committed = 0;
  snapshot?: Snapshot;
  metrics: readonly SliceMetrics[] = [];
}

export type DeployOptions = Pick<Deploy, 'checkpointing' | 'restore' | 'batchesBeforePause'>;

export class Deployment {
  private readonly slots: SlotState[];
  private readonly splits: SplitAssigner;
  private readonly alignment: WatermarkAlignment;
  private readonly since = Date.now();
  private lastReport = this.since;
  private lease?: SlotLease;

  constructor(
    private readonly attempt: Attempt,
    readonly graph: JobGraph,
    private readonly output: ClientOutput,
    private readonly supplier: Supplier,
  ) {
    this.slots = Array.from({ length: graph.parallelism }, () => new SlotState());
    this.splits = new SplitAssigner(graph);
    this.alignment = new WatermarkAlignment(graph);
  }

  get locations(): readonly string[] {
    return this.lease?.locations ?? [];
  }

  get ended(): boolean {
    return this.slots.every(({ ended }) => ended);
  }

  get paused(): boolean {
    return this.slots.every(({ paused }) => paused);
  }

  /** Resolves once every task runs. */
  async start(
    provider: SlotProvider,
    options: DeployOptions,
    listener: Pick<SlotRequest, 'onWaiting' | 'onLeaving'>,
  ): Promise<void> {
    const { epoch, record, signal } = this.attempt;
    const plan = encodePlan(this.graph);
    this.lease = await provider.lease({
      jobId: record.id,
      epoch,
      count: this.slots.length,
      signal,
      ...listener,
      onEvent: (slice, event) => this.receive(slice, event),
    });
    for (const slice of this.slots.keys()) {
      const value = { jobId: record.id, epoch, slice, plan, ...options };
      this.lease.send(slice, { $case: 'deploy', value });
    }
    await this.attempt.until(() => this.slots.every(({ running }) => running));
  }

  broadcast(command: Command): void {
    for (const slice of this.slots.keys()) this.lease?.send(slice, command);
  }

  /** Lets the sources go on: for so many batches in each slot, or with 0 for good. */
  resume(batches: number): void {
    for (const slot of this.slots) slot.paused = false;
    this.broadcast({ $case: 'resume', value: batches });
  }

  /** By slice, then by operator. Throws if a slot declines, or the deadline passes. */
  async snapshots(checkpoint: number, deadline: number): Promise<SliceSnapshot[][]> {
    const answered = (): boolean => this.slots.every((s) => s.snapshot?.checkpoint === checkpoint);
    if (!(await this.attempt.until(answered, deadline))) {
      throw externalError('It did not complete in time.', {
        hint: "A slow sink holds barriers up. Raise 'execution.checkpointing.timeout' to wait longer.",
      });
    }
    return this.slots.map(({ snapshot }) => {
      const outcome = snapshot?.outcome;
      if (outcome?.$case === 'declined') throw new TaskError(outcome.value);
      return JSON.parse(outcome?.value ?? '[]') as SliceSnapshot[];
    });
  }

  /** Publishes what came before a complete checkpoint. */
  async commit(checkpoint: number): Promise<void> {
    this.output.commit(checkpoint);
    this.broadcast({ $case: 'commit', value: checkpoint });
    await this.attempt.until(() => this.slots.every(({ committed }) => committed >= checkpoint));
  }

  metrics(): JobMetrics {
    const operators = this.graph.operators.map(({ id, name }, operator) => {
      const slices = this.slots.flatMap(({ metrics }) => metrics[operator] ?? []);
      return { id, name, ...sumSlices(slices), slices };
    });
    return { since: this.since, time: this.lastReport, operators };
  }

  async release(): Promise<void> {
    await this.lease?.release();
    this.supplier.release();
  }

  /** Fails the attempt if it has dropped too many rows. */
  private checkDrops(): void {
    const excess = excessOfDrops(this.attempt.record, () => this.metrics());
    if (excess) this.attempt.abort(excess);
  }

  private receive(slice: number, event: Event): void {
    const slot = this.slots[slice];
    const taken = (): void => this.lease?.send(slice, { $case: 'credits', value: 1 });
    switch (event.$case) {
      case 'rows':
        return this.output.rows(event.value, taken);
      case 'printed':
        return this.output.print(event.value, taken);
      case 'warned':
        return this.output.warn(event.value);
      case 'fetch':
        return void this.supplier
          .answer(event.value)
          .then((value) => this.lease?.send(slice, { $case: 'fetched', value }));
      case 'discovered':
        return this.lease?.send(slice, {
          $case: 'assigned',
          value: this.splits.assign(slice, event.value),
        });
      case 'metrics':
        slot.metrics = event.value.operators;
        this.lastReport = Date.now();
        for (const value of this.alignment.update(() => this.metrics())) {
          this.broadcast({ $case: 'ceiling', value });
        }
        return this.checkDrops();
      case 'failed':
        return this.attempt.abort(new TaskError(event.value, this.locations[slice]));
      case 'closed':
        return;
      case 'running':
      case 'ended':
      case 'paused':
        slot[event.$case] = true;
        break;
      case 'snapshot':
        // The answer to a checkpoint that timed out may come after that to the next.
        if (event.value.checkpoint > (slot.snapshot?.checkpoint ?? 0)) slot.snapshot = event.value;
        break;
      case 'committed':
        slot.committed = Math.max(slot.committed, event.value);
        break;
    }
    this.attempt.notify();
  }
}
