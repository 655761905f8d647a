/** Jobs on a healthy cluster, and while its processes are stopped in good order. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { waitFor } from '../../bench/scratch-cluster.ts';
import { CountingJob } from '../../bench/soak/counting-job.ts';
import { connectRedis } from '../../proto/cluster/redis.ts';
import { numbers, startEngine } from '../jobs/running-jobs.ts';
import { startTestCluster } from '../servers/cluster.ts';

const settings = {
  'worker.slots': '2',
  'heartbeat.timeout': '1 min',
  'cluster.drain-timeout': '25 s',
  'catalog.type': 'memory',
  'log.max-size': '64 kb',
};
const cluster = (await startTestCluster({ workers: 2, coordinators: 2, settings }))!;
afterAll(() => cluster?.stop());

const INTO_BLACKHOLE =
  "CREATE TABLE nowhere (n INT) WITH ('connector' = 'blackhole'); INSERT INTO nowhere";
const ENDLESS = `${numbers(1e9, 10)}; ${INTO_BLACKHOLE} SELECT n FROM numbers;`;
const FAILING = `${numbers(9, 100)}; ${INTO_BLACKHOLE} SELECT CAST('x' || CAST(n AS STRING) AS INT) FROM numbers;`;

const untilState = (id: string, state: string) =>
  waitFor(
    state,
    async () => (await cluster.rest<{ state: string }>(`/jobs/${id}`)).state === state,
  );
const failuresOf = async (id: string) =>
  (await cluster.rest<{ exceptionHistory: { entries: unknown[] } }>(`/jobs/${id}/exceptions`))
    .exceptionHistory.entries;
const coordinatorLogs = () => cluster.log('coordinator-1.log') + cluster.log('coordinator-2.log');

async function cancel(id: string, coordinator = 1) {
  await cluster.rest(`/jobs/${id}?mode=cancel`, { method: 'PATCH', coordinator });
  await untilState(id, 'CANCELED');
}

describe.skipIf(!cluster)('a cluster of two workers', { timeout: 120_000 }, () => {
  test('gives the local answer to a GROUP BY at parallelism 4', async () => {
    const script = `${numbers(200_000, 1e9)};
      SELECT k, COUNT(DISTINCT n), SUM(CAST(n AS BIGINT)), MAX(CAST(n AS STRING))
      FROM (SELECT n % 101 AS k, n FROM numbers) GROUP BY k ORDER BY k;`;
    const rowsOf = async (more) =>
      (await cluster.sql(script, { 'execution.runtime-mode': 'batch', ...more }))
        .split('\n')
        .filter((line) => line.startsWith('|'));
    const local = await rowsOf({ 'execution.target': 'local' });
    expect(local).toHaveLength(102);
    expect(await rowsOf({ 'parallelism.default': '4' })).toEqual(local);
    for (const worker of [1, 2])
      expect(cluster.log(`worker-${worker}.log`)).toMatch(/"slices":\[\d,\d\]/);
  });

  test('reports a mistake with its place, though another thread found it', async () => {
    const { status, output } = await cluster.freshet(
      ['sql'],
      'SELECT nope FROM (VALUES (1)) AS t (note);',
    );
    expect(status).toBe(1);
    expect(output).toMatch(/nope[^]*\^\^\^\^[^]*note/);
  });

  test('cancels a job in every state, through either coordinator', async () => {
    const running = await cluster.submit(ENDLESS, { 'parallelism.default': '3' });
    await untilState(running, 'RUNNING');
    const waiting = await cluster.submit(ENDLESS, { 'parallelism.default': '2' });
    const restarting = await cluster.submit(FAILING, {
      'restart-strategy.type': 'fixed-delay',
      'restart-strategy.fixed-delay.delay': '1 h',
    });
    await untilState(restarting, 'RESTARTING');
    await waitFor('a notice', () =>
      coordinatorLogs().includes('waiting for slots: it needs 2, with 1 free'),
    );
    await untilState(waiting, 'CREATED');

    await cancel(waiting, 2);
    await cancel(restarting, 1);
    await cancel(running, cluster.log('coordinator-1.log').includes(running) ? 2 : 1);
    await waitFor(
      'free slots',
      async () => (await cluster.rest('/overview'))['slots-available'] === 4,
    );
    expect(await failuresOf(waiting)).toEqual([]);
  });

  test('restarts a failing job as often as its strategy says', async () => {
    const id = await cluster.submit(FAILING, {
      'restart-strategy.type': 'fixed-delay',
      'restart-strategy.fixed-delay.attempts': '2',
      'restart-strategy.fixed-delay.delay': '10 ms',
    });
    await untilState(id, 'FAILED');
    expect(await failuresOf(id)).toHaveLength(3);
  });

  test("prints to the worker's output file, which does not outgrow its limit", async () => {
    const script = `${numbers(100_000, 1e9)};
      CREATE TABLE printed (n INT) WITH ('connector' = 'print'); INSERT INTO printed SELECT n FROM numbers;`;
    await cluster.sql(script, { 'table.dml-sync': 'true' });
    const path = join(cluster.home, 'log', 'worker-1.out');
    const kept = () =>
      (existsSync(`${path}.1`) ? readFileSync(`${path}.1`, 'utf8') : '') +
      readFileSync(path, 'utf8');
    await waitFor('the last row', () => kept().endsWith('+I[100000]\n'));
    expect(kept()).not.toContain('+I[1]\n');
  });

  test('keeps its Redis from other users', async () => {
    const { host } = new URL(cluster.started().settings['redis.url']);
    await expect(connectRedis({ 'redis.url': `redis://${host}` })).rejects.toThrow(/NOAUTH|auth/i);
    for (const path of ['run/cluster.json', 'redis', 'redis/redis.conf']) {
      expect(statSync(join(cluster.home, path)).mode & 0o077).toBe(0);
    }
    expect(await cluster.sql('SET;')).not.toContain('redis');
  });

  test('takes over a local job, and moves it without a failure whenever a process is told to stop', async () => {
    const job = new CountingJob(cluster, 'moved', 100_000);
    const local = await startEngine();
    const localId = await local.submit(...job.script(200).split(';').slice(0, -1));
    await local.until(localId, ({ state }) => state === 'RUNNING');
    await job.submit(200, {
      'execution.state-recovery.path': await local.jobs.stop(localId),
      'restart-strategy.type': 'none',
    });
    await job.untilFlowing();

    cluster.signal('worker-2', 'SIGTERM');
    await waitFor('a notice', () =>
      coordinatorLogs().includes('waiting for slots: it needs 3, with 2 free'),
    );
    await waitFor('its end', async () =>
      (await cluster.freshet(['cluster', 'status'])).output.includes('worker-2 is down'),
    );
    expect(await cluster.start()).toMatch(
      /worker-1: It already runs[^]*worker-2: The worker offers 2 slots/,
    );
    await job.untilFlowing();

    const { process: holder } = job.hosts();
    cluster.signal(holder, 'SIGTERM');
    await waitFor('another coordinator', () => job.hosts().process !== holder);

    await cluster.freshet(['cluster', 'stop']);
    expect(await cluster.sql('SELECT 1;')).toContain('locally');
    await cluster.start('-Drest.port=0', '-Dsql-gateway.endpoint.rest.port=0');
    await job.untilFlowing();
    expect(await failuresOf(job.id)).toEqual([]);
    await job.finishFrom(await job.stop());
    expect(job.audit()).toEqual({ lost: 0, repeated: 0, miscounted: 0 });
  });
});
