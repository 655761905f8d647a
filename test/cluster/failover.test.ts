/** One job lives through every fault in turn, and its output is then checked row by row. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { waitFor } from '../../bench/scratch-cluster.ts';
import { CountingJob } from '../../bench/soak/counting-job.ts';
import { FAULTS, inflict, revive, SHAPE } from '../../bench/soak/faults.ts';
import { startTestCluster } from '../servers/cluster.ts';

const cluster = (await startTestCluster({ ...SHAPE, settings: { 'heartbeat.timeout': '2 s' } }))!;
afterAll(() => cluster?.stop());

describe.skipIf(!cluster)('a job with a shuffle and state', { timeout: 180_000 }, () => {
  let job: CountingJob;
  beforeAll(async () => {
    job = new CountingJob(cluster, 'counted', 400_000);
    await cluster.sql("CREATE TABLE kept (n INT) WITH ('connector' = 'blackhole');");
    await job.submit(300);
    await job.untilFlowing();
  });

  test.for(FAULTS)('goes on after $signal of its $victim', async (fault) => {
    const before = job.hosts();
    await inflict(fault, cluster, job);
    const after = job.hosts();
    if (fault.victim !== 'redis') expect(after.epoch).toBeGreaterThan(before.epoch);
    expect(await cluster.rest(`/jobs/${job.id}`)).toMatchObject({
      state: expect.stringMatching(/RUNNING|RESTARTING/),
    });
  });

  test('names the worker that was lost among its failures', async () => {
    expect(JSON.stringify(await cluster.rest(`/jobs/${job.id}/exceptions`))).toMatch(
      /Worker worker-\d was lost/,
    );
  });

  test('goes on, with the catalog, after every process is killed at once', async () => {
    const names = ['redis', 'coordinator-1', 'coordinator-2', 'worker-1', 'worker-2', 'worker-3'];
    for (const name of names) cluster.signal(name, 'SIGKILL');
    await waitFor(
      'their end',
      async () => !(await cluster.freshet(['cluster', 'status'])).output.includes('up, process'),
    );
    expect(await cluster.freshet(['sql'], 'SELECT 1;')).toMatchObject({
      status: 1,
      output: expect.stringContaining('The cluster cannot be reached'),
    });
    await revive(cluster, 'redis');
    await job.untilFlowing();
    expect(await cluster.sql('SHOW TABLES;')).toContain('kept');
  });

  test('has lost and repeated nothing when a local run finishes it from a savepoint', async () => {
    await job.finishFrom(await job.stop(), {
      'execution.target': 'local',
      'parallelism.default': '2',
    });
    expect(job.audit()).toEqual({ lost: 0, repeated: 0, miscounted: 0 });
  });

  test("outlasts a pause of its only coordinator, even with the restart strategy 'none'", async () => {
    cluster.signal('coordinator-2', 'SIGKILL');
    const fragile = new CountingJob(cluster, 'fragile', 1_000_000);
    await fragile.submit(100, { 'restart-strategy.type': 'none', 'parallelism.default': '1' });
    await fragile.untilFlowing();
    const { epoch, workers } = fragile.hosts();
    const dropped = new RegExp(
      `${fragile.id}","epoch":${epoch},"reason":"its coordinator was lost`,
    );
    cluster.signal('coordinator-1', 'SIGSTOP');
    await waitFor('the end of its tasks', () => dropped.test(cluster.log(`${workers[0]}.log`)));
    cluster.signal('coordinator-1', 'SIGCONT');
    await fragile.untilFlowing();
    expect(fragile.hosts().epoch).toBeGreaterThan(epoch);
  });

  test('does not keep its cluster from stopping while Redis is dead', async () => {
    cluster.signal('redis', 'SIGKILL');
    await waitFor('a complaint', async () =>
      (await cluster.freshet(['cluster', 'status'])).output.includes('Redis at'),
    );
    await cluster.freshet(['cluster', 'stop']);
    expect(cluster.log('coordinator-1.log')).toContain('The coordinator has stopped');
  });
});
