/** Checkpoints and restarts: every row reaches the files once, whatever ends an attempt. */
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { FileStore } from '../../coordinator/store/file-store.ts';
import { update } from '../../coordinator/store/store.ts';
import { scratchFolder } from '../run-freshet.ts';
import {
  committedNumbers,
  csvTable,
  eventually,
  numbers,
  oneTo,
  startEngine,
  takeOver,
} from './running-jobs.ts';

const OFTEN = { 'execution.checkpointing.interval': '50 ms' };
const RESTARTS = {
  'restart-strategy.type': 'fixed-delay',
  'restart-strategy.fixed-delay.attempts': '1000',
  'restart-strategy.fixed-delay.delay': '20 ms',
};

async function copyNumbers(last: number, perSecond: number, settings: Record<string, string>) {
  const engine = await startEngine(settings);
  const out = join(scratchFolder(), 'out');
  const id = await engine.submit(
    numbers(last, perSecond),
    csvTable('copied', 'n INT', out),
    'INSERT INTO copied SELECT n FROM numbers',
  );
  return { ...engine, out, id };
}

test.for([1, 2, 3])('a drill with seed %i writes each row once', async (seed) => {
  const { jobs, id, out, home } = await copyNumbers(100, 1_000_000, {
    'debug.recovery-drill': String(seed),
    'table.exec.batch-size': '3',
    'parallelism.default': '2',
  });
  const record = await jobs.wait(id);
  expect(record).toMatchObject({ state: 'FINISHED', epoch: 2, checkpoints: { restored: 1 } });
  expect(record.parallelism).not.toBe(2);
  expect(committedNumbers(out)).toEqual(oneTo(100));
  expect(readdirSync(out).filter((name) => name.startsWith('.'))).toEqual([]);
  await eventually(() => !existsSync(join(home, 'checkpoints', id)));
});

test('a small bounded job commits its output and writes no checkpoint files', async () => {
  const { jobs, id, out, home } = await copyNumbers(10, 1_000_000, {});
  expect((await jobs.wait(id)).state).toBe('FINISHED');
  expect(committedNumbers(out)).toEqual(oneTo(10));
  expect(existsSync(join(home, 'checkpoints'))).toBe(false);
});

test('an endless job publishes at checkpoints, and keeps only the latest of them', async () => {
  const { jobs, id, out, until } = await copyNumbers(1_000_000, 200, {
    ...OFTEN,
    'execution.checkpointing.num-retained': '2',
    'execution.checkpointing.externalized-checkpoint-retention': 'RETAIN_ON_CANCELLATION',
  });
  await until(
    id,
    ({ checkpoints }) => checkpoints.completed >= 4 && committedNumbers(out).length > 0,
  );
  const { retained, history } = (await jobs.cancel(id)).checkpoints;
  expect(retained).toHaveLength(2);
  const folder = dirname(retained[0]);
  await eventually(() => readdirSync(folder).length === 2);
  expect(
    readdirSync(folder)
      .map((name) => join(folder, name))
      .sort(),
  ).toEqual(retained.toSorted());
  expect(history.map(({ status }) => status)).not.toContain('IN_PROGRESS');
  const seen = committedNumbers(out);
  expect(seen).toEqual(oneTo(seen.length));
});

test('a checkpoint that cannot be written says so, and the job recovers once it can', async () => {
  const blocked = join(scratchFolder({ blocked: 'a file, where a folder should be' }), 'blocked');
  const { jobs, id, out, until, warnings } = await copyNumbers(300, 300, {
    ...OFTEN,
    ...RESTARTS,
    'execution.checkpointing.dir': blocked,
  });
  const { failures, checkpoints } = await until(id, (record) => record.failures.length > 0);
  expect(failures.at(-1)?.report.message).toMatch(
    /^Checkpoint 1 failed\. .*blocked.* cannot be written/,
  );
  expect(checkpoints.failed).toBeGreaterThan(0);
  expect(committedNumbers(out)).toEqual([]);
  rmSync(blocked);
  expect((await jobs.wait(id)).state).toBe('FINISHED');
  expect(warnings[0]).toContain('The job restarts in 0.02 s');
  expect(committedNumbers(out)).toEqual(oneTo(300));
});

