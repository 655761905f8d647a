/** Drives a sink's writer through the two phases of each checkpoint, one call at a time. */
import type { Json, SinkWriter } from '../../../connectors/connector.ts';
import type { Batch } from '../../../core/batch/batch.ts';
import type { Signs } from '../../../proto/generated/control.ts';
import type { SinkSpec } from '../../../proto/operator-specs.ts';
import type { InputGate } from '../../exchange/input-gate.ts';
import { withoutOrigins } from '../rejects/origins.ts';
import type { StageSnapshot } from '../task-checkpoints.ts';
import type { TaskContext } from '../task-context.ts';
import { ConsumerStage } from './consumer-stage.ts';
import { connectorContext } from './contexts.ts';
import { Pulse } from './pulse.ts';
import { sinkConstraints } from './sink-constraints.ts';
import type { Work } from './stage.ts';

export class SinkStage extends ConsumerStage {
  private writer?: SinkWriter;
  private readonly enforce: (batch: Batch) => Batch;
  /** If a checkpoint fails, what was prepared for it stays here and goes into the next. */
  private uncommitted: Readonly<{ checkpoint: number; prepared: readonly Json[]; rows: number }>[] =
    [];
  private rowsWritten = 0;
  private rowsPublished = 0;
  private readonly publishing = new Pulse();
  private readonly completed: Readonly<{ checkpoint: number; done(): void }>[] = [];

  constructor(
    task: TaskContext,
    position: number,
    gate: InputGate,
    private readonly spec: SinkSpec,
  ) {
    super(task, position, gate);
    const fields = task.graph.operators[this.node.inputs[0].from].output;
    this.enforce = sinkConstraints(
      spec.table,
      task.graph.settings,
      (batch, row, error, ignorable) =>
        this.drops.unfitRow({ batch, fields }, row, error, ignorable),
    );
  }

  override async open(): Promise<void> {
    const { spec, task } = this;
    if (spec.singleWriter && task.slice > 0) return;
    const { openSink } = await import('../../../connectors/registry.ts');
    const context = connectorContext(this);
    const writers = spec.singleWriter ? 1 : context.parallelism;
    const sink = openSink(spec.table, task.graph.settings);
    this.writer = await sink.open(spec.request, { ...context, parallelism: writers });
    const prepared = this.restored?.progress.flatMap((items) => (items as Json[] | null) ?? []);
    await this.writer.recover?.(prepared ?? []);
  }

  override commit(checkpoint: number): Promise<void> {
    return new Promise((done) => this.completed.push({ checkpoint, done }));
  }

  /** A checkpoint that completed just before a cancellation is still published, by every slice. */
  override async close(): Promise<void> {
    try {
      await this.awaited;
      for (const { checkpoint } of this.completed) await this.publish(checkpoint);
    } finally {
      await this.writer?.close();
    }
  }

  override get hasRoom(): boolean {
    return this.task.client.hasRoom; // For sinks that print.
  }

  protected override signs(): Signs {
    const { writer, rowsWritten, rowsPublished } = this;
    const withholds = writer?.commit !== undefined && !writer.showsAtOnce;
    return {
      ...super.signs(),
      unpublishedRows: withholds ? rowsWritten - rowsPublished : 0,
      published: this.publishing.read(rowsPublished || undefined),
    };
  }

  protected override get keepsOrigins(): boolean {
    return true;
  }

  protected override nextWork(): Work | undefined {
    return this.completed.length > 0 ? this.publishNext() : super.nextWork();
  }

  protected *onRows(batch: Batch): Work {
    const fit = this.enforce(batch);
    this.rowsWritten += fit.length;
    if (fit.length > 0) yield this.writer?.write(this.traced[0] ? withoutOrigins(fit) : fit);
  }

  protected override onWatermark(watermark: number): Work {
    this.writer?.onWatermark?.(watermark);
    return super.onWatermark(watermark);
  }

  protected override *onBarrier(checkpoint: number): Work {
    const last = this.task.checkpoints.isFinal(checkpoint);
    yield this.writer?.prepare({ id: checkpoint, last }).then((prepared) => {
      this.uncommitted.push({ checkpoint, prepared, rows: this.rowsWritten });
    });
  }

  protected override snapshot(): Pick<StageSnapshot, 'image' | 'progress'> {
    const prepared = this.uncommitted.flatMap((entry) => entry.prepared);
    return { image: [], progress: prepared.length > 0 ? prepared : null };
  }

  private *publishNext(): Work {
    yield this.publish(this.completed[0].checkpoint);
    this.completed.shift()?.done();
  }

  private async publish(checkpoint: number): Promise<void> {
    const due = this.uncommitted.filter((entry) => entry.checkpoint <= checkpoint);
    this.uncommitted = this.uncommitted.slice(due.length);
    if (due.length > 0) await this.writer?.commit?.(due.flatMap((entry) => entry.prepared));
    this.rowsPublished = due.at(-1)?.rows ?? this.rowsPublished;
  }
}
