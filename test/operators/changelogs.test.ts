import { describe, test } from 'vitest';
import { columnRef } from '../../core/expressions/expr.ts';
import type { Changelog } from '../../core/tables/connector-table.ts';
import { BIGINT, INT, STRING } from '../../core/types/data-type.ts';
import type {
  AggregateSpec,
  DeduplicateSpec,
  JoinSpec,
  OperatorSpec,
  RankSpec,
} from '../../proto/operator-specs.ts';
import { expectChangelog, type Subject } from './changelog-table.ts';

const SALE = [STRING, INT];

function overSales(
  spec: OperatorSpec,
  input: Changelog,
  changelog: Changelog = 'retract',
): Subject {
  return { spec, inputs: [{ types: SALE, changelog: input }], outputTypes: SALE, changelog };
}

function byShop(name: string, details: Partial<AggregateSpec> = {}, changelog?: Changelog) {
  const calls = [{ name, args: [columnRef(1, INT)], type: INT, distinct: name === 'SUM' }];
  const spec: AggregateSpec = {
    kind: 'aggregate',
    keys: [0],
    calls,
    phase: 'complete',
    miniBatch: null,
    ttl: 0,
    ...details,
  };
  return overSales(spec, 'retract', changelog);
}

describe('GROUP BY', () => {
  test('a deleted group leaves nothing behind, even across a restore', () =>
    expectChangelog(
      byShop('MAX'),
      `
      +I north 5 | +I north 5
      +I north 7 | -U north 5, +U north 7
      restore    |
      -D north 7 | -U north 7, +U north 5
      -D north 5 | -D north 5
      records 0  |
    `,
    ));

  test('upserts have no UPDATE_BEFORE', () =>
    expectChangelog(
      byShop('SUM', {}, 'upsert'),
      `
      +I north 5 | +I north 5
      +I north 2 | +U north 7
      -D north 5 | +U north 2
      -D north 2 | -D north 2
    `,
    ));

  test('a group lives for its TTL after its last row', () =>
    expectChangelog(
      byShop('SUM', { ttl: 100 }),
      `
      +I north 5 | +I north 5
      clock 60   |
      +I north 2 | -U north 5, +U north 7
      restore    |
      clock 159  |
      records 3  |            # the group and its two distinct values
      clock 160  |
      records 0  |
      -D north 2 |            # what has expired cannot be taken back
      +I north 1 | +I north 1
    `,
    ));

  test('a mini-batch ends at its size, its latency or a barrier', () =>
    expectChangelog(
      byShop('SUM', { miniBatch: { size: 3, latency: 50 } }),
      `
      +I north 5 |
      +I south 1 |
      +I north 2 | +I north 7, +I south 1
      clock 30   |
      -D south 1 |
      clock 79   |
      clock 80   | -D south 1
      +I north 1 |
      restore    | -U north 7, +U north 8
      +I east 4  |
      -D east 4  |
      end        |            # it came and went unseen
    `,
    ));
});

describe('join', () => {
  function leftJoin(leftTtl: number, rightTtl: number): Subject {
    const spec: JoinSpec = {
      kind: 'join',
      type: 'left',
      left: { keys: [0], ttl: leftTtl },
      right: { keys: [0], ttl: rightTtl },
      nullSafe: [false],
      condition: null,
      test: null,
      build: 'right',
      emitted: [1, 3],
    };
    const input = { types: SALE, changelog: 'retract' } as const;
    return { spec, inputs: [input, input], outputTypes: [INT, INT], changelog: 'retract' };
  }

  test('padding goes with the first partner and returns after the last', () =>
    expectChangelog(
      leftJoin(0, 0),
      `
      +I north 1       | +I 1 null
      right +I north 7 | -D 1 null, +I 1 7
      right +I north 8 | +I 1 8
      restore          |
      right -D north 7 | -D 1 7
      right -U north 8 | -U 1 8, +I 1 null
      -U north 1       | -D 1 null
      records 0        |
    `,
    ));

  test('each side has a TTL of its own', () =>
    expectChangelog(
      leftJoin(100, 200),
      `
      right +I north 7 |
      +I north 1       | +I 1 7
      clock 100        |
      right +I north 8 |
      clock 200        |
      +I north 2       | +I 2 8
      clock 300        |
      records 0        |
    `,
    ));

  test('nothing is stored for an input that has ended', () =>
    expectChangelog(
      leftJoin(0, 0),
      `
      right +I north 7 |
      end right        |
      +I north 1       | +I 1 7
      +I south 2       | +I 2 null
      -D north 1       | -D 1 7
      records 2        |
    `,
    ));
});

