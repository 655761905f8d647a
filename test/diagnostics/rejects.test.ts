import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { csvTable, eventually, numbers, oneTo, startEngine } from '../jobs/running-jobs.ts';
import { scratchFolder } from '../run-freshet.ts';
import { rejectsIn } from './rejects-in.ts';

async function keepingRejects(files: Record<string, string> = {}, settings = {}) {
  const folder = scratchFolder(files);
  const path = join(folder, 'rejects');
  const engine = await startEngine({
    'table.rejects.path': path,
    'table.dml-sync': 'true',
    ...settings,
  });
  return { ...engine, folder, path, rejects: () => rejectsIn(path) };
}

const EVENTS = 'k STRING, v STRING, ts TIMESTAMP(0), WATERMARK FOR ts AS ts';
const PER_MINUTE = `SELECT window_start, SUM(CAST(v AS INT)) AS total
  FROM TUMBLE(TABLE events, DESCRIPTOR(ts), INTERVAL '1' MINUTE) GROUP BY window_start, window_end`;
const MIXED = [
  'a,1,2030-01-01 10:00:00',
  'a,2,no time',
  '',
  'a,three,2030-01-01 10:00:30',
  'a,4,2030-01-01 10:02:00',
  'a,5,2030-01-01 10:00:40',
  'a,6,',
].join('\r\n');

test.each([{}, { 'parallelism.default': '3' }, { 'table.exec.batch-size': '1' }])(
  'each kind of reject has its place, operator and reason, under %o',
  async (settings) => {
    const { run, folder, rejects, warnings } = await keepingRejects({ 'in.csv': MIXED }, settings);
    const file = join(folder, 'in.csv');
    const rows = await run(csvTable('events', EVENTS, file), PER_MINUTE);
    expect(rows.map(([, total]) => total).sort((a, b) => a - b)).toEqual([1, 4]);
    expect(rejects().sort((a, b) => a.place.line - b.place.line)).toMatchObject([
      {
        reason: 'decode',
        place: { file, line: 2 },
        raw: 'a,2,no time',
        operator: expect.stringMatching(/^Source/),
      },
      {
        reason: 'expression',
        place: { file, line: 4 },
        row: { v: 'three' },
        operator: expect.stringMatching(/^Calc/),
      },
      {
        reason: 'late',
        place: { file, line: 6 },
        row: { ts: '2030-01-01 10:00:40.000' },
        kind: '+I',
      },
      { reason: 'constraint', place: { file, line: 7 }, row: { v: '6', ts: null } },
    ]);
    expect(warnings.join('\n')).toMatch(/1 row came too late for WindowAggregate/);
  },
);

test("rows that break a sink's constraints are rejected, and read back as a table", async () => {
  const { run, folder, path } = await keepingRejects({ 'in.csv': '1,ab\n,cd\n3,long\n' });
  await run(
    "SET 'table.exec.sink.type-length-enforcer' = 'ERROR'",
    csvTable('src', 'id INT, code VARCHAR(2)', join(folder, 'in.csv')),
    csvTable('dst', 'id INT NOT NULL, code VARCHAR(2)', join(folder, 'out')),
    'INSERT INTO dst SELECT * FROM src',
    `CREATE TABLE rejects (reason STRING, message STRING, place ROW<line INT>,
      \`row\` ROW<id INT, code STRING>, rejected_at TIMESTAMP_LTZ(3) NOT NULL)
      WITH ('connector' = 'filesystem', 'path' = '${path}', 'format' = 'json')`,
  );
  expect(await run('SELECT * FROM dst')).toEqual([[1, 'ab']]);
  expect(await run('SELECT reason, place.line, `row`, message FROM rejects')).toEqual([
    ['constraint', 2, [null, 'cd'], expect.stringContaining('is NOT NULL')],
    ['constraint', 3, [3, 'long'], expect.stringContaining('too long')],
  ]);
});

test('a row that fails in its second column leaves nothing of its first behind', async () => {
  const { run, rejects } = await keepingRejects();
  const query = "SELECT CONCAT('n', CAST(n AS STRING)), 6 / (n - 2), ARRAY[n] FROM numbers";
  expect(await run(numbers(3, 1000), query)).toEqual([
    ['n1', -6, [1]],
    ['n3', 6, [3]],
  ]);
  expect(rejects()).toMatchObject([{ reason: 'expression', row: { n: 2 } }]);
});

test.each([
  [
    'a join condition',
    'SELECT a.n FROM numbers a JOIN numbers b ON a.n = b.n AND 1 / (a.n + b.n - 4) < 9',
  ],
  ['UNNEST', 'SELECT n FROM numbers, UNNEST(ARRAY[1 / (n - 2)]) AS t (x)'],
  ['an argument of an aggregate', 'SELECT n, SUM(1 / (n - 2)) FROM numbers GROUP BY n'],
])('a failure in %s is rejected', async (_, query) => {
  const { run, rejects } = await keepingRejects();
  expect((await run(numbers(3, 1000), query)).map(([n]) => n)).toEqual([1, 3]);
  expect(rejects()).toMatchObject([{ reason: 'expression' }]);
});

