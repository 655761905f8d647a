/**
 * The durable memory of a coordinator: catalogs, job records and checkpoint pointers. Every write
 * names the version that it replaces, so of two writers who read the same version exactly one
 * succeeds. That is also the fence: keep an epoch in the value that it guards, and check it in
 * `update`.
 */

import { FreshetError } from '../../core/errors/freshet-error.ts';

/** A path of one or more parts. A part is any text. */
export type Key = readonly string[];

/** Opaque, and never given twice to one key, even after a delete. */
export type Version = string;

export interface Entry<T> {
  readonly key: Key;
  readonly value: T;
  readonly version: Version;
}

/** The store's server cannot be used just now. A write that ends so may or may not have been made. */
export class StoreAwayError extends FreshetError {}

/** Values are whatever survives JSON. `T` is the caller's word for what it wrote there. */
export interface Store {
  get<T>(key: Key): Promise<Entry<T> | undefined>;
  /** The entries whose keys are `parent` and one more part, in no particular order. */
  list<T>(parent: Key): Promise<Entry<T>[]>;
  /**
   * Writes if the key is at version `expected`, or is absent and `expected` is null. Gives the new
   * version, or undefined if nothing was written.
   */
  compareAndSet(key: Key, expected: Version | null, value: unknown): Promise<Version | undefined>;
  /** Tells whether it removed the entry: it does not if `expected` is given and is out of date. */
  delete(key: Key, expected?: Version): Promise<boolean>;
  close(): Promise<void>;
}

/**
 * Replaces a value with `change` of it, starting again whenever another writer came between.
 * `change` may throw, or give undefined, to write nothing. Gives what was written.
 */
export async function update<T>(
  store: Store,
  key: Key,
  change: (current: T | undefined) => T | undefined,
): Promise<T | undefined> {
  for (;;) {
    const entry = await store.get<T>(key);
    const next = change(entry?.value);
    if (next === undefined) return undefined;
    if (await store.compareAndSet(key, entry?.version ?? null, next)) return next;
  }
}
