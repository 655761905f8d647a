/**
 * Times the 22 TPC-H queries over CSV files in batch mode, beside DuckDB and, given the address of
 * its SQL Gateway, Flink. Every engine first runs the first query once, untimed, to warm up.
 *
 *   npm run build && npx jiti bench/tpch/run.ts [--scale 0.1] [--parallelism 2] [--flink URL] [q1 ...]
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Engine, openDuckDb, openFreshet, openGateway } from '../engines.ts';
import { writeTables } from './generate.ts';
import { duckdbViews, flinkTables, readQueries } from './schema.ts';

const { values: flags, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: 'string', default: '0.1' },
    parallelism: { type: 'string', default: '2' },
    flink: { type: 'string' },
  },
});

async function secondsFor(engine: Engine, sql: string): Promise<number> {
  const start = performance.now();
  await engine.run(sql);
  return (performance.now() - start) / 1000;
}

function printRow(label: string, cells: readonly string[]): void {
  console.log(label.padEnd(16) + cells.map((cell) => cell.padStart(10)).join(''));
}

const folder = mkdtempSync(join(tmpdir(), 'freshet-tpch-'));
const settings = { 'execution.runtime-mode': 'batch', 'parallelism.default': flags.parallelism };
const engines = new Map<string, Engine>();
try {
  writeTables(folder, Number(flags.scale));
  engines.set('Freshet', await openFreshet(settings));
  engines.set('DuckDB', await openDuckDb(Number(flags.parallelism)));
  if (flags.flink) engines.set('Flink', await openGateway(flags.flink, settings));

  const queries = readQueries().filter(({ name }) => chosen.length === 0 || chosen.includes(name));
  for (const [name, engine] of engines) {
    for (const sql of (name === 'DuckDB' ? duckdbViews : flinkTables)(folder))
      await engine.run(sql);
    await engine.run(queries[0].sql);
  }
  printRow('seconds', [...engines.keys()]);
  const products = [...engines].map(() => 1);
  for (const { name, sql } of queries) {
    const times: number[] = [];
    for (const engine of engines.values()) times.push(await secondsFor(engine, sql));
    for (const [i, time] of times.entries()) products[i] *= time;
    printRow(
      name,
      times.map((time) => time.toFixed(2)),
    );
  }
  printRow(
    'geometric mean',
    products.map((product) => (product ** (1 / queries.length)).toFixed(2)),
  );
} finally {
  await Promise.all([...engines.values()].map((engine) => engine.close()));
  rmSync(folder, { recursive: true, force: true });
}
