import type { Batch } from '../../../core/batch/batch.ts';
import type { AggregateSpec } from '../../../proto/operator-specs.ts';
import { StateStore } from '../../state/state-store.ts';
import type { Operator, OperatorContext, Steps } from '../operator.ts';
import { Groups } from './groups.ts';

/** Few enough to stay in the processor's cache. Beyond it, folding saves less than it costs. */
const MAX_GROUPS = 32_768;

/** Folds rows ahead of a shuffle. It emits all that it holds before a barrier, so it has no state. */
export class PartialAggregate implements Operator {
  private readonly scratch = new StateStore();
  private readonly groups: Groups;
  private readonly maxRows: number;
  private rows = 0;

  constructor(
    private readonly spec: AggregateSpec,
    private readonly context: OperatorContext,
  ) {
    this.groups = new Groups(spec, context, this.scratch);
    this.maxRows = context.mode === 'batch' ? Infinity : (spec.miniBatch?.size ?? 1);
  }

  onBatch(batch: Batch): Steps {
    const { groups, context } = this;
    const { miniBatch } = this.spec;
    if (this.rows === 0 && miniBatch) context.wakeAt(context.now() + miniBatch.latency);
    groups.accumulate(batch, groups.slotsOf(batch));
    this.rows += batch.length;
    if (this.rows >= this.maxRows || groups.table.size >= MAX_GROUPS) return this.flush();
  }

  onClock(): Steps {
    return this.flush();
  }

  onBarrier(): Steps {
    return this.flush();
  }

  onEnd(): Steps {
    return this.flush();
  }

  private *flush(): Generator<void, void, void> {
    yield* this.groups.emitAll();
    this.scratch.clear();
    this.rows = 0;
  }
}
