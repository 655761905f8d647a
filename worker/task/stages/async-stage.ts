/** Drives an operator that waits on others. Its results, and the time between them, keep order. */
import type { Batch } from '../../../core/batch/batch.ts';
import type { CalcSpec, LookupJoinSpec } from '../../../proto/operator-specs.ts';
import type { InputGate } from '../../exchange/input-gate.ts';
import type { AsyncOperator } from '../../operators/operator.ts';
import { createAwaitedCalc } from '../../operators/rows/awaited-calc.ts';
import { StateStore } from '../../state/state-store.ts';
import type { TaskContext } from '../task-context.ts';
import { ConsumerStage } from './consumer-stage.ts';
import { connectorContext, operatorContext } from './contexts.ts';
import type { Work } from './stage.ts';

interface InFlight {
  readonly done: Promise<void>;
  result?: Batch;
  /** What stood after the batch. */
  watermark: number;
  idle: boolean;
}

export class AsyncStage extends ConsumerStage {
  private operator?: AsyncOperator;
  private readonly inFlight: InFlight[] = [];

  constructor(
    task: TaskContext,
    position: number,
    gate: InputGate,
    private readonly spec: LookupJoinSpec | CalcSpec,
  ) {
    super(task, position, gate);
  }

  override async open(): Promise<void> {
    const context = operatorContext(this, new StateStore(), () => undefined);
    if (this.spec.kind === 'calc') {
      this.operator = createAwaitedCalc(this.passingOrigins(this.spec), context);
      return;
    }
    const [{ openSource }, { createLookupJoin }] = await Promise.all([
      import('../../../connectors/registry.ts'),
      import('../../operators/join/lookup-join.ts'),
    ]);
    const source = openSource(this.spec.table, this.task.graph.settings);

    this.operator = await createLookupJoin(this.spec, context, source, connectorContext(this));
  }

  override async close(): Promise<void> {
    await this.operator?.close();
  }

  protected override nextWork(): Work | undefined {
    const full = this.inFlight.length >= (this.operator?.maxBatchesInFlight ?? 1);
    return full || this.inFlight[0]?.result ? this.emitOldest() : super.nextWork();
  }

  protected *onRows(batch: Batch): Work {
    if (!this.operator) return;
    const done = this.operator.process(batch).then(
      (result) => {
        entry.result = result;
        this.task.wake();
      },
      (error: unknown) => this.fail(error),
    );
    const entry: InFlight = { done, watermark: -Infinity, idle: false };
    yield void this.inFlight.push(entry);
  }

  protected override *onWatermark(watermark: number): Work {
    const last = this.inFlight.at(-1);
    if (last && watermark < Infinity) last.watermark = watermark;
    else yield* super.onWatermark(watermark);
  }

  protected override onIdle(idle: boolean): void {
    const last = this.inFlight.at(-1);
    if (last) last.idle = idle;
    else this.emitIdle(idle);
  }

  protected override *onBarrier(): Work {
    while (this.inFlight.length > 0) yield* this.emitOldest();
  }

  protected override onEnd(): Work {
    return this.onBarrier();
  }

  private *emitOldest(): Work {
    const [oldest] = this.inFlight;
    if (!oldest.result) yield oldest.done;
    this.inFlight.shift();
    if (oldest.result) this.emit(oldest.result);
    this.emitWatermark(oldest.watermark);
    this.emitIdle(oldest.idle);
  }
}
