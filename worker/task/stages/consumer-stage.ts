/** A stage with inputs. It tracks time, ends and barriers once, for every kind of operator. */
import type { Batch } from '../../../core/batch/batch.ts';
import type { Signs } from '../../../proto/generated/control.ts';
import type { OperatorSpec } from '../../../proto/operator-specs.ts';
import { START_BARRIER } from '../../exchange/channel.ts';
import type { Arrival, InputGate } from '../../exchange/input-gate.ts';
import { emitsOrigins, passOrigins } from '../rejects/origins.ts';
import type { StageSnapshot } from '../task-checkpoints.ts';
import type { TaskContext } from '../task-context.ts';
import { Stage, type Work } from './stage.ts';

export abstract class ConsumerStage extends Stage {
  /** The last one that the operator has finished with. */
  watermark: number;
  /** By input: whether the operator has been told of its end, in this attempt or before it. */
  protected readonly inputEnded: boolean[];
  /** By input: whether its batches come with origins. */
  protected readonly traced = this.node.inputs.map(({ from }) =>
    emitsOrigins(this.task.graph, from),
  );
  private readonly rowsByInput = this.node.inputs.map(() => 0);
  private satisfied = false;

  constructor(
    task: TaskContext,
    position: number,
    private readonly gate: InputGate,
  ) {
    super(task, position);
    this.watermark = this.restored?.watermark ?? -Infinity;
    this.inputEnded = this.node.inputs.map((_, input) => this.restored?.ended[input] ?? false);
  }

  /** From now on rows are dropped, here and by those who send them. */
  satisfy(): void {
    if (this.satisfied) return;
    this.satisfied = true;
    this.gate.satisfy();
    this.task.wake();
  }

  protected override signs(): Signs {
    const inputWatermark = Number.isFinite(this.watermark) ? this.watermark : undefined;
    return { ...super.signs(), rowsByInput: [...this.rowsByInput], inputWatermark };
  }

  /** Otherwise they are taken off before `onRows`. */
  protected get keepsOrigins(): boolean {
    return this.node.spec.kind === 'calc';
  }

  /** The spec to run. A calc is made to pass on the origins that it gets. */
  protected passingOrigins<Spec extends OperatorSpec>(spec: Spec): Spec {
    if (spec.kind !== 'calc' || !this.traced[0]) return spec;
    const width = this.task.graph.operators[this.node.inputs[0].from].output.length;
    return { ...spec, projections: [...spec.projections, ...passOrigins(width)] };
  }

  protected abstract onRows(batch: Batch, input: number): Work;

  /** It ends by passing the watermark on. */
  protected *onWatermark(watermark: number): Work {
    yield this.emitWatermark(watermark);
  }

  protected onIdle(idle: boolean): void {
    this.emitIdle(idle);
  }

  protected *onInputEnd(_input: number): Work {}

  protected *onEnd(): Work {}

  /** A snapshot follows. */
  protected *onBarrier(_checkpoint: number): Work {}

  protected snapshot(_final: boolean): Pick<StageSnapshot, 'image' | 'progress'> {
    return { image: [], progress: null };
  }

  protected nextWork(): Work | undefined {
    if (!this.satisfied && this.unwanted) this.satisfy();
    const arrival = this.gate.poll();
    return arrival && this.handle(arrival);
  }

  private handle(arrival: Arrival): Work {
    switch (arrival.kind) {
      case 'rows':
        return this.satisfied ? this.advance() : this.takeRows(arrival.batch, arrival.input);
      case 'progress':
        return this.advance();
      case 'inputEnd':
        return this.endInput(arrival.input);
      case 'barrier':
        return this.passBarrier(arrival.checkpoint);
    }
  }

  private takeRows(batch: Batch, input: number): Work {
    this.rowsIn += batch.length;
    this.rowsByInput[input] += batch.length;
    this.inputEnded[input] = false; // An edited job may reopen an input.
    const asItIs = !this.traced[input] || this.keepsOrigins;
    return this.onRows(asItIs ? batch : this.drops.takeOrigins(batch), input);
  }

  private *advance(): Work {
    const { watermark, idle } = this.gate;
    if (watermark > this.watermark && watermark < Infinity) yield* this.advanceTo(watermark);
    this.onIdle(idle);
  }

  private *advanceTo(watermark: number): Work {
    if (watermark <= this.watermark) return;
    yield* this.onWatermark(watermark);
    this.watermark = watermark;
  }

  /** Inputs that had ended before a restore end again, and the operator must not emit twice. */
  private *endInput(input: number): Work {
    const news = !this.inputEnded[input];
    this.inputEnded[input] = true;
    if (news) yield* this.onInputEnd(input);
    if (news && !this.inputEnded.includes(false)) {
      yield* this.advanceTo(this.gate.ended ? this.gate.watermark : Infinity);
      yield* this.onEnd();
    }
    if (this.gate.ended) this.emitEnd();
    else yield* this.advance();
  }

  private *passBarrier(checkpoint: number): Work {
    if (checkpoint === START_BARRIER) return this.signal({ kind: 'barrier', checkpoint });
    yield* this.onBarrier(checkpoint);
    const final = this.task.checkpoints.isFinal(checkpoint);
    this.signal({ kind: 'barrier', checkpoint });
    this.save(checkpoint, {
      ended: [...this.inputEnded],
      watermark: Number.isFinite(this.watermark) ? this.watermark : null,
      ...this.snapshot(final),
    });
  }
}
