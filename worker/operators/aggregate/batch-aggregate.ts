import type { Batch } from '../../../core/batch/batch.ts';
import { gatherBatch } from '../../../core/batch/select-rows.ts';
import type { AggregateSpec } from '../../../proto/operator-specs.ts';
import { NONE } from '../../state/fields/field.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { mustPartition, Partitions } from '../spill/partitions.ts';
import { Groups } from './groups.ts';

/**
 * GROUP BY that emits only its final rows. Once memory is short it finishes the groups that it has,
 * and puts the rows of all others aside for later.
 */
export class BatchAggregate implements Operator {
  private readonly groups: Groups;
  private later: Partitions | undefined;

  constructor(
    private readonly spec: AggregateSpec,
    private readonly context: OperatorContext,
  ) {
    this.groups = new Groups(spec, context, context.state);
  }

  onBatch(batch: Batch): void {
    const { groups, context, spec } = this;
    if (this.later) return this.sortOut(batch, this.later);
    groups.accumulate(batch, groups.slotsOf(batch));
    if (mustPartition(context, spec.keys)) this.later = new Partitions(context, [spec.keys]);
  }

  *onEnd(): Generator<void, void, void> {
    // With no keys there is one group, even of no rows.
    if (this.spec.keys.length === 0 && this.context.slice === 0) this.groups.table.findOrAdd([], 1);
    yield* this.groups.emitAll();
    this.context.state.reset();
    yield* this.later?.replay((context) => new BatchAggregate(this.spec, context), [0]) ?? [];
  }

  private sortOut(batch: Batch, later: Partitions): void {
    const { groups } = this;
    const slots = groups.table.find(groups.keyColumns(batch), batch.length);
    const rows = slots.map((_, row) => row);
    const known = rows.filter((row) => slots[row] !== NONE);
    const others = rows.filter((row) => slots[row] === NONE);
    const knownSlots = known.map((row) => slots[row]);
    if (known.length > 0) groups.accumulate(gatherBatch(batch, known, known.length), knownSlots);
    if (others.length > 0) later.add(gatherBatch(batch, others, others.length), 0);
  }
}
