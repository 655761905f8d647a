import { expect, test } from 'vitest';
import { decodeBitmap, encodeBitmap } from '../../core/values/bitmap.ts';

const every = (step, count) => Array.from({ length: count }, (_, i) => i * step);

test.each([
  ['no members', [], 8],
  ['the longest list', every(2, 4096), 16 + 8192],
  ['bits', every(2, 20_000), 16 + 8192],
  ['runs in four containers', every(1, 200_000), 5 + 4 * 8 + 4 * 6],
])('a bitmap of %s is read back whole', (_, members, size) => {
  const bytes = encodeBitmap([...members.toReversed(), ...members]);
  expect(bytes).toHaveLength(size);
  expect([...decodeBitmap(bytes)]).toEqual(members);
  expect(() => decodeBitmap(bytes.subarray(0, -1))).toThrow('not a Roaring bitmap');
});
