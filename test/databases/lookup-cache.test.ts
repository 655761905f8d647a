import { expect, test } from 'vitest';
import { LookupCache } from '../../connectors/databases/lookup-cache.ts';

const cacheWith = (limits) =>
  new LookupCache({
    maxRows: Infinity,
    afterWrite: Infinity,
    afterAccess: Infinity,
    keepsMisses: true,
    ...limits,
  });

test('past its rows, it forgets the keys that were used longest ago', () => {
  const cache = cacheWith({ maxRows: 3 });
  cache.set('two', [[1], [2]], 0);
  cache.set('miss', [], 0);
  cache.get('two', 0);
  cache.set('one', [[3]], 0);
  cache.trim(0);
  expect(['two', 'miss', 'one'].map((key) => cache.get(key, 0)?.length)).toEqual([2, undefined, 1]);
});

test('use keeps a key alive, but not past its age', () => {
  const cache = cacheWith({ afterAccess: 10, afterWrite: 25 });
  for (const key of ['used', 'idle']) cache.set(key, [[1]], 0);
  expect([9, 18, 25].map((now) => cache.get('used', now)?.length)).toEqual([1, 1, undefined]);
  expect(cache.get('idle', 10)).toBeUndefined();
});

test('a miss is kept only on request', () => {
  const cache = cacheWith({ keepsMisses: false });
  cache.set('miss', [], 0);
  expect(cache.get('miss', 0)).toBeUndefined();
});
