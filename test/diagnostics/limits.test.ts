import { expect, onTestFinished, test } from 'vitest';
import { Planners } from '../../coordinator/cluster/planning/planners.ts';
import { oneTo, startEngine } from '../jobs/running-jobs.ts';

const nested = (times: number, wrap: (inner: string) => string, core: string) =>
  oneTo(times).reduce(wrap, core);
const doubling = oneTo(40).map(
  (i) => `c${i} AS (SELECT a FROM c${i - 1} UNION ALL SELECT a FROM c${i - 1})`,
);

test.each([
  ['length', `SELECT '${'x'.repeat(4e6)}'`, 'at most 4000000 characters'],
  ['nesting', `SELECT ${'('.repeat(1e4)}1`, 'nested more than 100 levels'],
  ['chained operators', `SELECT 1${' + 1'.repeat(501)}`, 'more than 500 operators'],
  [
    'chains within chains',
    `SELECT ${nested(40, (x) => `(${x}${' + a'.repeat(400)})`, 'a')} FROM (VALUES (1)) t (a)`,
    /nested|deep/,
  ],
  [
    'a repeated CASE operand',
    `SELECT ${nested(30, (x) => `CASE ${x} WHEN 1 THEN 2 WHEN 2 THEN 1 END`, '1')}`,
    'over 500000 terms',
  ],
  [
    'a repeated BETWEEN operand',
    `SELECT ${nested(30, (x) => `(${x} BETWEEN TRUE AND TRUE)`, '(RAND() > 0)')}`,
    'over 500000 terms',
  ],
  [
    'WITH queries that double',
    `WITH c0 AS (SELECT 1 AS a), ${doubling.join(', ')} SELECT * FROM c40`,
    'over 5000 tables',
  ],
])('a statement past the limit on %s is refused', async (_, sql, message) => {
  const { run } = await startEngine();
  await expect(run(sql)).rejects.toThrow(message);
});

test('constants that would run away are left to the job, which can be cancelled', async () => {
  const { run, session } = await startEngine();
  const query = `SELECT REGEXP_EXTRACT('${'a'.repeat(60)}', '((a+)+\\1)+b', 1)`;
  const [[plan]] = await run(
    `EXPLAIN ${query}, REPEAT(REPEAT('ab', 99999), 99999), REPEAT('ab', 2)`,
  );
  expect(plan).toMatch(/REGEXP_EXTRACT\(.*REPEAT\(REPEAT\(.*'abab'/);
  const operation = session.execute(query);
  await operation.started;
  await operation.cancel();
  expect(await run('SELECT 1')).toEqual([[1]]);
});

test("a server's long plan holds up no other, and ends when it is cancelled", async () => {
  const planners = new Planners();
  onTestFinished(() => planners.close());
  const { session } = await startEngine();
  const script = async (sql: string) => ({ sql, ...(await session.state.scopeFor({})) });
  const joins = oneTo(450).map((i) => `JOIN (VALUES (${i})) t${i} (a) ON t${i}.a = t0.a`);
  const slow = oneTo(10).map(() => `SELECT 1 FROM (VALUES (0)) t0 (a) ${joins.join(' ')}`);
  const cancelling = new AbortController();
  const long = planners.plan(await script(slow.join(' UNION ALL ')), cancelling.signal);
  const outcome = long.then(
    () => 'planned',
    (error: unknown) => error,
  );
  expect((await planners.plan(await script('SELECT 1'))).name).toBe('collect');
  cancelling.abort('cancelled');
  expect(await outcome).toBe('cancelled');
});
