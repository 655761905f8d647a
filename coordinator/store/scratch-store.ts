import { MemoryStore } from './memory-store.ts';
import type { Entry, Key, Store, Version } from './store.ts';

/** Reads another store, and keeps its own writes in memory. The other is never changed. */
export class ScratchStore implements Store {
  private readonly copy = new MemoryStore();
  /** By parent key: the copying of its entries, which comes before their first use. */
  private readonly copied = new Map<string, Promise<unknown>>();

  constructor(private readonly original: Store) {}

  async get<T>(key: Key): Promise<Entry<T> | undefined> {
    await this.load(key.slice(0, -1));
    return this.copy.get(key);
  }

  async list<T>(parent: Key): Promise<Entry<T>[]> {
    await this.load(parent);
    return this.copy.list(parent);
  }

  async compareAndSet(
    key: Key,
    expected: Version | null,
    value: unknown,
  ): Promise<Version | undefined> {
    await this.load(key.slice(0, -1));
    return this.copy.compareAndSet(key, expected, value);
  }

  async delete(key: Key, expected?: Version): Promise<boolean> {
    await this.load(key.slice(0, -1));
    return this.copy.delete(key, expected);
  }

  async close(): Promise<void> {}

  private load(parent: Key): Promise<unknown> {
    const name = JSON.stringify(parent);
    const loading =
      this.copied.get(name) ??
      this.original
        .list(parent)
        .then((entries) =>
          Promise.all(entries.map(({ key, value }) => this.copy.compareAndSet(key, null, value))),
        );
    this.copied.set(name, loading);
    return loading;
  }
}
