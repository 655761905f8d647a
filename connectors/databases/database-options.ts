/** The options that every connector with lookups or buffered writes shares, under Flink's names. */
import { userError } from '../../core/errors/freshet-error.ts';
import { type OptionValues, option } from '../../core/options/option.ts';
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import { SINK_PARALLELISM } from '../define-connector.ts';

export const LOOKUP_OPTIONS = {
  'lookup.cache': option.choice(
    'none',
    'partial',
  )({
    doc: 'Whether each slice keeps the rows that it has found. Unset, it does if a limit is set.',
  }),
  'lookup.partial-cache.max-rows': option.int({
    aliases: ['lookup.cache.max-rows'],
    doc: 'Past this many rows, the keys that were used longest ago are forgotten.',
  }),
  'lookup.partial-cache.expire-after-write': option.duration({
    aliases: ['lookup.cache.ttl'],
    doc: 'How long a key is kept after it was fetched.',
  }),
  'lookup.partial-cache.expire-after-access': option.duration({
    doc: 'How long a key is kept after it was last used.',
  }),
  'lookup.partial-cache.cache-missing-key': option.boolean({
    default: 'true',
    aliases: ['lookup.cache.caching-missing-key'],
    doc: 'Whether it is also kept that a key has no rows.',
  }),
  'lookup.max-retries': option.count({
    default: '3',
    doc: 'How often a lookup is repeated after a lost connection.',
  }),
};

export const WRITE_OPTIONS = {
  'sink.buffer-flush.max-rows': option.count({
    default: '100',
    doc: 'Rows are written once this many wait; 0 for no such limit.',
  }),
  'sink.buffer-flush.interval': option.duration({
    default: '1 s',
    doc: 'The longest that a row waits; 0 for no such limit.',
  }),
  'sink.max-retries': option.count({
    default: '3',
    doc: 'How often a write is repeated after a lost connection or a deadlock.',
  }),
  'sink.delivery-guarantee': option.choice(
    'at-least-once',
    'exactly-once',
  )({
    default: 'at-least-once',
    doc: '`exactly-once` keeps changes in the checkpoint, and writes them once it is complete. It needs a primary key.',
  }),
  'sink.parallelism': SINK_PARALLELISM,
};

export type LookupOptions = OptionValues<typeof LOOKUP_OPTIONS>;
export type WriteOptions = OptionValues<typeof WRITE_OPTIONS>;

/** A limit that is not set is Infinity. */
export interface CachePolicy {
  readonly maxRows: number;
  readonly afterWrite: number;
  readonly afterAccess: number;
  readonly keepsMisses: boolean;
}

/** Null for no cache. */
export function cachePolicyOf(options: LookupOptions): CachePolicy | null {
  const limits = {
    maxRows: options['lookup.partial-cache.max-rows'] ?? Infinity,
    afterWrite: options['lookup.partial-cache.expire-after-write'] ?? Infinity,
    afterAccess: options['lookup.partial-cache.expire-after-access'] ?? Infinity,
  };
  if (options['lookup.cache'] === 'none' || limits.maxRows <= 0) return null;
  if (Object.values(limits).some(Number.isFinite)) {
    return { ...limits, keepsMisses: options['lookup.partial-cache.cache-missing-key'] };
  }
  if (options['lookup.cache'] === undefined) return null;
  throw userError("'lookup.cache' = 'PARTIAL' needs a limit.", {
    hint: "Set 'lookup.partial-cache.max-rows' or 'lookup.partial-cache.expire-after-write'.",
  });
}

export function checkWriteOptions(options: WriteOptions, table: ConnectorTable): void {
  if (options['sink.delivery-guarantee'] !== 'exactly-once' || table.primaryKey.length > 0) return;
  throw userError(`Table ${table.name.name} needs a PRIMARY KEY to be written exactly once.`, {
    hint: 'A write may be repeated after a crash, and only a key makes that harmless.',
  });
}
