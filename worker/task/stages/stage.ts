/** A stage is one slice of one operator, together with what the task does on its behalf. */
import type { Batch } from '../../../core/batch/batch.ts';
import type { SliceMetrics } from '../../../proto/generated/control.ts';
import type { OperatorNode } from '../../../proto/job-graph.ts';
import type { Element } from '../../exchange/channel.ts';
import type { Outlet } from '../../exchange/outlet.ts';
import type { Restored } from '../task-checkpoints.ts';
import type { TaskContext } from '../task-context.ts';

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
  lateRows = 0;
  skippedRows = 0;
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

  constructor(
    readonly task: TaskContext,
    readonly position: number,
  ) {
    this.node = task.graph.operators[position];
    this.restored = task.checkpoints.restored(this.node.id);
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
      lateRows: this.lateRows,
      skippedRows: this.skippedRows,
      idle: this.idle,
      ended: this.ended,
      splits: [],
    };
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
    const room = this.hasRoom;
    if (room && this.blockedSince > 0) {
      this.backPressuredMs += performance.now() - this.blockedSince;
      this.blockedSince = 0;
    } else if (!room && this.blockedSince === 0 && !this.ended) {
      this.blockedSince = performance.now();
    }
    return room;
  }

  private await(promise: Promise<unknown>): void {
    this.awaited = promise.then(
      () => {
        this.awaited = undefined;
        this.task.wake();
      },
      (error: unknown) => this.fail(error),
    );
  }
}
