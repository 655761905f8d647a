import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  type Engine,
  type Freshet,
  openDuckDb,
  openFreshet,
  type TextRow,
} from '../../bench/engines.ts';
import { writeTables } from '../../bench/tpch/generate.ts';
import { duckdbViews, flinkTables, readQueries } from '../../bench/tpch/schema.ts';

const SCALE = 0.01;
/** At so small a scale, most seeds leave some query without rows. */
const SEED = 12;

let folder: string;
let freshet: Freshet;
let duckdb: Engine;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'freshet-tpch-'));
  writeTables(folder, SCALE, SEED);
  [freshet, duckdb] = await Promise.all([
    openFreshet({ 'execution.runtime-mode': 'batch' }),
    openDuckDb(1),
  ]);
  for (const sql of flinkTables(folder)) await freshet.run(sql);
  for (const sql of duckdbViews(folder)) await duckdb.run(sql);
});

afterAll(async () => {
  await Promise.all([freshet.close(), duckdb.close()]);
  rmSync(folder, { recursive: true });
});

const isNumber = (cell: string | null) => cell !== null && /^-?\d+(\.\d+)?$/.test(cell);

/** DuckDB divides in floating point, where Flink rounds a DECIMAL to six places. */
function approximately(rows: TextRow[]) {
  return rows.map((row) =>
    row.map((cell) => (isNumber(cell) ? expect.closeTo(Number(cell), 5) : cell)),
  );
}

test.each(readQueries().map((query, i) => ({ ...query, parallelism: String(1 + (i % 2)) })))(
  "$name gives DuckDB's rows, in its order",
  async ({ sql, parallelism }) => {
    const expected = await duckdb.run(sql);
    expect(expected.flat().some((cell) => cell !== null)).toBe(true);
    const rows = await freshet.run(sql, { 'parallelism.default': parallelism });
    const actual = rows.map((row) => row.map((cell) => (isNumber(cell) ? Number(cell) : cell)));
    expect(actual).toEqual(approximately(expected));
  },
);
