import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { FileStore } from '../../coordinator/store/file-store.ts';
import { MemoryStore } from '../../coordinator/store/memory-store.ts';
import { storeContract } from './store-contract.ts';

function newRoot() {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-store-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, 'store');
}

describe('in memory', () => {
  storeContract(async () => {
    const store = new MemoryStore();
    return [store, store];
  });
});

describe('in files', () => {
  storeContract(async () => {
    const root = newRoot();
    return [new FileStore(root), new FileStore(root)];
  });

  test('only the owner can read an entry', async () => {
    const root = newRoot();
    await new FileStore(root).compareAndSet(['a', 'b'], null, 'a password');
    const modes = ['', 'a', 'a/b.json'].map((path) => statSync(join(root, path)).mode & 0o777);
    expect(modes).toEqual([0o700, 0o700, 0o600]);
  });

  test('the lock of a process that died is broken', async () => {
    const root = newRoot();
    const holder = [spawnSync('true').pid, Date.now() + 3_600_000, 'id', hostname()].join('+');
    mkdirSync(join(root, '.lock'), { recursive: true });
    writeFileSync(join(root, '.lock', holder), '');
    expect(await new FileStore(root).compareAndSet(['a'], null, 1)).toBeDefined();
  });

  test('a damaged file is named, and is not written over', async () => {
    const root = newRoot();
    const store = new FileStore(root);
    await store.compareAndSet(['a'], null, 1);
    writeFileSync(join(root, 'a.json'), '{"key": [');
    await expect(store.compareAndSet(['a'], null, 2)).rejects.toThrow(/a\.json is damaged/);
  });
});