test('what was prepared for a failed checkpoint is committed with a later one', async () => {
  const { jobs, id, out } = await copyNumbers(200, 400, {
    ...OFTEN,
    'execution.checkpointing.dir': join(scratchFolder({ blocked: '' }), 'blocked'),
    'execution.checkpointing.tolerable-failed-checkpoints': '1000',
  });
  const record = await jobs.wait(id);
  expect(record).toMatchObject({ state: 'FINISHED', epoch: 1 });
  expect(record.checkpoints.failed).toBeGreaterThan(0);
  expect(committedNumbers(out)).toEqual(oneTo(200));
});

test('a master that is replaced while it runs does no harm', async () => {
  const first = await copyNumbers(1500, 500, { ...OFTEN, 'parallelism.default': '2' });
  const { id, out, home } = first;
  await first.until(id, ({ checkpoints }) => checkpoints.completed >= 2);

  const second = await takeOver(home, id);
  expect(await second.wait(id)).toMatchObject({ state: 'FINISHED', epoch: 2, failures: [] });
  expect(committedNumbers(out)).toEqual(oneTo(1500));
});

test('a master that died after the last commit is followed by one that writes nothing', async () => {
  const { jobs, run, submit, home } = await startEngine({ 'execution.runtime-mode': 'batch' });
  const out = scratchFolder({ 'old.csv': '99\n' });
  await run(numbers(10, 1_000_000), csvTable('copied', 'n INT', out));
  const id = await submit('INSERT OVERWRITE copied SELECT n FROM numbers');
  const finished = await jobs.wait(id);
  const store = new FileStore(join(home, 'store'));
  await update(store, ['jobs', id], () => ({ ...finished, state: 'RUNNING' }));
  expect(await (await takeOver(home, id)).wait(id)).toMatchObject({ state: 'FINISHED', epoch: 2 });
  expect(committedNumbers(out)).toEqual(oneTo(10));
});

async function readBadFile(settings: Record<string, string>) {
  const engine = await startEngine(settings);
  const [input, out] = [join(scratchFolder({ 'in.csv': '1\ntwo\n' }), 'in.csv'), scratchFolder()];
  const id = await engine.submit(
    csvTable('given', 'n INT', input),
    csvTable('copied', 'n INT', out),
    'INSERT INTO copied SELECT n FROM given',
  );
  return { ...engine, id, input, out };
}

test('a fault in data fails the job at once, unless a strategy was chosen', async () => {
  const plain = await readBadFile({});
  expect(await plain.jobs.wait(plain.id)).toMatchObject({
    state: 'FAILED',
    epoch: 1,
    failures: [{ report: { fault: 'data' }, operator: expect.stringContaining('Source') }],
  });

  const limited = await readBadFile({ ...RESTARTS, 'restart-strategy.fixed-delay.attempts': '2' });
  expect(await limited.jobs.wait(limited.id)).toMatchObject({ state: 'FAILED', epoch: 3 });

  const { jobs, id, input, out, until } = await readBadFile(RESTARTS);
  await until(id, ({ restarts }) => restarts.total > 0);
  writeFileSync(input, '1\n2\n');
  expect((await jobs.wait(id)).state).toBe('FINISHED');
  expect(committedNumbers(out)).toEqual([1, 2]);
});

test('a job that is waiting to restart can be cancelled', async () => {
  const { jobs, id, until } = await readBadFile({
    ...RESTARTS,
    'restart-strategy.fixed-delay.delay': '1 h',
  });
  const { notice } = await until(id, ({ state }) => state === 'RESTARTING');
  expect(notice).toContain('restarts in 3600 s');
  expect(await jobs.cancel(id)).toMatchObject({ state: 'CANCELED', epoch: 1 });
});
