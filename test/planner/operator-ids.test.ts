/** An edit to a job must leave the ids of its unchanged state alone, and change all the others. */
import { beforeAll, expect, test } from 'vitest';
import { startLocalEngine } from '../../api/local-engine.ts';
import { compileJob } from '../../coordinator/session/compile-job.ts';
import { parseStatement } from '../../coordinator/sql/parse.ts';
import { MemoryStore } from '../../coordinator/store/memory-store.ts';
import type { JobGraph } from '../../proto/job-graph.ts';

let plan: (sql: string, settings?: Record<string, string>) => Promise<JobGraph>;

beforeAll(async () => {
  const engine = await startLocalEngine({ store: new MemoryStore() });
  const session = engine.sql.openSession();
  for (const table of [
    "sales (shop STRING, item STRING, amount INT) WITH ('connector' = 'datagen')",
    "returns (shop STRING, item STRING, amount INT) WITH ('connector' = 'datagen')",
    "sums (shop STRING, total INT) WITH ('connector' = 'blackhole')",
    "peaks (shop STRING, peak INT) WITH ('connector' = 'blackhole')",
  ]) {
    await session.execute(`CREATE TEMPORARY TABLE ${table}`).ready;
  }
  plan = async (sql, settings = {}) => {
    const { definitions } = await session.state.scopeFor(parseStatement(sql));
    return compileJob({ sql, settings, definitions });
  };
  return () => engine.close();
});

async function idsOf(kind: string, sql: string, settings?: Record<string, string>) {
  const { operators } = await plan(sql, settings);
  expect(new Set(operators.map(({ id }) => id)).size).toBe(operators.length);
  return operators.filter(({ spec }) => spec.kind === kind).map(({ id }) => id);
}

const SUMS = 'INSERT INTO sums SELECT shop, SUM(amount) FROM sales GROUP BY shop';

test.each([
  [
    'a new filter',
    `INSERT INTO sums SELECT shop, SUM(amount) FROM sales WHERE item <> 'tea' GROUP BY shop`,
  ],
  [
    'a new projection',
    'INSERT INTO sums SELECT UPPER(shop), SUM(amount) * 2 FROM sales GROUP BY shop',
  ],
  [
    'new names',
    'INSERT INTO sums SELECT s, SUM(n) FROM (SELECT amount AS n, shop AS s FROM sales) GROUP BY s',
  ],
  [
    'a new aggregate',
    'INSERT INTO sums SELECT shop, MAX(amount) + SUM(amount) FROM sales GROUP BY shop',
  ],
  [
    'a new sink',
    `EXECUTE STATEMENT SET BEGIN INSERT INTO peaks SELECT shop, MAX(amount) FROM sales GROUP BY shop; ${SUMS}; END`,
  ],
])('an aggregate, its source and its sink keep their ids after %s', async (_, edited) => {
  for (const kind of ['source', 'aggregate', 'sink']) {
    const [id] = await idsOf(kind, SUMS);
    expect(await idsOf(kind, edited)).toContain(id);
  }
});

test('an accumulator keeps its id beside a new one', async () => {
  const callIds = async (sql: string) =>
    (await plan(sql)).operators.flatMap(({ spec }) =>
      spec.kind === 'aggregate' ? spec.callIds : [],
    );
  const [sum] = await callIds('SELECT shop, SUM(amount) FROM sales GROUP BY shop');
  const edited = await callIds(
    'SELECT shop, COUNT(item), SUM(amount), SUM(amount + 1) FROM sales GROUP BY shop',
  );
  expect(edited.map((id) => id === sum)).toEqual([false, true, false]);
});

test('two phases keep the state of one', async () => {
  const settings = { 'parallelism.default': '2', 'table.exec.mini-batch.enabled': 'true' };
  const [, final] = await idsOf('aggregate', SUMS, settings);
  expect([final]).toEqual(await idsOf('aggregate', SUMS));
});

test.each([
  ['another key', 'INSERT INTO sums SELECT item, SUM(amount) FROM sales GROUP BY item'],
  [
    'a key computed otherwise',
    'INSERT INTO sums SELECT LOWER(shop), SUM(amount) FROM sales GROUP BY LOWER(shop)',
  ],
  ['another table', 'INSERT INTO sums SELECT shop, SUM(amount) FROM returns GROUP BY shop'],
])('an aggregate with %s gets another id', async (_, edited) => {
  expect(await idsOf('aggregate', edited)).not.toEqual(await idsOf('aggregate', SUMS));
});

test('a join keeps its id only while it stores the same columns', async () => {
  const join = (items: string, where = '') =>
    idsOf('join', `SELECT ${items} FROM sales s JOIN returns r ON s.item = r.item ${where}`);
  const before = await join('s.shop, r.amount');
  expect(await join('r.amount + 1, s.shop', 'WHERE s.amount > 3')).toEqual(before);
  expect(await join('s.shop, r.shop')).not.toEqual(before);
});

test('ids are those that savepoints already hold', async () => {
  expect((await plan(SUMS)).operators.map(({ id }) => id)).toMatchInlineSnapshot(`
    [
      "source-75bcbc1241aa",
      "aggregate-946e983ae7f9@20d3fe",
      "sink-20d3feeece20",
    ]
  `);
});
