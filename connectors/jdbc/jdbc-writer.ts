/** Writes each flush as one transaction of statements that hold many rows. */
import type { Field } from '../../core/types/data-type.ts';
import type { ConnectorContext, SinkWriter } from '../connector.ts';
import { BufferedWriter, type Changes } from '../databases/buffered-writer.ts';
import type { Cells } from '../databases/cells.ts';
import { columnsNamed } from '../databases/keyed-lookup.ts';
import { literalsOf } from './dialect.ts';
import type { RemoteTable } from './remote-table.ts';

/** Well within MySQL's `max_allowed_packet`, and PostgreSQL's stack for a list of keys. */
const MAX_STATEMENT_LENGTH = 512 * 1024;
const MAX_STATEMENT_ROWS = 1024;

export async function openJdbcWriter(
  remote: RemoteTable,
  context: ConnectorContext,
): Promise<SinkWriter<Changes>> {
  const doing = `write to ${remote.title}`;
  await remote.connect();
  const apply = (changes: Changes): Promise<void> =>
    remote.use(async (connection) => {
      await connection.query('BEGIN', doing);
      for (const sql of statementsOf(remote, changes)) await connection.query(sql, doing);
      await connection.query('COMMIT', doing);
    });
  const target = { zone: remote.zone, apply, close: () => remote.close() };
  return new BufferedWriter(target, remote.table, remote.options, context);
}

function* statementsOf(remote: RemoteTable, { removals, rows }: Changes): Generator<string> {
  const { dialect, table } = remote;
  const namesOf = (columns: readonly Field[]): string[] =>
    columns.map(({ name }) => dialect.quoteName(name));
  const keys = columnsNamed(table, table.primaryKey);
  for (const list of tupleLists(remote, removals, keys)) {
    yield `DELETE FROM ${remote.name} WHERE (${namesOf(keys).join(', ')}) IN (${list})`;
  }
  const others = table.columns.filter((column) => !keys.includes(column));
  const upsert = keys.length > 0 ? dialect.onConflict(namesOf(keys), namesOf(others)) : '';
  for (const list of tupleLists(remote, rows, table.columns)) {
    yield `INSERT INTO ${remote.name} (${namesOf(table.columns).join(', ')}) VALUES ${list} ${upsert}`;
  }
}

function* tupleLists(
  { dialect }: RemoteTable,
  rows: readonly Cells[],
  columns: readonly Field[],
): Generator<string> {
  let list = '';
  let count = 0;
  for (const cells of rows) {
    list += `${count++ > 0 ? ', ' : ''}(${literalsOf(dialect, cells, columns)})`;
    if (count < MAX_STATEMENT_ROWS && list.length < MAX_STATEMENT_LENGTH) continue;
    yield list;
    [list, count] = ['', 0];
  }
  if (count > 0) yield list;
}
