import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchOfRows } from '../../core/batch/batch-builder.ts';
import { readRows } from '../../core/batch/read-values.ts';
import * as t from '../../core/types/data-type.ts';
import { sortKeysOf } from '../../worker/state/encoding/sort-keys.ts';
import { NONE } from '../../worker/state/fields/field.ts';
import { createSlicer, KeyPlacement } from '../../worker/state/key-groups.ts';
import { RecordTree } from '../../worker/state/record-tree.ts';
import { StateStore } from '../../worker/state/state-store.ts';

const RUNS = { seed: 7, numRuns: 25 };
const KEY_TYPES = [t.STRING, t.BIGINT, t.BOOLEAN, t.array(t.STRING)];
const ROW_TYPES = [t.INT, t.STRING, t.decimal(38, 2), t.map(t.STRING, t.DOUBLE), t.STRING];

const key = fc.tuple(
  fc.constantFrom(null, '', 'a', 'twelve bytes', 'thirteen byte', 'thirteen bytes, or more'),
  fc.constantFrom(null, 0n, -(2n ** 63n)),
  fc.constantFrom(null, true),
  fc.constantFrom(null, [], ['a long enough item', null]),
);
const row = fc.tuple(
  fc.integer({ min: -5, max: 5 }),
  fc.option(fc.string({ unit: 'grapheme', maxLength: 400, size: 'max' })),
  fc.option(fc.bigInt({ min: -(10n ** 37n), max: 10n ** 37n })),
  fc.constantFrom(null, [], [['x', 1.5]]),
  fc.option(fc.string()),
);
const steps = fc.array(fc.record({ key, row, removes: fc.nat(3).map((n) => n === 0) }), {
  maxLength: 150,
  size: 'max',
});

const textOf = (value) => JSON.stringify(value, (_, v) => (typeof v === 'bigint' ? `${v}n` : v));

/** Holds, for each key, its rows in the order of their first column. */
function createSlice(slice, parallelism) {
  const state = new StateStore(new KeyPlacement(slice, { parallelism, maxParallelism: 128 }, null));
  const keys = state.keyed('keys', KEY_TYPES);
  const items = state.children('items', keys);
  const rows = items.rows('row', ROW_TYPES);
  const due = items.timers('due');
  const tree = new RecordTree('order', keys, items, (a, b) => due.timeOf(a) - due.timeOf(b));

  function apply(step) {
    const [owner] = keys.findOrAdd(batchOfRows(KEY_TYPES, [step.key]).columns, 1);
    const item = step.removes ? tree.at(owner, tree.size(owner) >> 1) : items.add(owner);
    if (!step.removes) {
      rows.write(item, rows.source(batchOfRows(ROW_TYPES, [step.row]).columns, 1), 0);
      due.set(item, step.row[0]);
      tree.insert(owner, item);
    } else if (item !== NONE) {
      tree.unlink(owner, item);
      items.remove(item);
    }
    if (tree.size(owner) === 0) keys.remove(owner);
  }

  function contents() {
    const read = (columns, length, types) => readRows({ columns, length, kinds: null }, types);
    const owners = keys.slots();
    return read(keys.keysOf(owners, owners.length), owners.length, KEY_TYPES).map((values, i) => {
      const slots = [];
      for (let item = tree.first(owners[i]); item !== NONE; item = tree.next(item)) {
        expect(tree.rankOf(item)).toBe(slots.push(item) - 1);
      }
      const columns = rows.gather(Int32Array.from(slots), slots.length);
      return [textOf(values), read(columns, slots.length, ROW_TYPES)];
    });
  }
  return { state, due, apply, contents };
}

function applyToModel(model, step) {
  const rows = model.get(textOf(step.key)) ?? [];
  if (step.removes) rows.splice(rows.length >> 1, 1);
  else rows.push(step.row);
  if (rows.length === 0) model.delete(textOf(step.key));
  else
    model.set(
      textOf(step.key),
      rows.toSorted((a, b) => a[0] - b[0]),
    );
}

test('tables hold what a Map holds, across restores at other parallelisms', () => {
  const phases = fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), steps), { maxLength: 3 });
  const property = fc.property(phases, (plan) => {
    const model = new Map();
    let images = [];
    for (const [parallelism, phase] of plan) {
      const slices = Array.from({ length: parallelism }, (_, i) => createSlice(i, parallelism));
      for (const slice of slices) slice.state.restore(images);
      const slicer = createSlicer(KEY_TYPES, { parallelism, maxParallelism: 128 });
      for (const step of phase) {
        slices[slicer(batchOfRows(KEY_TYPES, [step.key]).columns, 1)[0]].apply(step);
        applyToModel(model, step);
      }
      const held = slices.flatMap((slice) => slice.contents());
      expect(held).toHaveLength(model.size);
      expect(new Map(held)).toEqual(model);
      const times = [...model.values()].flat().map(([time]) => time);
      expect(Math.min(...slices.map(({ due }) => due.earliest))).toBe(Math.min(...times));
      images = slices.map((slice) => slice.state.snapshot());
    }
  });
  fc.assert(property, RUNS);
});

test('a restore keeps the fields that it finds by name, and tells of the others', () => {
  const open = (names) => {
    const state = new StateStore(new KeyPlacement(0, { parallelism: 1, maxParallelism: 8 }, null));
    const table = state.keyed('groups', []);
    return { state, table, fields: names.map((name) => table.numbers(name, 'f64')) };
  };
  const before = open(['count', 'least']);
  const [slot] = before.table.findOrAdd([], 1);
  before.fields[0].values[slot] = 7;

  const after = open(['total', 'count']);
  expect(after.state.restore([before.state.snapshot()])).toEqual({
    kept: ['groups.count'],
    empty: ['groups.total'],
    dropped: ['groups.least'],
  });
  expect(after.fields.map((field) => field.values[0])).toEqual([0, 7]);
});

test('sort keys order values as SQL does, in both directions', () => {
  const ascending = [
    [t.DOUBLE, [-Infinity, -2.5, -1e-300, 0, 1e-300, 7, Infinity, NaN]],
    [t.BIGINT, [-(2n ** 63n), -1n, 0n, 2n ** 31n, 2n ** 40n]],
    [t.decimal(38, 0), [-(10n ** 30n), -1n, 2n ** 63n, 10n ** 30n]],
    [t.STRING, ['', 'a', 'a\0', 'a\0b', 'ab', 'é']],
    [t.array(t.INT), [[], [null], [-1], [-1, 0], [2]]],
  ];
  for (const [type, values] of ascending) {
    const { columns, length } = batchOfRows(
      [type],
      [...values, null].map((value) => [value]),
    );
    for (const descending of [false, true]) {
      const keys = sortKeysOf([{ column: 0, descending, nullsFirst: descending }], columns, length);
      const signs = values.map((_, i) => Math.sign(keys.compare(i, i + 1)));
      expect(signs).toEqual(values.map(() => (descending ? 1 : -1)));
    }
  }
});
