import type { Value } from '../../core/types/value.ts';
import type { CachePolicy } from './database-options.ts';

export type Rows = readonly (readonly Value[])[];

interface Entry {
  readonly rows: Rows;
  readonly writtenAt: number;
  usedAt: number;
}

/** The rows of the keys that were used last. A key with no rows weighs as much as one row. */
export class LookupCache {
  /** From the least recently used on. */
  private readonly entries = new Map<string, Entry>();
  private weight = 0;

  constructor(private readonly policy: CachePolicy) {}

  get(key: string, now: number): Rows | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.forget(key);
    if (this.hasExpired(entry, now)) return undefined;
    entry.usedAt = now;
    this.keep(key, entry);
    return entry.rows;
  }

  set(key: string, rows: Rows, now: number): void {
    this.forget(key);
    if (rows.length > 0 || this.policy.keepsMisses) {
      this.keep(key, { rows, writtenAt: now, usedAt: now });
    }
  }

  /** Forgets what is past the limits. */
  trim(now: number): void {
    for (const [key, entry] of this.entries) {
      if (this.weight <= this.policy.maxRows && !this.hasExpired(entry, now)) return;
      this.forget(key);
    }
  }

  private hasExpired({ writtenAt, usedAt }: Entry, now: number): boolean {
    return now - writtenAt >= this.policy.afterWrite || now - usedAt >= this.policy.afterAccess;
  }

  private keep(key: string, entry: Entry): void {
    this.entries.set(key, entry);
    this.weight += entry.rows.length || 1;
  }

  private forget(key: string): void {
    const entry = this.entries.get(key);
    if (entry) this.weight -= entry.rows.length || 1;
    this.entries.delete(key);
  }
}
