import { readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { errorOf } from '../../coordinator/jobs/job-service.ts';
import { scratchFolder } from '../run-freshet.ts';
import {
  committedNumbers,
  csvTable,
  eventually,
  lastValues,
  numbers,
  oneTo,
  startEngine,
} from './running-jobs.ts';

const COUNTS = "CREATE TABLE counts (k INT, c BIGINT) WITH ('connector' = 'print')";
const COUNT = 'INSERT INTO counts SELECT n % 3, COUNT(*) FROM numbers GROUP BY n % 3';
const startFrom = (path: string) => `SET 'execution.state-recovery.path' = '${path}'`;

async function stoppedCount() {
  const engine = await startEngine();
  const id = await engine.submit(numbers(300, 300), COUNTS, COUNT);
  await eventually(() => engine.printed.length > 3);
  return { ...engine, path: await engine.jobs.stop(id) };
}

test('a stopped job goes on from its moved savepoint at another parallelism', async () => {
  const folder = scratchFolder();
  const out = join(folder, 'out');
  const tables = [numbers(900, 600), COUNTS, csvTable('copied', 'n INT', out)];
  const both = `EXECUTE STATEMENT SET BEGIN ${COUNT}; INSERT INTO copied SELECT n FROM numbers; END`;
  const first = await startEngine({ 'parallelism.default': '3' });
  const id = await first.submit(...tables, both);
  await eventually(() => first.printed.length > 10);
  const path = await first.jobs.stop(id, { directory: `file://${folder}` });
  expect((await first.jobs.status(id)).state).toBe('FINISHED');
  expect(committedNumbers(out).length).toBeGreaterThan(0);
  expect(committedNumbers(out).length).toBeLessThan(900);
  renameSync(path, join(folder, 'moved'));

  const second = await startEngine({
    'parallelism.default': '2',
    'execution.savepoint.path': join(folder, 'moved', '_metadata'),
  });
  const resumed = await second.jobs.wait(await second.submit(...tables, both));
  expect(resumed).toMatchObject({
    state: 'FINISHED',
    checkpoints: { lastRestore: { savepoint: true } },
  });
  expect(committedNumbers(out)).toEqual(oneTo(900));
  expect(lastValues([...first.printed, ...second.printed])).toEqual({ 0: 300, 1: 300, 2: 300 });
});

test('a stop whose savepoint cannot be written leaves the job running', async () => {
  const { jobs, submit, printed } = await startEngine();
  const id = await submit(numbers(300, 300), COUNTS, COUNT);
  const directory = join(scratchFolder({ file: '' }), 'file');
  await expect(jobs.stop(id, { directory })).rejects.toThrow(/savepoint failed.*cannot be written/);
  expect(await jobs.wait(id)).toMatchObject({ state: 'FINISHED', epoch: 1 });
  expect(lastValues(printed)).toEqual({ 0: 100, 1: 100, 2: 100 });
});

test.for([false, true])('open windows emit at a stop only if it drains: %s', async (drain) => {
  const folder = scratchFolder({ 'in.csv': '2024-01-01 00:00:01\n' });
  const { jobs, submit, printed, metricsOf } = await startEngine();
  const id = await submit(
    csvTable(
      'events',
      'ts TIMESTAMP(3), WATERMARK FOR ts AS ts',
      folder,
      ", 'source.monitor-interval' = '1 s'",
    ),
    COUNTS,
    `INSERT INTO counts SELECT 7, COUNT(*) FROM TUMBLE(TABLE events, DESCRIPTOR(ts), INTERVAL '1' HOUR)
      GROUP BY window_start, window_end`,
  );
  await eventually(async () => (await metricsOf(id, /Source/))?.rowsOut);
  await jobs.stop(id, { drain });
  expect(printed).toEqual(drain ? ['+I[7, 1]'] : []);
});

test('an edited job keeps the state that it can, and drops none without leave', async () => {
  const { jobs, run, submit, printed, path } = await stoppedCount();
  const other = 'INSERT INTO counts SELECT n % 2, COUNT(*) FROM numbers GROUP BY n % 2';
  const explained = String(await run(startFrom(path), `EXPLAIN ${other}`));
  expect(explained).toMatch(/kept: +\w*Source/);
  expect(explained).toMatch(/starts empty: +\w*Aggregate/);
  expect(explained).toMatch(/would be lost: +\w*Aggregate/);
  await expect(submit(other)).rejects.toThrow(/no operator of this job would take: \w*Aggregate/);

  await jobs.wait(
    await submit(
      "CREATE TABLE wider (k INT, c BIGINT, top INT) WITH ('connector' = 'print')",
      'INSERT INTO wider SELECT n % 3, COUNT(*), MAX(n) FROM numbers WHERE n <= 297 GROUP BY n % 3',
    ),
  );
  expect(lastValues(printed)).toEqual({ 0: 99, 1: 99, 2: 99 });

  const lenient = "SET 'execution.state-recovery.ignore-unclaimed-state' = 'true'";
  expect((await jobs.wait(await submit(lenient, other))).state).toBe('FINISHED');
});

test('an accumulator that would be dropped is named before any job starts', async () => {
  const { jobs, run, submit, path } = await stoppedCount();
  const edited = 'INSERT INTO counts SELECT n % 3, MAX(n) FROM numbers GROUP BY n % 3';
  const explained = String(await run(startFrom(path), `EXPLAIN ${edited}`));
  expect(explained).toMatch(/starts empty: +MAX \(call 1\) of \w*Aggregate/);
  expect(explained).toMatch(/would be lost: +COUNT \(call 1\) of \w*Aggregate/);
  await expect(submit(edited)).rejects.toThrow(/would take: COUNT \(call 1\)/);
  expect(await jobs.list()).toHaveLength(1);
});

test('a damaged savepoint is named, and no strategy tries it again', async () => {
  const { jobs, run, submit, path } = await stoppedCount();
  await run(startFrom(path), "SET 'restart-strategy.type' = 'exponential-delay'");
  const failure = async () => errorOf(await jobs.wait(await submit(COUNT)))?.message;
  const flipLastByte = (file: string) => {
    const bytes = readFileSync(file);
    bytes[bytes.length - 1] ^= 1;
    writeFileSync(file, bytes);
  };
  const [state, metadata] = [join(path, 'slice-0.state'), join(path, '_metadata')];

  flipLastByte(state);
  expect(await failure()).toContain(`${path} is damaged: slice-0.state fails its checksum`);
  truncateSync(state, 10);
  expect(await failure()).toContain('slice-0.state is cut short');
  rmSync(state);
  expect(await failure()).toContain('slice-0.state is missing');
  flipLastByte(metadata);
  await expect(submit(COUNT)).rejects.toThrow('_metadata fails its checksum');
  writeFileSync(metadata, 'freshet-checkpoint 99 0\n{}');
  await expect(submit(COUNT)).rejects.toThrow('has format 99');
  rmSync(metadata);
  await expect(submit(COUNT)).rejects.toThrow(`no savepoint or checkpoint at ${path}`);
});
