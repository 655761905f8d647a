/** Picks the cheapest operator that can keep the best rows. */
import type { DeduplicateSpec, RankSpec, SortSpec } from '../../../proto/operator-specs.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { byArrival, byOrder, byTime } from './contests.ts';
import { EarliestRow } from './earliest-row.ts';
import { KeepOne } from './keep-one.ts';
import { RisingRows } from './rising-rows.ts';
import { RowNumbers } from './row-numbers.ts';
import { Sort } from './sort.ts';
import { TiedRanks } from './tied-ranks.ts';

export function createRank(spec: RankSpec, context: OperatorContext): Operator {
  const emitsChanges = context.mode === 'streaming';
  if (spec.function !== 'ROW_NUMBER') return new TiedRanks(spec, context, emitsChanges);
  if (spec.risingKey) return new RisingRows(spec, context, true);
  if (spec.from !== 1 || spec.to !== 1 || context.inputs[0].changelog !== 'append') {
    return new RowNumbers(spec, context, emitsChanges);
  }
  return new KeepOne(
    {
      keys: spec.partition,
      ttl: spec.ttl,
      emitsRank: spec.emitsRank,
      miniBatch: null,
      firstStays: spec.order.length === 0,
      skipsEqual: false,
      timed: false,
      contest: (table) => byOrder(table, spec.order),
    },
    context,
  );
}

export function createDeduplicate(spec: DeduplicateSpec, context: OperatorContext): Operator {
  const { keys, keep, rowtime, miniBatch, ttl } = spec;
  const timed = rowtime !== null;
  if (timed && keep === 'first' && context.changelog === 'append') {
    return new EarliestRow(spec, rowtime, context);
  }
  return new KeepOne(
    {
      keys,
      ttl,
      emitsRank: false,
      miniBatch,
      firstStays: !timed && keep === 'first',
      skipsEqual: !timed,
      timed,
      contest: (table) => (timed ? byTime(table, rowtime, keep) : byArrival(table, keep)),
    },
    context,
  );
}

/** With a limit, or rows that may be taken back, a sort is a top-N that waits for the end. */
export function createSort(spec: SortSpec, context: OperatorContext): Operator {
  const { order, offset, limit } = spec;
  if (limit === null && context.inputs[0].changelog === 'append') return new Sort(spec, context);
  const rank: RankSpec = {
    kind: 'rank',
    function: 'ROW_NUMBER',
    partition: [],
    order,
    from: offset + 1,
    to: limit === null ? null : offset + limit,
    emitsRank: false,
    ttl: 0,
  };
  return new RowNumbers(rank, context, false);
}
