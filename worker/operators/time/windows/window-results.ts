import type { Column } from '../../../../core/batch/batch.ts';
import { gatherBatch } from '../../../../core/batch/select-rows.ts';
import type { AggregateCall } from '../../../../core/expressions/aggregate-call.ts';
import { BIGINT, notNull } from '../../../../core/types/data-type.ts';
import type { WindowAggregateSpec } from '../../../../proto/time-operator-specs.ts';
import type { RecordTable } from '../../../state/record-table.ts';
import type { StateStore } from '../../../state/state-store.ts';
import { Accumulators } from '../../accumulators/accumulators.ts';
import { numbersOf } from '../../accumulators/number-columns.ts';
import type { OperatorContext } from '../../operator.ts';
import { WallClock } from './wall-clock.ts';

const COUNT_ROWS: AggregateCall = {
  name: 'COUNT',
  args: [],
  type: notNull(BIGINT),
  distinct: false,
};

export interface ClosedWindows {
  readonly keys: readonly Column[];
  readonly results: readonly Column[];
  readonly starts: Float64Array;
  readonly ends: Float64Array;
}

/**
 * What every window aggregate shares: its accumulators and its output. Over updating input it also
 * counts rows, since a window whose rows were all taken back gives none.
 */
export class WindowResults {
  readonly wall: WallClock;
  private readonly retracts: boolean;

  constructor(
    private readonly spec: WindowAggregateSpec,
    private readonly context: OperatorContext,
  ) {
    this.wall = new WallClock(spec.time, context.settings);
    this.retracts = context.inputs[0].changelog !== 'append';
  }

  accumulatorsOn(table: RecordTable, state: StateStore = this.context.state): Accumulators {
    const { spec, retracts } = this;
    const calls = retracts ? [...spec.calls, COUNT_ROWS] : spec.calls;
    const merges = ['hop', 'cumulate', 'session'].includes(spec.window.kind);
    const { userFunctions } = this.context;
    return new Accumulators({
      calls,
      callIds: spec.callIds,
      state,
      table,
      retracts,
      merges,
      userFunctions,
    });
  }

  emit({ keys, results, starts, ends }: ClosedWindows): void {
    const { context, spec } = this;
    const { length } = ends;
    const windows = this.wall.windowColumns(starts, ends, context.outputTypes);
    const columns = [...keys, ...results.slice(0, spec.calls.length), ...windows];
    const batch = { length, columns, kinds: null };
    if (!this.retracts) return context.emit(batch);
    const counts = numbersOf(results[spec.calls.length], length);
    const present = Int32Array.from(counts.keys()).filter((row) => counts[row] > 0);
    context.emit(gatherBatch(batch, present, present.length));
  }
}
