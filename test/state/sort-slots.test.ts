import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchOfRows } from '../../core/batch/batch-builder.ts';
import { INT, STRING } from '../../core/types/data-type.ts';
import { sortKeysOf } from '../../worker/state/encoding/sort-keys.ts';
import { sortSlots } from '../../worker/state/sort-slots.ts';
import { StateStore } from '../../worker/state/state-store.ts';

test('slots are sorted by their keys, and equals keep their order', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '\0', 'shared prefix'), maxLength: 3 });
  const row = fc.tuple(fc.option(text), fc.option(fc.integer({ min: -2, max: 2 })));
  const order = [0, 1].map((column) => ({ column, descending: column === 1, nullsFirst: true }));
  fc.assert(
    fc.property(fc.array(row, { maxLength: 600, size: 'max' }), (rows) => {
      const keys = sortKeysOf(order, batchOfRows([STRING, INT], rows).columns, rows.length);
      const state = new StateStore();
      const table = state.children('rows', state.keyed('whole', []));
      const field = table.bytes('order');
      for (const i of rows.keys())
        field.set(table.add(0), keys.view, keys.offsets[i], keys.lengthOf(i));
      const slots = table.slots();
      sortSlots(slots, field);
      expect([...slots]).toEqual([...rows.keys()].sort((a, b) => keys.compare(a, b)));
    }),
    { seed: 3, numRuns: 30 },
  );
});
