/** Drives a synchronous operator, and looks after its state and its clock. */
import type { Batch } from '../../../core/batch/batch.ts';
import { userError } from '../../../core/errors/freshet-error.ts';
import { IGNORE_UNCLAIMED_STATE } from '../../../core/settings/checkpoints.ts';
import type { Signs, SliceMetrics } from '../../../proto/generated/control.ts';
import { isToFirstSlice } from '../../exchange/outlet.ts';
import { createOperator } from '../../operators/create-operator.ts';
import type { Operator, Steps } from '../../operators/operator.ts';
import { KeyPlacement } from '../../state/key-groups.ts';
import { StateStore } from '../../state/state-store.ts';
import type { StageSnapshot } from '../task-checkpoints.ts';
import { Alarm } from './alarm.ts';
import { ConsumerStage } from './consumer-stage.ts';
import { operatorContext } from './contexts.ts';
import type { Work } from './stage.ts';

/** Stands in the slices that no row can reach, where a COUNT(*) of nothing must not appear. */
const ABSENT: Operator = { onBatch: () => undefined };

export class OperatorStage extends ConsumerStage {
  private operator = ABSENT;
  private readonly alarm = new Alarm(this.task);
  private readonly state = new StateStore(
    new KeyPlacement(this.task.slice, this.task.graph, this.node.distribution ?? null),
  );
  private resuming = false;
  private fired = false;
  private peakStateBytes = 0;

  override async restore(): Promise<void> {
    const { task, node, state, restored } = this;
    if (task.slice > 0 && node.inputs.every((edge) => isToFirstSlice(edge.partitioning))) return;
    const context = operatorContext(this, state, (time) => this.alarm.set(time));
    this.operator = await createOperator(
      { ...node, spec: this.passingOrigins(node.spec) },
      context,
    );
    if (!restored) return;
    const { dropped } = state.restore(await restored.images());
    if (dropped.length > 0 && !IGNORE_UNCLAIMED_STATE.read(task.graph.settings)) {
      const what = `${node.name}(${node.description})`;
      throw userError(`${what} has no use for some of its saved state: ${dropped.join(', ')}.`, {
        hint: `To start without it: SET '${IGNORE_UNCLAIMED_STATE.key}' = 'true';`,
      });
    }
    this.resuming = this.inputEnded.includes(false);
  }

  override async close(): Promise<void> {
    this.alarm.clear();
  }

  override metrics(): SliceMetrics {
    return { ...super.metrics(), stateBytes: this.state.byteSize };
  }

  protected override signs(): Signs {
    const due = this.operator.nextDue?.();
    this.measureState();
    const { fired, peakStateBytes } = this;
    return { ...super.signs(), due: Number.isFinite(due) ? due : undefined, fired, peakStateBytes };
  }

  protected override nextWork(): Work | undefined {
    if (this.resuming) return this.resume();
    if (this.alarm.take() && !this.ended)
      return run(this.operator.onClock?.(this.task.clock.now()));
    return super.nextWork();
  }

  protected onRows(batch: Batch, input: number): Work {
    return run(this.operator.onBatch(batch, input));
  }

  protected override *onWatermark(watermark: number): Work {
    this.fired ||= (this.operator.nextDue?.() ?? Infinity) <= watermark;
    yield* run(this.operator.onWatermark?.(watermark));
    this.emitWatermark(watermark - (this.operator.watermarkDelay ?? 0));
  }

  protected override onInputEnd(input: number): Work {
    this.measureState();
    return run(this.operator.onInputEnd?.(input));
  }

  protected override onEnd(): Work {
    return run(this.operator.onEnd?.());
  }

  protected override onBarrier(): Work {
    return run(this.ended ? undefined : this.operator.onBarrier?.());
  }

  protected override snapshot(final: boolean): Pick<StageSnapshot, 'image' | 'progress'> {
    return { image: final || this.state.isStateless ? [] : this.state.snapshot(), progress: null };
  }

  private measureState(): void {
    this.peakStateBytes = Math.max(this.peakStateBytes, this.state.byteSize);
  }

  /** Tells a restored operator what it knew apart from its state. */
  private *resume(): Work {
    this.resuming = false;
    for (const [input, ended] of this.inputEnded.entries())
      if (ended) yield* this.onInputEnd(input);
    yield* run(this.operator.onClock?.(this.task.clock.now()));
  }
}

function* run(steps: Steps): Work {
  if (steps) yield* steps;
}
