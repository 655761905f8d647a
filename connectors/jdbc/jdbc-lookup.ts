/** Joins a batch of keys with the table in the database, which so decides what is equal. */
import type { ScanRequest } from '../../core/tables/connector-table.ts';
import type { Value } from '../../core/types/value.ts';
import type { ConnectorContext, Lookup } from '../connector.ts';
import type { Cells } from '../databases/cells.ts';
import { columnsNamed, keyedLookup } from '../databases/keyed-lookup.ts';
import { rowReader } from '../databases/row-reader.ts';
import { keyRows } from './dialect.ts';
import type { RemoteTable } from './remote-table.ts';

const KEYS_PER_QUERY = 1024;

export async function openJdbcLookup(
  remote: RemoteTable,
  { columns }: ScanRequest,
  keyNames: readonly string[],
  context: ConnectorContext,
): Promise<Lookup> {
  const keys = columnsNamed(remote.table, keyNames);
  const doing = `look rows up in ${remote.title}`;
  await remote.probe([...columns, ...keys], doing);
  const readRow = rowReader(columns, remote.zone, (record) => context.reject(record));
  const selected = [...remote.selectList(columns), 'k.n'].join(', ');
  const condition = keys.map((key, i) => `${remote.column(key)} = k.k${i}`).join(' AND ');

  async function fetch(wanted: readonly Cells[]): Promise<Value[][][]> {
    const found = wanted.map((): Value[][] => []);
    for (let first = 0; first < wanted.length; first += KEYS_PER_QUERY) {
      const some = wanted.slice(first, first + KEYS_PER_QUERY);
      const asked = keyRows(remote.dialect, remote.source, keys, some);
      const sql = `SELECT ${selected} FROM (${asked}) k JOIN ${remote.source} ON ${condition}`;
      for (const cells of await remote.use((connection) => connection.query(sql, doing))) {
        const values = readRow(cells, `Table ${remote.title}`);
        if (values) found[first + Number(cells[columns.length])].push(values);
      }
    }
    return found;
  }

  const store = { keys, columns, zone: remote.zone, fetch, close: () => remote.close() };
  return keyedLookup(store, remote.options, context);
}
