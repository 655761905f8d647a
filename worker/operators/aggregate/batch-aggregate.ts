import type { Batch } from '../../../core/batch/batch.ts';
import type { AggregateSpec } from '../../../proto/operator-specs.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { Groups } from './groups.ts';

/** GROUP BY that emits only its final rows. */
export class BatchAggregate implements Operator {
  private readonly groups: Groups;

  constructor(
    private readonly spec: AggregateSpec,
    private readonly context: OperatorContext,
  ) {
    this.groups = new Groups(spec, context, context.state);
  }

  onBatch(batch: Batch): void {
    this.groups.accumulate(batch, this.groups.slotsOf(batch));
  }

  *onEnd(): Generator<void, void, void> {
    // With no keys there is one group, even of no rows.
    if (this.spec.keys.length === 0 && this.context.slice === 0) this.groups.table.findOrAdd([], 1);
    yield* this.groups.emitAll();
    this.context.state.clear();
  }
}
