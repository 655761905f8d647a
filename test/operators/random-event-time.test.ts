/**
 * Where no row is late, a query by event time gives its batch answer, however the stream is cut,
 * spread and restored. FRESHET_QUERY_SEEDS=1000-3000 runs other seeds.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Freshet, openFreshet } from '../../bench/engines.ts';
import { SeededRandom } from '../../bench/seeded-random.ts';
import { scratchFolder } from '../run-freshet.ts';

const [first, last] = (process.env.FRESHET_QUERY_SEEDS ?? '1-25').split('-').map(Number);
const SEEDS = Array.from({ length: last - first + 1 }, (_, i) => first + i);
const TABLES = ['one', 'two'];
/** In seconds: the most by which a row is behind the one before it. */
const DISORDER = 4;

/** Lines of CSV. Times repeat, but never within a key, so the order of a partition is certain. */
function randomEvents(random: SeededRandom) {
  const events = new Map<string, string>();
  for (let second = 10; second < 60; second += random.pick([0, 0, 1, 1, 2, 7])) {
    const time = `2030-01-01 00:00:${String(second - random.between(0, DISORDER)).padStart(2, '0')}`;
    const start = `${time},${random.pick(['NULL', 'a', 'a', 'b'])}`;
    if (!events.has(start)) events.set(start, random.pick(['NULL', '0', '1', '2', '2', '5']));
  }
  return [...events].map((fields) => fields.join()).join('\n');
}

/** Every relation has the time attribute ts, and k and v. Only a table's times differ within a key. */
function randomQuery(random: SeededRandom, depth: number): string {
  const table = () => random.pick(TABLES);
  const input = depth > 1 ? `(${randomQuery(random, depth - 1)})` : `(TABLE ${table()})`;
  const seconds = (...counts: number[]) => `INTERVAL '${random.pick(counts)}' SECOND`;
  const aggregate = () =>
    random.pick(['SUM(v)', 'MIN(v)', 'MAX(v)', 'COUNT(v)', 'COUNT(DISTINCT v)', 'AVG(v)']);
  const [kind, lengths] = random.pick([
    ['TUMBLE', `${seconds(3, 10)}, ${seconds(0, 1, -2)}`],
    ['HOP', `${seconds(2, 5)}, ${seconds(4, 10)}`],
    ['CUMULATE', `${seconds(2, 5)}, ${seconds(10)}`],
  ]);
  const windows = (from: string) => `${kind}(${from}, DESCRIPTOR(ts), ${lengths})`;
  const perWindow = (from: string) =>
    `SELECT window_time AS ts, k, CAST(${aggregate()} AS INT) AS v FROM ${from} GROUP BY window_start, window_end, window_time, k`;
  const over = (from: string, frame: string) =>
    `SELECT ts, k, CAST(${aggregate()} OVER (PARTITION BY k ORDER BY ts ${frame} PRECEDING) AS INT) AS v FROM ${from}`;

  return random.pick([
    () => perWindow(windows(input)),
    () => perWindow(windows(input)),
    () => perWindow(`SESSION(${input} PARTITION BY k, DESCRIPTOR(ts), ${seconds(1, 3, 6)})`),
    () => over(input, `RANGE ${random.pick(['UNBOUNDED', seconds(1, 5)])}`),
    () => over(table(), `ROWS ${random.pick(['UNBOUNDED', '1', '3'])}`),
    () => `SELECT window_time AS ts, k, v FROM ${windows(input)}
      QUALIFY ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY v DESC, k) <= 2`,
    () => `SELECT l.window_time AS ts, l.k, r.v FROM ${windows(input)} l
      ${random.pick(['', 'LEFT'])} JOIN ${windows(`TABLE ${table()}`)} r
      ON l.window_start = r.window_start AND l.window_end = r.window_end AND l.k = r.k AND l.v < r.v`,
    () => `SELECT l.ts, l.k, r.v FROM ${input} l ${random.pick(['', 'LEFT'])} JOIN ${table()} r
      ON l.k = r.k AND r.ts BETWEEN l.ts - ${seconds(0, 3)} AND l.ts + ${seconds(0, 2, 8)}`,
    () => `SELECT ts, k, v FROM ${input} UNION ALL SELECT ts, k, v FROM ${table()}`,
    () => `SELECT t AS ts, k, n AS v FROM ${table()} MATCH_RECOGNIZE (
      PARTITION BY k ORDER BY ts MEASURES MATCH_ROWTIME() AS t, SUM(A.v) AS n
      AFTER MATCH SKIP ${random.pick(['PAST LAST ROW', 'TO NEXT ROW'])}
      PATTERN (A${random.pick(['', '+', '{1,2}', '+?'])} B) WITHIN ${seconds(4, 20)} DEFINE A AS v < 5, B AS v > 1)`,
  ])();
}

let freshet: Freshet;
beforeAll(async () => {
  freshet = await openFreshet();
});
afterAll(() => freshet.close());

test.for(SEEDS)('query %i by event time gives its batch answer', async (seed) => {
  const random = new SeededRandom(Math.imul(seed, 0x2545f491));
  const folder = scratchFolder();
  for (const name of TABLES) {
    writeFileSync(join(folder, name), randomEvents(random));
    await freshet.run(`DROP TEMPORARY TABLE IF EXISTS ${name}`);
    await freshet.run(`CREATE TEMPORARY TABLE ${name} (
      ts TIMESTAMP(3), k STRING, v INT, WATERMARK FOR ts AS ts - INTERVAL '${DISORDER + 1}' SECOND
    ) WITH ('connector' = 'filesystem', 'path' = '${join(folder, name)}', 'format' = 'csv', 'csv.null-literal' = 'NULL')`);
  }
  const query = randomQuery(random, random.between(1, 3));
  const answer = async (settings: Record<string, string>) =>
    (await freshet.run(query, settings)).map((row) => row.map(String).join()).sort();

  const expected = await answer({ 'execution.runtime-mode': 'batch' });
  const ways: Record<string, string>[] = [
    {},
    { 'table.exec.batch-size': random.pick(['1', '3']), 'parallelism.default': '3' },
    { 'table.exec.batch-size': '2', 'debug.recovery-drill': String(seed) },
  ];
  for (const settings of ways) {
    await expect(answer(settings), `${JSON.stringify(settings)} ${query}`).resolves.toEqual(
      expected,
    );
  }
});
