import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { waitFor } from '../../bench/scratch-cluster.ts';
import type { JobDiagnosis } from '../../coordinator/diagnostics/diagnose.ts';
import { csvTable, numbers, oneTo } from '../jobs/running-jobs.ts';
import { startTestCluster } from '../servers/cluster.ts';
import { rejectsIn } from './rejects-in.ts';

const cluster = (await startTestCluster({ settings: { 'heartbeat.timeout': '2 s' } }))!;
afterAll(() => cluster?.stop());

const SINK = "CREATE TABLE IF NOT EXISTS dst (n INT) WITH ('connector' = 'blackhole')";
const why = (id: string) => cluster.rest<JobDiagnosis>(`/jobs/${id}/why`);

describe.skipIf(!cluster)('on a cluster', { timeout: 120_000 }, () => {
  test('rejects are written and counted once, though their worker is killed', async () => {
    const folder = join(cluster.home, 'rejects');
    const id = await cluster.submit(
      `${numbers(4000, 1000)}; ${SINK}; INSERT INTO dst SELECT 1 / MOD(n, 4) FROM numbers;`,
      {
        'table.rejects.path': 'rejects',
        'execution.checkpointing.interval': '200 ms',
        'parallelism.default': '2',
      },
    );
    await waitFor('some rejects', () => rejectsIn(folder).length > 0);
    cluster.signal('worker-1', 'SIGKILL');
    await waitFor('the restart', async () => (await why(id)).state !== 'RUNNING');
    await cluster.start();
    await waitFor('the end of the job', async () => (await why(id)).state === 'FINISHED');
    const rejected = rejectsIn(folder).map(({ row }) => row.n);
    expect(rejected.sort((a, b) => a - b)).toEqual(oneTo(1000).map((n) => 4 * n));
    expect((await why(id)).warnings).toEqual([expect.stringContaining('skipped 1,000 rows')]);
  });

  test('`freshet why` tells of a wait for slots', async () => {
    const id = await cluster.submit(`${SINK}; INSERT INTO dst VALUES (1);`, {
      'parallelism.default': '17',
    });
    await waitFor('the finding', async () => (await why(id)).findings[0]?.cause === 'no-slots');
    expect((await cluster.freshet(['why', id])).output).toMatch(
      /it needs 17, with 16 free. Start another worker/,
    );
    await cluster.freshet(['cancel', id]);
  });

  test('the client tells of dropped rows, and `freshet check` knows the catalog', async () => {
    mkdirSync(join(cluster.home, 'in'));
    writeFileSync(join(cluster.home, 'in/1.csv'), '1\n2\n');
    const table = csvTable('src', 'n INT', 'in');
    const script = `${table}; SET 'table.rejects.path' = 'more'; SELECT 1 / (n - 1) FROM src;`;
    expect(await cluster.sql(script)).toMatch(/\[WARNING\] Calc.* skipped 1 row. The first:/);
    const { status, output } = await cluster.freshet(
      ['check', '--cluster', '-'],
      'SELECT n FROM src; -- fine\nSELECT m FROM src;',
    );
    expect([status, output]).toEqual([
      1,
      expect.stringMatching(/^<stdin>:2:8: error: There is no column 'm'[^]*\n1 error, /),
    ]);
  });
});