describe('top-N', () => {
  function top(details: Partial<RankSpec>, input: Changelog): Subject {
    const order = [{ column: 1, descending: true, nullsFirst: false }];
    const spec: RankSpec = {
      kind: 'rank',
      function: 'ROW_NUMBER',
      partition: [],
      order,
      from: 1,
      to: 2,
      emitsRank: true,
      ttl: 0,
      ...details,
    };
    return { ...overSales(spec, input), outputTypes: [...SALE, BIGINT] };
  }

  test('RANK moves whole ties', () =>
    expectChangelog(
      top({ function: 'RANK' }, 'retract'),
      `
      +I a 5 | +I a 5 1
      +I b 5 | +I b 5 1
      +I c 4 |
      +I d 9 | -U a 5 1, +U a 5 2, -U b 5 1, +U b 5 2, +I d 9 1
      restore |
      -D a 5 | -D a 5 2
      -D d 9 | -D d 9 1, -U b 5 2, +U b 5 1, +I c 4 2
    `,
    ));

  test('an append stream keeps only its top, and only for its TTL', () =>
    expectChangelog(
      top({ ttl: 10 }, 'append'),
      `
      +I a 5    | +I a 5 1
      +I b 4    | +I b 4 2
      +I c 3    |
      +I d 6    | -U a 5 1, +U d 6 1, -U b 4 2, +U a 5 2
      records 3 |
      clock 10  |
      +I c 3    | +I c 3 1
    `,
    ));

  test('a rising row that was forgotten comes back by its update', () =>
    expectChangelog(
      top({ risingKey: [0] }, 'upsert'),
      `
      +I a 2 | +I a 2 1
      +I b 2 | +I b 2 2
      +I c 1 |
      +U c 3 | -U a 2 1, +U c 3 1, -U b 2 2, +U a 2 2
      restore |
      +U a 4 | -U c 3 1, +U a 4 1, -U a 2 2, +U c 3 2
    `,
    ));
});

describe('deduplication', () => {
  const spec: DeduplicateSpec = {
    kind: 'deduplicate',
    keys: [0],
    keep: 'first',
    rowtime: null,
    miniBatch: null,
    ttl: 0,
  };

  test('a key is new again after its TTL, however often it was seen', () =>
    expectChangelog(
      overSales({ ...spec, ttl: 100 }, 'append', 'append'),
      `
      +I north 1 | +I north 1
      clock 99   |
      +I north 2 |
      clock 100  |
      +I north 3 | +I north 3
    `,
    ));

  test('a mini-batch emits only the last row of each key', () =>
    expectChangelog(
      overSales({ ...spec, keep: 'last', miniBatch: { size: 3, latency: 50 } }, 'append'),
      `
      +I north 1 |
      +I south 2 |
      +I north 3 | +I north 3, +I south 2
      +I north 4 |
      +I south 2 |
      end        | -U north 3, +U north 4
    `,
    ));
});

test('upserts are normalized, and a delete needs only its key', () =>
  expectChangelog(
    overSales({ kind: 'normalize', keys: [0], condition: null, ttl: 0 }, 'upsert'),
    `
    +U north 1    | +I north 1
    +U north 1    |
    restore       |
    +I north 2    | -U north 1, +U north 2
    -D north null | -D north 2
    -D north null |
    records 0     |
  `,
  ));

test('a retraction that was overtaken does not delete its replacement', () =>
  expectChangelog(
    overSales({ kind: 'upsertMaterialize', keys: [0], ttl: 0 }, 'retract', 'upsert'),
    `
    +I north 1 | +I north 1
    +U north 2 | +U north 2
    -U north 1 |
    +U north 3 | +U north 3
    restore    |
    -D north 3 | +U north 2
    -D north 2 | -D north 2
    records 0  |
  `,
  ));
