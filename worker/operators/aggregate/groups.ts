import { pick } from '../../../core/batch/select-rows.ts';
import type { Batch, Column } from '../../../core/batch/batch.ts';
import type { AggregateSpec } from '../../../proto/operator-specs.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import type { StateStore } from '../../state/state-store.ts';
import { Accumulators } from '../accumulators/accumulators.ts';
import type { OperatorContext } from '../operator.ts';

/** The groups of a GROUP BY, each with its accumulators. */
export class Groups {
  readonly table: KeyedTable;
  readonly accumulators: Accumulators;

  constructor(
    private readonly spec: AggregateSpec,
    private readonly context: OperatorContext,
    state: StateStore,
  ) {
    const [{ types, changelog }] = context.inputs;
    const { keys, calls, callIds } = spec;
    const table = state.keyed('groups', pick(types, keys));
    const retracts = changelog !== 'append';
    this.table = table;
    this.accumulators = new Accumulators({
      calls,
      callIds,
      state,
      table,
      retracts,
      userFunctions: context.userFunctions,
    });
  }

  keyColumns({ columns }: Batch): Column[] {
    return pick(columns, this.spec.keys);
  }

  slotsOf(batch: Batch): Int32Array {
    return this.table.findOrAdd(this.keyColumns(batch), batch.length);
  }

  accumulate(batch: Batch, slots: Int32Array, signs?: Int32Array): void {
    if (this.spec.phase !== 'final') return this.accumulators.accumulate(batch, slots, signs);
    this.accumulators.addPartials(batch.columns.slice(this.spec.keys.length), slots, batch.length);
  }

  /** Inserts a row for each group, a batch at each step. */
  *emitAll(): Generator<void, void, void> {
    const { table, accumulators, context } = this;
    const all = table.slots();
    for (let from = 0; from < all.length; from += context.batchSize) {
      const slots = all.subarray(from, from + context.batchSize);
      const { length } = slots;
      const values =
        this.spec.phase === 'partial'
          ? accumulators.partialsOf(slots, length)
          : accumulators.results(slots, length);
      context.emit({ length, columns: [...table.keysOf(slots, length), ...values], kinds: null });
      yield;
    }
  }

  remove(slot: number): void {
    this.accumulators.release(slot);
    this.table.remove(slot);
  }
}
