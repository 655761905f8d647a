import { gatherBatch } from '../../../core/batch/select-rows.ts';
import type { ReplicateSpec } from '../../../proto/operator-specs.ts';
import { numbersOf } from '../accumulators/number-columns.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { repeatRows } from './repeat-rows.ts';

export function createReplicate({ times }: ReplicateSpec, context: OperatorContext): Operator {
  return {
    *onBatch(batch) {
      const rest = { ...batch, columns: batch.columns.toSpliced(times, 1) };
      const counts = numbersOf(batch.columns[times], batch.length);
      for (const { rows, length } of repeatRows(counts, context.batchSize)) {
        context.emit(gatherBatch(rest, rows, length));
        yield;
      }
    },
  };
}
