import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MaterializedTable } from '../../cli/sql/views/kept-rows.ts';
import { RowKind } from '../../core/batch/batch.ts';

const steps = fc.array(
  fc.record({
    action: fc.constantFrom('insert', 'update', 'delete'),
    at: fc.nat(),
    value: fc.nat(1e9),
  }),
  { maxLength: 60 },
);

test('a materialized table is what a plain list would be, wherever pages end', () => {
  const property = fc.property(steps, (script) => {
    const table = new MaterializedTable(Infinity);
    const list: string[] = [];
    const send = (kind, value) => {
      table.add([{ kind, values: [value] }]);
      table.slice(0, 1);
    };
    for (const [i, { action, at, value }] of script.entries()) {
      const [row, index] = [`${i} ${value}`, at % list.length];
      if (action === 'insert' || list.length === 0) {
        send(RowKind.INSERT, row);
        list.push(row);
      } else if (action === 'delete') send(RowKind.DELETE, list.splice(index, 1)[0]);
      else {
        send(RowKind.UPDATE_BEFORE, list.splice(index, 1, row)[0]);
        send(RowKind.UPDATE_AFTER, row);
      }
    }
    expect(table.slice(0, 100).map(({ values }) => values[0])).toEqual(list);
  });
  fc.assert(property, { seed: 1 });
});

test('past its limit it lets the oldest rows go, and a retraction of one of those takes no other', () => {
  const table = new MaterializedTable(2);
  table.add(['a', 'b', 'b', 'c'].map((value) => ({ kind: RowKind.INSERT, values: [value] })));
  table.add([{ kind: RowKind.DELETE, values: ['a'] }]);
  expect(table.slice(0, 9).map(({ values }) => values[0])).toEqual(['b', 'c']);
});
