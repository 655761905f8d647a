/**
 * The share of a core that a cluster takes with nothing to do, and then with an endless job that gets
 * no rows. It reads /proc, so it needs Linux.
 *
 *   npx jiti bench/cluster/idle.ts [--seconds 60] [--workers 1]
 */
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { namesOf } from '../../cli/cluster/start-and-stop.ts';
import { ScratchCluster } from '../scratch-cluster.ts';

/** V8 compiles and collects for a while after a start. */
const SETTLE_MS = 30_000;

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '60' },
    workers: { type: 'string', default: '1' },
  },
});
const [seconds, workers] = [Number(values.seconds), Number(values.workers)];

/** Of its threads, to the nanosecond. */
function cpuSeconds(pid: number): number {
  const times = readdirSync(`/proc/${pid}/task`).map((thread) =>
    Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8'), 10),
  );
  return times.reduce((sum, time) => sum + time) / 1e9;
}

async function percentOfACore(cluster: ScratchCluster): Promise<Record<string, number>> {
  const names = ['redis', 'coordinator-1', ...namesOf('worker', workers)];
  await delay(SETTLE_MS);
  const before = names.map((name) => cpuSeconds(cluster.pid(name)));
  await delay(seconds * 1000);
  const used = names.map((name, index) => cpuSeconds(cluster.pid(name)) - before[index]);
  const shares = [...used, used.reduce((sum, time) => sum + time)].map((time) =>
    Number(((100 * time) / seconds).toFixed(2)),
  );
  return Object.fromEntries([...names, 'all'].map((name, index) => [name, shares[index]]));
}

const cluster = await ScratchCluster.start({ workers });
try {
  const alone = await percentOfACore(cluster);
  const folder = join(cluster.home, 'arrivals');
  mkdirSync(folder);
  await cluster.submit(
    `CREATE TEMPORARY TABLE arrivals (k INT) WITH (
       'connector' = 'filesystem', 'path' = '${folder}', 'format' = 'csv', 'source.monitor-interval' = '1 s');
     CREATE TEMPORARY TABLE counts (k INT, n BIGINT) WITH ('connector' = 'blackhole');
     INSERT INTO counts SELECT k, COUNT(*) FROM arrivals GROUP BY k;`,
    { 'parallelism.default': String(workers) },
  );
  console.log('Per cent of one core:');
  console.table({ 'no job': alone, 'an idle job': await percentOfACore(cluster) });
} finally {
  await cluster.stop();
}