test.each(['', 'async'])(
  "a row that fails in a user's %s function is rejected",
  async (modifier) => {
    const { run, folder, rejects } = await keepingRejects({
      'in.csv': '4,a\n0,b\n5,c\n',
      'f.ts': `import { scalarFunction } from 'freshet';
      export const inverse = scalarFunction({ args: ['INT'], returns: 'INT', ${modifier} eval(n) {
        if (n === 0) throw new Error('no inverse');
        return 100 / n;
      } });`,
    });
    const rows = await run(
      csvTable('src', 'n INT, s STRING', join(folder, 'in.csv')),
      `CREATE FUNCTION inverse AS '${folder}/f.ts#inverse' LANGUAGE TYPESCRIPT`,
      'SELECT s, inverse(n) FROM src',
    );
    expect(rows).toEqual([
      ['a', 25],
      ['c', 20],
    ]);
    expect(rejects()).toMatchObject([
      { message: expect.stringContaining('no inverse'), place: { line: 2 }, row: { n: 0, s: 'b' } },
    ]);
  },
);

test('rejects are written and counted once across a crash and a change of parallelism', async () => {
  const line = (n: number) => (n % 3 === 0 ? `x${n},1` : `${n},${n % 5}`);
  const files = Object.fromEntries(
    [0, 1, 2].map((file) => [
      `in/${file}.csv`,
      oneTo(20)
        .map((n) => line(20 * file + n))
        .join('\n'),
    ]),
  );
  const { run, submit, jobs, folder } = await keepingRejects(files, {
    'table.exec.batch-size': '2',
  });
  await run(
    csvTable('src', 'n INT, d INT', join(folder, 'in')),
    "CREATE TABLE dst (q INT) WITH ('connector' = 'blackhole')",
  );
  for (const seed of [1, 2, 3, 4]) {
    const path = join(folder, `rejects-${seed}`);
    const id = await submit(
      `SET 'table.rejects.path' = '${path}'`,
      `SET 'debug.recovery-drill' = '${seed}'`,
      'INSERT INTO dst SELECT n / d FROM src',
    );
    const found = rejectsIn(path).map(
      ({ raw, row }) => row?.n ?? Number.parseInt(raw.slice(1), 10),
    );
    const expected = oneTo(60).filter((n) => n % 3 === 0 || n % 5 === 0);
    expect(found.sort((a, b) => a - b)).toEqual(expected);
    expect(readdirSync(path).filter((name) => name.startsWith('.'))).toEqual([]);
    const { epoch, warnings } = await jobs.status(id);
    expect(epoch).toBe(2);
    expect(warnings).toEqual([
      expect.stringContaining('skipped 20 rows'),
      expect.stringContaining('skipped 8 rows'),
    ]);
  }
});

test('an endless job shows its rejects with each checkpoint, and an endless query without any', async () => {
  const settings = { 'table.dml-sync': 'false', 'execution.checkpointing.interval': '50 ms' };
  const { run, session, folder, rejects } = await keepingRejects(
    { 'in/1.csv': 'x\n1\n' },
    settings,
  );
  await run(
    csvTable('src', 'n INT', join(folder, 'in'), ", 'source.monitor-interval' = '1 h'"),
    "CREATE TABLE dst (n INT) WITH ('connector' = 'blackhole')",
    'INSERT INTO dst SELECT n FROM src',
  );
  await eventually(() => rejects().length === 1);
  expect(await run('SELECT n FROM src LIMIT 1')).toEqual([[1]]);
  expect(rejects()).toHaveLength(2);

  const query = session.execute('SELECT n FROM src');
  await (await query.started).next();
  await query.cancel();
  expect(new Set(rejects().map(({ job_id }) => job_id)).size).toBe(3);
});

test('too large a share of rejects fails the job, and it commits nothing', async () => {
  const { run, folder, rejects } = await keepingRejects({ 'in.csv': '1\nx\n3\n4\n' });
  await run(
    csvTable('src', 'n INT', join(folder, 'in.csv')),
    csvTable('dst', 'n INT', join(folder, 'out')),
  );
  const insert = (share: string) =>
    run(`SET 'table.rejects.max-share' = '${share}'`, 'INSERT INTO dst SELECT n FROM src');
  await expect(insert('20%')).rejects.toThrow(
    /1 of 4 rows were rejected, more than the 20%.*line 2/,
  );
  expect([rejects(), await run('SELECT * FROM dst')]).toEqual([[], []]);
  await insert('0.25');
  expect(rejects()).toHaveLength(1);
  await expect(insert('5')).rejects.toThrow("must be a share such as '0.05' or '5%'");
});

test('the limit also ends an endless job', async () => {
  const { run } = await keepingRejects({}, { 'table.rejects.max-share': '10%' });
  const query = 'SELECT 1 / MOD(n, 2) FROM numbers';
  await expect(run(numbers(2e9, 5000), query)).rejects.toThrow('more than the 10%');
});

test('a folder that cannot be made fails the job before it reads', async () => {
  const { run, path } = await keepingRejects();
  writeFileSync(path, 'mine');
  await expect(run(numbers(1, 10), 'SELECT * FROM numbers')).rejects.toThrow(
    `Cannot make the folder ${path}`,
  );
  expect(readFileSync(path, 'utf8')).toBe('mine');
});

test('without the setting, skipped and late rows are reported at the end, and failures fail', async () => {
  const folder = scratchFolder({
    'in.csv': 'a,1,2030-01-01 10:02:00\n"a"x"\na,2,2030-01-01 10:00:00\n',
  });
  const { run, warnings } = await startEngine();
  await run(
    csvTable('events', EVENTS, join(folder, 'in.csv'), ", 'csv.ignore-parse-errors' = 'true'"),
    PER_MINUTE,
  );
  expect(warnings).toEqual([
    expect.stringMatching(/^1 row came too late .*SET 'table.rejects.path'/),
    expect.stringMatching(/^Table events skipped 1 row. The first: .*in.csv, line 2/),
  ]);
  await expect(run('SELECT CAST(k AS INT) FROM events')).rejects.toThrow("'a'");
});
