/** A stage is one slice of one operator, together with what the task does on its behalf. */
import type { Batch } from '../../../core/batch/batch.ts';
import type { Signs, SliceMetrics } from '../../../proto/generated/control.ts';
import type { OperatorNode } from '../../../proto/job-graph.ts';
import type { Element } from '../../exchange/channel.ts';
import type { Outlet } from '../../exchange/outlet.ts';
import { Drops } from '../rejects/drops.ts';
import type { Restored, StageSnapshot } from '../task-checkpoints.ts';
import type { TaskContext } from '../task-context.ts';
import { Pulse } from './pulse.ts';

/**
 * What a stage does about one thing that has arrived. It yields nothing to let other stages run
 * and to wait for room downstream, or a promise to wait for that.
 */
export type Work = Generator<void | Promise<unknown>, void, void>;

export abstract class Stage {
  readonly node: OperatorNode;
  readonly outlets: Outlet[] = [];
  /** It has sent `end`. */
  ended = false;
  busyMs = 0;
  readonly drops: Drops;
  /** The last one sent. */
  watermarkOut = -Infinity;
  readonly restored?: Restored;
  protected rowsIn = 0;
  /** The promise that the work in hand waits for. It never rejects. */
  protected awaited?: Promise<void>;
  private rowsOut = 0;
  private idle = false;
  private work?: Work;
  private backPressuredMs = 0;
  private blockedSince = 0;
  private awaitedSince = 0;
  private rowsInAtOutput = 0;
  private readonly pulses = {
    rowsIn: new Pulse(),
    rowsOut: new Pulse(),
    watermark: new Pulse(),
    late: new Pulse(),
  };

  constructor(
    readonly task: TaskContext,
    readonly position: number,
  ) {
    this.node = task.graph.operators[position];
    this.restored = task.checkpoints.restored(this.node.id);
    this.drops = new Drops(task, position, this.restored?.tally);
  }

  /** Builds the operator and loads its state, and touches nothing else. */
  async restore(): Promise<void> {}

  /** Connects to the outside. */
  async open(): Promise<void> {}

  /** The checkpoint is complete. */
  async commit(_checkpoint: number): Promise<void> {}

  /** No step follows. It is also called after a failure, at any point. */
  async close(): Promise<void> {}

  get hasRoom(): boolean {
    for (const outlet of this.outlets) if (!outlet.hasRoom) return false;
    return true;
  }

  get backPressured(): boolean {
    return this.blockedSince > 0;
  }

  /** Does about one batch's worth of work, and tells whether there was any that it could do. */
  step(): boolean {
    if (this.awaited !== undefined || !this.checkRoom()) return false;
    this.work ??= this.nextWork();
    if (this.work === undefined) return false;
    const { done, value } = this.work.next();
    if (done) this.work = undefined;
    else if (value !== undefined) this.await(value);
    return true;
  }

  emit(batch: Batch): void {
    if (batch.length === 0) return;
    this.rowsOut += batch.length;
    this.rowsInAtOutput = this.rowsIn;
    for (const outlet of this.outlets) outlet.route(batch);
  }

  metrics(): SliceMetrics {
    const blocked = this.backPressured ? performance.now() - this.blockedSince : 0;
    const known = !this.ended && this.watermarkOut > -Infinity;
    return {
      rowsIn: this.rowsIn,
      rowsOut: this.rowsOut,
      busyMs: this.busyMs,
      backPressuredMs: this.backPressuredMs + blocked,
      watermark: known ? this.watermarkOut : undefined,
      stateBytes: 0,
      lateRows: this.drops.late,
      skippedRows: this.drops.skipped,
      idle: this.idle,
      ended: this.ended,
      splits: [],
      signs: this.signs(),
    };
  }

  protected signs(): Signs {
    const { pulses, watermarkOut } = this;
    return {
      time: Date.now(),
      rowsIn: pulses.rowsIn.read(this.rowsIn || undefined),
      rowsOut: pulses.rowsOut.read(this.rowsOut || undefined),
      watermark: pulses.watermark.read(watermarkOut > -Infinity ? watermarkOut : undefined),
      lateRows: pulses.late.read(this.drops.late || undefined),
      rowsSinceOutput: this.rowsIn - this.rowsInAtOutput,
      rowsByInput: [],
      fired: false,
      waitingMs: this.awaited ? performance.now() - this.awaitedSince : 0,
      blockedMs: this.backPressured ? performance.now() - this.blockedSince : 0,
      unpublishedRows: 0,
      published: undefined,
      skipExample: this.drops.example,
      leap: undefined,
      peakStateBytes: 0,
      earlierRowsOut: this.restored?.tally?.rowsOut ?? 0,
    };
  }

  /** Gives a checkpoint this stage's part, just as the barrier passes. */
  protected save(checkpoint: number, snapshot: StageSnapshot): void {
    const { late, skipped, example } = this.drops;
    const rowsOut = this.rowsOut + (this.restored?.tally?.rowsOut ?? 0);
    const tally = { rowsOut, late, skipped, example };
    this.task.checkpoints.add(checkpoint, this.position, { ...snapshot, tally });
  }

  protected abstract nextWork(): Work | undefined;

  /** Whether nothing downstream can make use of another row. */
  protected get unwanted(): boolean {
    for (const outlet of this.outlets) if (!outlet.satisfied) return false;
    return this.outlets.length > 0;
  }

  /** Only `end` says Infinity, since rows that an operator emits at its end must not be late. */
  protected emitWatermark(watermark: number): void {
    if (watermark <= this.watermarkOut || watermark === Infinity) return;
    this.watermarkOut = watermark;
    this.signal({ kind: 'watermark', watermark });
  }

  protected emitIdle(idle: boolean): void {
    if (idle === this.idle) return;
    this.idle = idle;
    this.signal({ kind: 'idle', idle });
  }

  protected emitEnd(): void {
    this.ended = true;
    this.signal({ kind: 'end' });
  }

  protected signal(element: Element): void {
    for (const outlet of this.outlets) outlet.signal(element);
  }

  protected fail(error: unknown): void {
    this.task.fail(error, this.node.name);
  }

  private checkRoom(): boolean {
    const room = this.hasRoom && this.task.rejects.hasRoom;
    if (room && this.blockedSince > 0) {
      this.backPressuredMs += performance.now() - this.blockedSince;
      this.blockedSince = 0;
    } else if (!room && this.blockedSince === 0 && !this.ended) {
      this.blockedSince = performance.now();
    }
    return room;
  }

  private await(promise: Promise<unknown>): void {
    this.awaitedSince = performance.now();
    this.awaited = promise.then(
      () => {
        this.awaited = undefined;
        this.task.wake();
      },
      (error: unknown) => this.fail(error),
    );
  }
}
