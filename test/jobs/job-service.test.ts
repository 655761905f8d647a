/** Running jobs: back-pressure, ending them, their metrics and their limits. */
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../run-freshet.ts';
import { csvTable, eventually, lastValues, numbers, startEngine } from './running-jobs.ts';

const FAST = 1_000_000_000;
const ENDLESS = numbers(2_000_000_000, FAST);

test.for(['1', '3'])('a client that stops reading holds back %s slots', async (parallelism) => {
  const { jobs, session, run, metricsOf } = await startEngine({
    'parallelism.default': parallelism,
  });
  await run(ENDLESS);
  const changes = session
    .execute('SELECT n % 100, COUNT(*) FROM numbers GROUP BY n % 100')
    .changes();
  await changes.next();
  const [{ id }] = await jobs.list();
  const held = (after: number) =>
    eventually(async () => {
      const source = await metricsOf(id, /Source/);
      return (
        source?.slices.length === +parallelism &&
        source.slices.every(({ backPressuredMs }) => backPressuredMs > after) &&
        source
      );
    });
  const first = await held(600);
  expect((await held(1200)).rowsOut).toBe(first.rowsOut);
  expect(first.rowsOut).toBeLessThan(1_000_000);
  expect((await jobs.cancel(id)).state).toBe('CANCELED');
});

test('a LIMIT that is full stops an endless source in every slot', async () => {
  const { run, jobs } = await startEngine({ 'parallelism.default': '3' });
  expect(await run(ENDLESS, 'SELECT n FROM numbers LIMIT 5')).toHaveLength(5);
  expect(await jobs.list()).toMatchObject([{ kind: 'query', state: 'FINISHED' }]);
});

test('shuffles in a row, a shared source and frequent barriers do not deadlock', async () => {
  const { submit, jobs, printed } = await startEngine({
    'parallelism.default': '3',
    'table.exec.batch-size': '50',
    'execution.checkpointing.interval': '1 ms',
  });
  const id = await submit(
    numbers(30_000, FAST),
    "CREATE TABLE counts (k INT, c BIGINT) WITH ('connector' = 'print')",
    `INSERT INTO counts SELECT a.n % 2, COUNT(*) FROM numbers a JOIN numbers b ON a.n = b.n + 1
      GROUP BY a.n % 2`,
  );
  const record = await jobs.wait(id);
  expect(record).toMatchObject({ state: 'FINISHED', failures: [] });
  expect(record.checkpoints.completed).toBeGreaterThan(0);
  expect(lastValues(printed)).toEqual({ 0: 15_000, 1: 14_999 });
});

test('a task that never returns is ended, and the next job runs', async () => {
  const { submit, jobs, run, until } = await startEngine();
  const id = await submit(
    numbers(9, FAST),
    "CREATE TABLE hole (matched BOOLEAN) WITH ('connector' = 'blackhole')",
    "INSERT INTO hole SELECT REGEXP(REPEAT('a', 60 + n) || '!', '^(a+)+\\1$') FROM numbers",
  );
  await until(id, ({ state }) => state === 'RUNNING');
  expect((await jobs.cancel(id)).state).toBe('CANCELED');
  expect(await run('SELECT 1')).toEqual([[1]]);
});

test('state past the budget fails its job, naming the operator and the remedy', async () => {
  const { submit, jobs } = await startEngine({ 'worker.memory.state-budget': '1 mb' });
  const id = await submit(
    numbers(2_000_000_000, 200_000),
    "CREATE TABLE hole (n INT, c BIGINT) WITH ('connector' = 'blackhole')",
    'INSERT INTO hole SELECT n, COUNT(*) FROM numbers GROUP BY n',
  );
  const { state, failures } = await jobs.wait(id);
  expect(state).toBe('FAILED');
  expect(failures[0].report.message).toMatch(/past the budget of 1 MB\. \w*Aggregate/);
  expect(failures[0].report.hint).toContain('table.exec.state.ttl');
});

const TIMED = "ts TIMESTAMP(3), WATERMARK FOR ts AS ts - INTERVAL '1' SECOND";
const at = (...seconds: number[]) =>
  seconds.map((second) => `1970-01-01 00:00:${String(second).padStart(2, '0')}\n`).join('');
