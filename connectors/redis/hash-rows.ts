/** A row is a hash with a field for each column that is not NULL, under the prefix and its key. */
import type { ChainableCommander } from 'ioredis';
import { pick } from '../../core/batch/select-rows.ts';
import { userError } from '../../core/errors/freshet-error.ts';
import type { ConnectorTable, ScanRequest } from '../../core/tables/connector-table.ts';
import type { Field } from '../../core/types/data-type.ts';
import { isBinary } from '../../core/types/families.ts';
import { UTC } from '../../core/values/time-zone.ts';
import type { ConnectorContext, Lookup, SinkWriter } from '../connector.ts';
import { BufferedWriter, type Changes, keyPositionsOf } from '../databases/buffered-writer.ts';
import { bytesOf, type Cell, type Cells, cellOf, cellOfBytes } from '../databases/cells.ts';
import { columnsNamed, keyedLookup } from '../databases/keyed-lookup.ts';
import type { Rows } from '../databases/lookup-cache.ts';
import { rowReader } from '../databases/row-reader.ts';
import { RedisConnection } from './redis-connection.ts';
import type { RedisOptions } from './redis-options.ts';

/** Where there are several parts, their own colons are escaped, so that two keys never meet. */
function redisKey(options: RedisOptions, key: Cells): string {
  const parts = key.length === 1 ? key : key.map((part) => part?.replace(/[\\:]/g, '\\$&'));
  return options['key-prefix'] + parts.join(':');
}

function fieldCell(hash: Readonly<Record<string, Buffer>>, { name, type }: Field): Cell {
  if (!Object.hasOwn(hash, name)) return null;
  return isBinary(type) ? cellOfBytes(hash[name]) : hash[name].toString();
}

export async function openRedisLookup(
  options: RedisOptions,
  table: ConnectorTable,
  { columns }: ScanRequest,
  keyNames: readonly string[],
  context: ConnectorContext,
): Promise<Lookup> {
  const { primaryKey } = table;
  const lacking = primaryKey.find((name) => !keyNames.includes(name));
  if (lacking !== undefined) {
    throw userError(`A lookup in the redis table ${table.name.name} needs its whole primary key.`, {
      hint: `Add an equality on ${lacking} to ON.`,
    });
  }
  const keys = columnsNamed(table, keyNames);
  const primaryPositions = primaryKey.map((name) => keyNames.indexOf(name));
  const keyOf = (key: Cells): string => redisKey(options, pick(key, primaryPositions));
  const read = [...columns, ...keys];
  const readRow = rowReader(read, UTC, (record) => context.reject(record));

  /** The primary key is taken from the Redis key, since others' hashes may lack its fields. */
  function rowsOf(key: Cells, hash: Readonly<Record<string, Buffer>>): Rows {
    if (Object.keys(hash).length === 0) return [];
    const cells = read.map((column) =>
      primaryKey.includes(column.name)
        ? key[keyNames.indexOf(column.name)]
        : fieldCell(hash, column),
    );
    const values = readRow(cells, `Redis key ${keyOf(key)}`);
    if (!values) return [];
    const matches = keys.every(
      ({ type }, i) => cellOf(values[columns.length + i], type, UTC) === key[i],
    );
    return matches ? [values.slice(0, columns.length)] : [];
  }

  const connection = await RedisConnection.open(options);
  async function fetch(wanted: readonly Cells[]): Promise<Rows[]> {
    const hashes = await connection.run(`look rows of ${table.name.name} up`, (client) =>
      wanted.reduce((commands, key) => commands.hgetallBuffer(keyOf(key)), client.pipeline()),
    );
    return wanted.map((key, i) => rowsOf(key, hashes[i] as Record<string, Buffer>));
  }
  const store = { keys, columns, zone: UTC, fetch, close: () => connection.close() };
  return keyedLookup(store, options, context);
}

export async function openRedisWriter(
  options: RedisOptions,
  table: ConnectorTable,
  context: ConnectorContext,
): Promise<SinkWriter<Changes>> {
  const keyPositions = keyPositionsOf(table);
  const ttl = options['sink.ttl'];

  /** Fields that are no column of the table stay as they are. */
  function put(commands: ChainableCommander, cells: Cells): void {
    const key = redisKey(options, pick(cells, keyPositions));
    const fields = table.columns.flatMap(({ name, type }, i) => {
      const cell = cells[i];
      return cell === null ? [] : [name, isBinary(type) ? bytesOf(cell) : cell];
    });
    commands.hset(key, ...fields);
    const nulls = table.columns.filter((_, i) => cells[i] === null).map(({ name }) => name);
    if (nulls.length > 0) commands.hdel(key, ...nulls);
    if (ttl) commands.pexpire(key, Math.ceil(ttl));
  }

  const connection = await RedisConnection.open(options);
  async function apply({ removals, rows }: Changes): Promise<void> {
    await connection.run(`write rows of ${table.name.name}`, (client) => {
      const commands = client.multi();
      for (const key of removals) commands.del(redisKey(options, key));
      for (const cells of rows) put(commands, cells);
      return commands;
    });
  }
  const target = { zone: UTC, apply, close: () => connection.close() };
  return new BufferedWriter(target, table, options, context);
}
