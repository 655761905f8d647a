import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveAggregate } from '../../core/aggregates/registry.ts';
import { batchOfRows } from '../../core/batch/batch-builder.ts';
import { readRows } from '../../core/batch/read-values.ts';
import type { AggregateCall } from '../../core/expressions/aggregate-call.ts';
import { columnRef } from '../../core/expressions/expr.ts';
import { BIGINT, decimal, STRING } from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';
import { Accumulators } from '../../worker/operators/accumulators/accumulators.ts';
import { StateStore } from '../../worker/state/state-store.ts';

const TYPES = [BIGINT, decimal(38, 2), STRING];
const SEEDED = { seed: 7, numRuns: 25 };

function call(name: string, column: number, details: Partial<AggregateCall> = {}): AggregateCall {
  const args = [columnRef(column, TYPES[column])];
  return { name, args, type: resolveAggregate(name, args).type, distinct: false, ...details };
}

/** One group, with the given rows in it. */
function groupOf(calls: AggregateCall[], rows: Value[][], retracts: boolean) {
  const state = new StateStore();
  const table = state.keyed('groups', []);
  const accumulators = new Accumulators({ calls, state, table, retracts });
  const slot = table.findOrAdd([], 1);
  const add = (added: Value[][], kind = 0) =>
    accumulators.accumulate(
      batchOfRows(
        TYPES,
        added,
        added.map(() => kind),
      ),
      new Int32Array(added.length),
    );
  add(rows);
  const results = () =>
    readRows(
      { length: 1, columns: accumulators.results(slot, 1), kinds: null },
      calls.map(({ type }) => type),
    )[0];
  return { accumulators, slot, add, results };
}

const rows = fc.array(
  fc.tuple(
    fc.option(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
    fc.option(fc.bigInt(-(10n ** 30n), 10n ** 30n)),
    fc.option(fc.constantFrom('', 'a', 'b', 'é')),
  ),
);

test('sums are exact, whatever is added and taken back', () => {
  fc.assert(
    fc.property(rows, rows, (kept, passing) => {
      const group = groupOf([call('SUM0', 0), call('SUM0', 1)], [...passing, ...kept], true);
      group.add(passing, 3);
      const total = (column: 0 | 1) => kept.reduce((sum, row) => sum + (row[column] ?? 0n), 0n);
      expect(group.results()).toEqual([BigInt.asIntN(64, total(0)), total(1)]);
    }),
    SEEDED,
  );
});

test('merging two groups is the same as adding their rows to one, and a reset empties it', () => {
  const calls = [
    ...['COUNT', 'SUM', 'AVG', 'MIN', 'MAX'].flatMap((name) => [call(name, 0), call(name, 1)]),
    ...['MAX', 'FIRST_VALUE', 'LAST_VALUE', 'LISTAGG', 'ARRAY_AGG', 'COLLECT'].map((name) =>
      call(name, 2),
    ),
    ...['COUNT', 'LISTAGG'].map((name) => call(name, 2, { distinct: true })),
    ...['FIRST_VALUE', 'LAST_VALUE'].map((name) => call(name, 2, { ignoreNulls: false })),
  ];
  fc.assert(
    fc.property(rows, rows, fc.boolean(), (earlier, later, retracts) => {
      const target = groupOf(calls, earlier, retracts);
      const source = groupOf(calls, later, retracts);
      target.accumulators.merge(target.slot, source.accumulators, source.slot, 1);
      expect(target.results()).toEqual(groupOf(calls, [...earlier, ...later], retracts).results());
      target.accumulators.reset(target.slot[0]);
      target.add(later);
      expect(target.results()).toEqual(source.results());
    }),
    SEEDED,
  );
});
