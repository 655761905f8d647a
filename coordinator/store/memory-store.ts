import type { Entry, Key, Store, Version } from './store.ts';

/** Lasts as long as the object. Values go through JSON, as they do in every other store. */
export class MemoryStore implements Store {
  /** By the key's parent, then by its last part. */
  private readonly folders = new Map<string, Map<string, Entry<string>>>();
  private writes = 0;

  async get<T>(key: Key): Promise<Entry<T> | undefined> {
    const entry = this.find(key);
    return entry && decode(entry);
  }

  async list<T>(parent: Key): Promise<Entry<T>[]> {
    return Array.from(this.folders.get(JSON.stringify(parent))?.values() ?? [], decode<T>);
  }

  async compareAndSet(
    key: Key,
    expected: Version | null,
    value: unknown,
  ): Promise<Version | undefined> {
    if ((this.find(key)?.version ?? null) !== expected) return undefined;
    const [parent, last] = split(key);
    const version = String(++this.writes);
    const folder = this.folders.get(parent) ?? new Map<string, Entry<string>>();
    this.folders.set(parent, folder.set(last, { key, version, value: JSON.stringify(value) }));
    return version;
  }

  async delete(key: Key, expected?: Version): Promise<boolean> {
    if (expected !== undefined && this.find(key)?.version !== expected) return false;
    const [parent, last] = split(key);
    const folder = this.folders.get(parent);
    const removed = folder?.delete(last) ?? false;
    if (folder?.size === 0) this.folders.delete(parent);
    return removed;
  }

  async close(): Promise<void> {}

  private find(key: Key): Entry<string> | undefined {
    const [parent, last] = split(key);
    return this.folders.get(parent)?.get(last);
  }
}

function split(key: Key): [parent: string, last: string] {
  return [JSON.stringify(key.slice(0, -1)), key[key.length - 1]];
}

function decode<T>(entry: Entry<string>): Entry<T> {
  return { ...entry, value: JSON.parse(entry.value) as T };
}