const COUNT_BY_WINDOW = [
  "CREATE TABLE counts (start BIGINT, c BIGINT) WITH ('connector' = 'print')",
  `INSERT INTO counts SELECT SECOND(window_start), COUNT(*)
    FROM TUMBLE(TABLE events, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end`,
];

test('metrics count rows, and those that were late or unreadable', async () => {
  const folder = scratchFolder({ 'in.csv': `${at(1, 25, 2, 3)}"never closed\n` });
  const { submit, jobs, metricsOf } = await startEngine();
  const lenient = ", 'csv.ignore-parse-errors' = 'true'";
  const id = await submit(csvTable('events', TIMED, folder, lenient), ...COUNT_BY_WINDOW);
  expect((await jobs.wait(id)).failures).toEqual([]);
  expect(await metricsOf(id, /Source/)).toMatchObject({ rowsOut: 4, skippedRows: 1, ended: true });
  expect(await metricsOf(id, /Window/)).toMatchObject({ rowsIn: 4, rowsOut: 2, lateRows: 2 });
});

test('a slot without files holds no window open, and nor does one that has gone idle', async () => {
  const folder = scratchFolder();
  const input = join(folder, 'in');
  const arrive = (name: string, text: string) => {
    writeFileSync(join(folder, name), text);
    renameSync(join(folder, name), join(input, name));
  };
  mkdirSync(input);
  arrive('a.csv', at(1, 2, 15));
  const { submit, printed, metricsOf } = await startEngine({
    'parallelism.default': '2',
    'table.exec.source.idle-timeout': '300 ms',
  });
  const watched = ", 'source.monitor-interval' = '20 ms'";
  const id = await submit(csvTable('events', TIMED, input, watched), ...COUNT_BY_WINDOW);
  await eventually(() => printed.length === 1);
  arrive('b.csv', at(16, 35));
  await eventually(() => printed.length === 2);
  expect(lastValues(printed)).toEqual({ 0: 2, 10: 2 });
  await eventually(async () => (await metricsOf(id, /Source/))?.watermark === 34_000);
});

test('a source that is ahead waits for the rest of its alignment group', async () => {
  const { submit, jobs } = await startEngine();
  const table = (name: string, hours: number) =>
    `CREATE TABLE ${name} (n INT, ts AS CURRENT_TIMESTAMP + INTERVAL '${hours}' HOUR, WATERMARK FOR ts AS ts)
      WITH ('connector' = 'datagen', 'rows-per-second' = '100',
        'scan.watermark.alignment.group' = 'both', 'scan.watermark.alignment.max-drift' = '1 min')`;
  const id = await submit(
    table('ahead', 1),
    table('behind', 0),
    "CREATE TABLE hole (c BIGINT) WITH ('connector' = 'blackhole')",
    `INSERT INTO hole SELECT COUNT(*) FROM (SELECT ts FROM ahead UNION ALL SELECT ts FROM behind)
      GROUP BY TUMBLE(ts, INTERVAL '1' SECOND)`,
  );
  const read = async () =>
    (await jobs.metrics(id)).operators
      .filter(({ name }) => /Source/.test(name))
      .map((s) => s.rowsOut);
  await eventually(async () => (await read())[1] > 120);
  const [ahead] = await read();
  await eventually(async () => (await read())[1] > 200);
  expect((await read())[0]).toBe(ahead);
});

test('another client sees a local job, takes a savepoint of it and cancels it', async () => {
  const host = await startEngine();
  const id = await host.submit(
    numbers(1_000_000, 10),
    "CREATE TABLE hole (n INT) WITH ('connector' = 'blackhole')",
    'INSERT INTO hole SELECT n FROM numbers',
  );
  const { jobs, until, home } = await startEngine({}, host.home);
  await until(id, ({ state }) => state === 'RUNNING');
  expect(await jobs.savepoint(id)).toContain(join(home, 'savepoints', 'savepoint-'));
  expect((await jobs.cancel(id)).state).toBe('CANCELED');
  await expect(jobs.savepoint(id)).rejects.toThrow('is CANCELED');
  await expect(jobs.cancel('nobody')).rejects.toThrow("no job with the id 'nobody'");
});

test('a parallelism above the number of key groups is refused before a job exists', async () => {
  const { run, jobs } = await startEngine({
    'parallelism.default': '3',
    'pipeline.max-parallelism': '2',
  });
  await expect(run('SELECT 1')).rejects.toThrow(/parallelism/);
  expect(await jobs.list()).toEqual([]);
});
