import { expect, test } from 'vitest';
import { LiveTable } from '../../web/editor/results/live-table.ts';

const KINDS = { '+I': 'INSERT', '-U': 'UPDATE_BEFORE', '+U': 'UPDATE_AFTER', '-D': 'DELETE' };

function after(pages: string[], capacity?: number) {
  const table = new LiveTable([], capacity);
  for (const page of pages) {
    table.apply(
      page
        .split(' ')
        .map((change) => ({ kind: KINDS[change.slice(0, 2)], fields: [change.slice(2)] })),
    );
  }
  table.settle();
  return table.rows().join(' ');
}

test('an updated row keeps its place, even when a page ends within the update', () => {
  expect(after(['+Ia +Ib -Ua', '+Uc'])).toBe('c b');
});

test('a retraction takes one of several equal rows, with or without a row to follow it', () => {
  expect(after(['+Ia +Ia +Ia +Ib -Da -Ua +Ic -Ub'])).toBe('a c');
});

test('the oldest rows make room, and a change to one of those harms no other', () => {
  expect(after(['+Ia +Ib +Ic', '-Da -Ub +Ud'], 2)).toBe('d c');
});
