/** FRESHET_QUERY_SEEDS=1000-3000 runs other seeds, and more of them. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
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
import { COLUMNS, QueryGenerator, randomChanges, randomRows, TABLES } from './random-queries.ts';

const [first, last] = (process.env.FRESHET_QUERY_SEEDS ?? '1-40').split('-').map(Number);
const SEEDS = Array.from({ length: last - first + 1 }, (_, i) => first + i);
const BATCH = { 'execution.runtime-mode': 'batch' };

type Rows = readonly (readonly (string | number | null)[])[];

let folder: string;
let freshet: Freshet;
let duckdb: Engine;

const linesOf = (rows: Rows) => rows.map((row) => row.map((cell) => cell ?? 'NULL').join());

async function createTable(name: string, columns: string, rows: Rows) {
  const path = join(folder, `${name}.csv`);
  writeFileSync(path, linesOf(rows).join('\n'));
  await freshet.run(`CREATE TEMPORARY TABLE ${name} (${columns})
    WITH ('connector' = 'filesystem', 'path' = '${path}', 'format' = 'csv', 'csv.null-literal' = 'NULL')`);
}

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'freshet-queries-'));
  [freshet, duckdb] = await Promise.all([openFreshet(), openDuckDb(1)]);
  const columns = COLUMNS.map((name) => `${name} INT`).join(', ');
  for (const [i, table] of TABLES.entries()) {
    const rows = randomRows(i);
    await createTable(table, columns, rows);
    await createTable(`${table}_log`, `op STRING, ${columns}`, randomChanges(rows, i));
    await freshet.run(
      `CREATE TEMPORARY VIEW changing_${table} AS SELECT * FROM FROM_CHANGELOG(input => TABLE ${table}_log)`,
    );
    await duckdb.run(`CREATE TABLE ${table} (${columns})`);
    await duckdb.run(`INSERT INTO ${table} VALUES (${linesOf(rows).join('), (')})`);
  }
});

afterAll(async () => {
  await Promise.all([freshet.close(), duckdb.close()]);
  rmSync(folder, { recursive: true });
});

const sorted = (rows: TextRow[]) => rows.map((row) => row.map(String).join()).sort();

/** The seed's first query that DuckDB can run and that gives rows: an empty answer proves little. */
async function queryFor(seed: number) {
  const generator = new QueryGenerator(seed);
  for (;;) {
    const sql = generator.next();
    const expected = await duckdb.run(sql).catch((error: Error) => {
      if (!/not (yet )?(implemented|supported)/i.test(error.message)) throw error;
      return [];
    });
    if (expected.length > 0) return { sql, expected };
  }
}

test.each(SEEDS)("query %i gives DuckDB's answer however it is run", async (seed) => {
  const { sql, expected } = await queryFor(seed);
  const check = async (settings: Record<string, string>, query = sql) => {
    const rows = await freshet
      .run(query, settings)
      .then(sorted, (error) => error.report?.stack ?? String(error));
    expect(rows, `${JSON.stringify(settings)} ${query}`).toEqual(sorted(expected));
  };
  const varied = {
    'parallelism.default': String(1 + (seed % 2)),
    'table.exec.batch-size': String([1, 3, 100][seed % 3]),
    'table.optimizer.join.broadcast-rows': String([0, 100][(seed >> 1) % 2]),
  };
  await check({ ...BATCH, 'table.optimizer.enabled': 'false' });
  await check({ ...BATCH, ...varied });

  // Over an empty stream an aggregate without keys gives no row, where a batch gives one.
  const [[plan]] = await freshet.run(`EXPLAIN ${sql}`);
  if (/GroupAggregate\((?!by )/.test(plan!)) return;
  await check({ ...varied, 'table.exec.mini-batch.enabled': String(seed % 5 === 0) });
  const withCrash = { ...varied, 'debug.recovery-drill': String(seed) };
  await check(seed % 3 === 2 ? varied : withCrash, sql.replaceAll(/\bt\d\b/g, 'changing_$&'));
});
