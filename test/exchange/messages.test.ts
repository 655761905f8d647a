/** Batches and plans come back whole from the bytes that would cross a network. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchOfRows } from '../../core/batch/batch-builder.ts';
import { readRows } from '../../core/batch/read-values.ts';
import { gatherBatch, sliceBatch } from '../../core/batch/select-rows.ts';
import { literal } from '../../core/expressions/expr.ts';
import * as types from '../../core/types/data-type.ts';
import { BatchEncoder, decodeBatch, encodeBatch } from '../../proto/batch-codec.ts';
import { Packet } from '../../proto/generated/exchange.ts';
import { Plan } from '../../proto/generated/plan.ts';
import type { JobGraph } from '../../proto/job-graph.ts';
import { decodePlan, encodePlan } from '../../proto/plan-codec.ts';

const text = fc.option(fc.string({ unit: 'grapheme' }));
const pair = types.row([
  { name: 'a', type: types.array(types.STRING) },
  { name: 'b', type: types.INT },
]);
const TYPES = [
  types.BOOLEAN,
  types.DOUBLE,
  types.BIGINT,
  types.decimal(38, 0),
  types.STRING,
  types.array(pair),
];
const row = fc.tuple(
  fc.option(fc.boolean()),
  fc.option(fc.double()),
  fc.option(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
  fc.option(fc.bigInt(-(10n ** 37n), 10n ** 37n)),
  text,
  fc.option(fc.array(fc.option(fc.tuple(fc.option(fc.array(text)), fc.option(fc.integer()))))),
);

test('any choice of rows survives a frame', () => {
  const property = fc.property(
    fc.array(row, { minLength: 1 }),
    fc.array(fc.nat()),
    (rows, picks) => {
      const whole = batchOfRows(
        TYPES,
        rows,
        rows.map((_, i) => i % 4),
      );
      const chosen = Int32Array.from(picks, (pick) => pick % rows.length);
      const batches = [
        gatherBatch(whole, chosen, chosen.length),
        sliceBatch(whole, 1, rows.length),
      ];
      const encoder = new BatchEncoder();
      const offsets = batches.map((batch) => encoder.add(batch));
      const frame = { data: encoder.finish(), elements: [] };
      const { body } = Packet.decode(
        Packet.encode({ edge: 3, body: { $case: 'frame', value: frame } }).finish(),
      );
      for (const [i, batch] of batches.entries()) {
        const decoded = decodeBatch((body!.value as typeof frame).data, offsets[i]);
        expect(readRows(decoded, TYPES)).toEqual(readRows(batch, TYPES));
        expect(decoded.kinds).toEqual(batch.kinds?.subarray(0, batch.length) ?? null);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('only the strings that a batch uses are sent', () => {
  const batch = batchOfRows([types.STRING], [['x'.repeat(10_000)], ['short']]);
  expect(encodeBatch(sliceBatch(batch, 1, 2)).length).toBeLessThan(100);
});

test('a plan keeps every kind of literal, and the difference between empty and absent', () => {
  const values = [
    null,
    false,
    -0,
    Number.NaN,
    0,
    -(10n ** 37n),
    '',
    'é',
    Uint8Array.of(0, 255),
    [[]],
  ];
  const node = { name: 'n', description: '', output: [{ name: '__proto__', type: pair }] };
  const graph: JobGraph = {
    name: 'job',
    mode: 'batch',
    parallelism: 2,
    maxParallelism: 128,
    settings: { a: '' },
    operators: [
      {
        ...node,
        id: 'a',
        spec: { kind: 'values', rows: [values] },
        inputs: [],
        changelog: 'append',
      },
      {
        ...node,
        id: 'b',
        spec: { kind: 'calc', condition: null, projections: [literal(1n, types.BIGINT)] },
        inputs: [{ from: 0, partitioning: { kind: 'hash', keys: [] } }],
        changelog: 'retract',
        distribution: [],
      },
    ],
  };
  expect(decodePlan(Plan.decode(Plan.encode(encodePlan(graph)).finish()))).toEqual(graph);
});
