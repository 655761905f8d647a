import { expect, test } from 'vitest';
import { type Store, update } from '../../coordinator/store/store.ts';

/** What every store must do. `open` gives two clients of one new, empty store. */
export function storeContract(open: () => Promise<[Store, Store]>) {
  test('a write needs the version that it replaces', async () => {
    const [store, other] = await open();
    const first = await store.compareAndSet(['a'], null, { n: 1 });
    expect(await other.compareAndSet(['a'], null, { n: 2 })).toBeUndefined();
    const second = await other.compareAndSet(['a'], first!, { n: 3 });
    expect(await store.compareAndSet(['a'], first!, { n: 4 })).toBeUndefined();
    expect(await store.get(['a'])).toEqual({ key: ['a'], value: { n: 3 }, version: second });
  });

  test('a version does not come back after a delete', async () => {
    const [store] = await open();
    const first = await store.compareAndSet(['a'], null, 1);
    expect(await store.delete(['a'], first)).toBe(true);
    expect(await store.delete(['a'])).toBe(false);
    expect(await store.compareAndSet(['a'], first!, 2)).toBeUndefined();
    await store.compareAndSet(['a'], null, 1);
    expect(await store.delete(['a'], first)).toBe(false);
    expect(await store.delete(['a'])).toBe(true);
    expect(await store.get(['a'])).toBeUndefined();
  });

  test('a list holds the children of a key and nothing deeper', async () => {
    const [store] = await open();
    for (const key of [['a'], ['a', 'x'], ['a', 'y'], ['a', 'x', 'deep'], ['ab', 'z']]) {
      await store.compareAndSet(key, null, key.join('/'));
    }
    expect((await store.list(['a'])).map(({ value }) => String(value)).sort()).toEqual([
      'a/x',
      'a/y',
    ]);
    expect(await store.list(['missing'])).toEqual([]);
  });

  test('any text is a part of a key', async () => {
    const [store] = await open();
    const parts = [
      '',
      '.',
      '..',
      '../up',
      'a/b',
      'a:b',
      '*',
      'T',
      't',
      't.json',
      '表',
      'x'.repeat(999),
    ];
    for (const part of parts) await store.compareAndSet(['p', part], null, part);
    const entries = await store.list(['p']);
    expect(entries.map(({ key }) => key[1]).sort()).toEqual(parts.toSorted());
    for (const part of parts) expect((await store.get(['p', part]))?.value).toBe(part);
  });

  test('of writers who race to create a key, exactly one succeeds', async () => {
    const clients = await open();
    const versions = await Promise.all(
      [0, 1, 2, 3].map((n) => clients[n % 2].compareAndSet(['a'], null, n)),
    );
    expect(versions.filter(Boolean)).toHaveLength(1);
    expect((await clients[0].get(['a']))?.value).toBe(versions.findIndex(Boolean));
  });

  test('no update is lost between two clients', async () => {
    const clients = await open();
    const counted = await Promise.all(
      Array.from({ length: 10 }, (_, n) => update<number>(clients[n % 2], ['n'], (v = 0) => v + 1)),
    );
    expect(new Set(counted).size).toBe(10);
    expect((await clients[1].get(['n']))?.value).toBe(10);
  });
}
