/** DuckDB reads what Freshet writes, and the reverse. */
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, expect, test, vi } from 'vitest';
import { localFileSystem } from '../../connectors/filesystem/local-file-system.ts';
import { inferSchema } from '../../connectors/registry.ts';
import * as types from '../../core/types/data-type.ts';
import type { DataType } from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';
import {
  contextOf,
  fieldsOf,
  folderWith,
  readTable,
  tableOf,
  writeTable,
} from './run-connectors.ts';

const { array, BIGINT, INT, map, row, STRING } = types;
const duck = await DuckDBInstance.create(':memory:', {
  threads: '1',
  autoinstall_known_extensions: 'false',
});
const connection = await duck.connect();
afterAll(() => duck.closeSync());

/** A type, a value of it, and the same value in DuckDB's SQL. */
const SAMPLES: [DataType, Value, string][] = [
  [types.BOOLEAN, true, 'true'],
  [types.TINYINT, -128, '(-128)::TINYINT'],
  [types.SMALLINT, 32_767, '32767::SMALLINT'],
  [INT, -5, '-5'],
  [BIGINT, 2n ** 63n - 1n, '9223372036854775807'],
  [types.FLOAT, 0.5, '0.5::FLOAT'],
  [types.DOUBLE, 1e300, '1e300'],
  [types.decimal(5, 2), -12_345n, '-123.45'],
  [types.decimal(18, 1), 10n ** 18n - 1n, '99999999999999999.9'],
  [
    types.decimal(38, 10),
    1n - 10n ** 38n,
    `'-${'9'.repeat(28)}.${'9'.repeat(10)}'::DECIMAL(38, 10)`,
  ],
  [STRING, 'naïve 🚲', "'naïve 🚲'"],
  [types.BYTES, Uint8Array.of(0, 255), "'\\x00\\xFF'::BLOB"],
  [types.DATE, -1, "DATE '1969-12-31'"],
  [types.time(3), 3_600_001, "TIME '01:00:00.001'"],
  [types.timestamp(3), -1, "TIMESTAMP_MS '1969-12-31 23:59:59.999'"],
  [types.timestamp(6), 1_000_001_000n, "TIMESTAMP '1970-01-01 00:00:01.000001'"],
  [types.timestamp(9), 1_700_000_000_123_456_789n, "TIMESTAMP_NS '2023-11-14 22:13:20.123456789'"],
  [types.timestampLtz(6), 3_600_000_001_000n, "TIMESTAMPTZ '1970-01-01 02:00:00.000001+01'"],
  [array(array(INT)), [[1, null], [], null], '[[1, NULL], [], NULL]'],
  [
    map(INT, array(STRING)),
    [
      [2, ['x']],
      [1, null],
    ],
    "MAP {2: ['x'], 1: NULL}",
  ],
  [array(row(fieldsOf({ a: INT, b: STRING }))), [[1, null], null], '[{a: 1, b: NULL::TEXT}, NULL]'],
];
const COLUMNS = Object.fromEntries(SAMPLES.map(([type], i) => [`c${i}`, type]));
const ROWS = [SAMPLES.map(([, value]) => value), SAMPLES.map(() => null)];
const QUERY = `SELECT ${SAMPLES.map(([, , sql], i) => `${sql} AS c${i}`).join()}
  UNION ALL SELECT ${SAMPLES.map(() => 'NULL').join()}`;

async function writtenByDuck(query, options = '') {
  const path = join(folderWith(), 'data.parquet');
  await connection.run(`COPY (${query}) TO '${path}' (FORMAT parquet${options})`);
  return path;
}

test.each(['SNAPPY', 'GZIP', 'BROTLI', 'UNCOMPRESSED'])(
  'DuckDB reads every type, packed as %s',
  async (codec) => {
    const path = folderWith();
    await writeTable(
      tableOf(COLUMNS, { path, format: 'parquet', 'parquet.compression': codec }),
      ROWS,
    );
    const rowsOf = async (query) => (await connection.runAndReadAll(query)).getRowsJson();
    expect(await rowsOf(`FROM read_parquet('${path}/part-*')`)).toEqual(await rowsOf(QUERY));
  },
);

test.each(['snappy', 'gzip', 'zstd', 'brotli', 'lz4_raw', 'snappy, PARQUET_VERSION v2'])(
  "DuckDB's file of every type is read, packed as %s",
  async (codec) => {
    const path = await writtenByDuck(
      `SELECT t.* FROM range(50) r, (${QUERY}) t ORDER BY r.range, c0`,
      `, COMPRESSION ${codec}`,
    );
    const rows = await readTable(tableOf(COLUMNS, { path, format: 'parquet' }));
    expect(rows).toEqual(Array.from({ length: 50 }, () => ROWS).flat());
  },
);

test('a table with no columns takes those of the file', async () => {
  const path = await writtenByDuck(QUERY);
  const inferred = await inferSchema({ connector: 'filesystem', format: 'parquet', path });
  expect(inferred?.columns).toEqual(fieldsOf(COLUMNS));
});

test('columns go by name and are widened, and what does not fit is refused', async () => {
  const uuid = '123e4567-e89b-12d3-a456-426614174000';
  const path = await writtenByDuck(
    `SELECT 300 AS "N", 18446744073709551615::UBIGINT AS u, '${uuid}'::UUID AS id, {x: 1} AS r`,
  );
  const read = (columns) => readTable(tableOf(columns, { path, format: 'parquet' }));
  expect(
    await read({
      id: STRING,
      u: types.decimal(22, 1),
      n: BIGINT,
      added: INT,
      r: row(fieldsOf({ y: INT })),
    }),
  ).toEqual([[uuid, (2n ** 64n - 1n) * 10n, 300n, null, [null]]]);
  await expect(read({ n: types.TINYINT })).rejects.toThrow(
    'data.parquet: Column n holds a number too large for TINYINT.',
  );
  await expect(read({ r: INT })).rejects.toThrow(
    'Column r is declared as INT, but is stored as ROW<',
  );
});

test('only the bytes of the columns that are read are fetched', async () => {
  const path = await writtenByDuck(
    'SELECT (range % 2)::INT AS n, md5(range::TEXT) AS s FROM range(10000)',
  );
  const table = tableOf({ n: INT, s: STRING }, { path, format: 'parquet' });
  const reads = vi.spyOn(localFileSystem, 'read');
  expect(await readTable(table, contextOf(), table.columns.slice(0, 1))).toHaveLength(10_000);
  const fetched = reads.mock.calls.reduce((sum, [, start, end]) => sum + end - start, 0);
  reads.mockRestore();
  expect(fetched).toBeLessThan((await localFileSystem.stat(path))!.size / 20);
});
