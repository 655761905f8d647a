import { sliceBatch } from '../../../core/batch/select-rows.ts';
import type { LimitSpec } from '../../../proto/operator-specs.ts';
import type { Operator, OperatorContext } from '../operator.ts';

export function createLimit({ offset, limit }: LimitSpec, context: OperatorContext): Operator {
  const end = limit === null ? Infinity : offset + limit;
  const whole = context.state.keyed('limit', []);
  const seen = whole.numbers('seen', 'f64');
  return {
    onBatch(batch) {
      const [slot] = whole.findOrAdd([], 1);
      const before = seen.values[slot];
      seen.values[slot] += batch.length;
      const from = Math.max(offset - before, 0);
      const to = Math.min(end - before, batch.length);
      if (from < to) context.emit(sliceBatch(batch, from, to));
      if (seen.values[slot] >= end) context.satisfied();
    },
  };
}
