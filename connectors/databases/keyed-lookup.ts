/** Lookups in a database: each batch asks once for its distinct keys that are not cached. */
import { BatchBuilder } from '../../core/batch/batch-builder.ts';
import { readRow } from '../../core/batch/read-values.ts';
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { TimeZone } from '../../core/values/time-zone.ts';
import type { ConnectorContext, Lookup } from '../connector.ts';
import { type Cells, cellOf } from './cells.ts';
import { cachePolicyOf, type LookupOptions } from './database-options.ts';
import { LookupCache, type Rows } from './lookup-cache.ts';
import { withRetries } from './retries.ts';

export interface KeyedRows {
  readonly keys: readonly Field[];
  readonly columns: readonly Field[];
  /** That in which the cells of keys are written. */
  readonly zone: TimeZone;
  /** The rows of each key. */
  fetch(keys: readonly Cells[]): Promise<readonly Rows[]>;
  close(): Promise<void>;
}

export function columnsNamed(table: ConnectorTable, names: readonly string[]): Field[] {
  return names.flatMap((name) => table.columns.filter((column) => column.name === name));
}

export function keyedLookup(
  store: KeyedRows,
  options: LookupOptions,
  context: ConnectorContext,
): Lookup {
  const policy = cachePolicyOf(options);
  const cache = policy && new LookupCache(policy);
  const keyTypes = store.keys.map(({ type }) => type);

  async function rowsOf(keys: ReadonlyMap<string, Cells>): Promise<Map<string, Rows>> {
    const now = context.now();
    const found = new Map<string, Rows>();
    const missing: [string, Cells][] = [];
    for (const [id, key] of keys) {
      const rows = cache?.get(id, now);
      if (rows) found.set(id, rows);
      else missing.push([id, key]);
    }
    if (missing.length === 0) return found;
    const fetch = (): Promise<readonly Rows[]> => store.fetch(missing.map(([, key]) => key));
    const fetched = await withRetries(options['lookup.max-retries'], context.signal, fetch);
    for (const [i, [id]] of missing.entries()) {
      found.set(id, fetched[i]);
      cache?.set(id, fetched[i], now);
    }
    cache?.trim(now);
    return found;
  }

  return {
    async find(batch) {
      const keys = new Map<string, Cells>();
      const ids = Array.from({ length: batch.length }, (_, row) => {
        const key = readRow(batch, keyTypes, row).map((value, i) =>
          cellOf(value, keyTypes[i], store.zone),
        );
        const id = JSON.stringify(key);
        keys.set(id, key);
        return id;
      });
      const found = await rowsOf(keys);
      const rows = new BatchBuilder(store.columns.map(({ type }) => type));
      const owners: number[] = [];
      for (const [owner, id] of ids.entries()) {
        for (const row of found.get(id) ?? []) {
          rows.appendRow(row);
          owners.push(owner);
        }
      }
      return { rows: rows.finish(), owners: Int32Array.from(owners) };
    },
    close: () => store.close(),
  };
}
