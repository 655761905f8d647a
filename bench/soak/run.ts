/**
 * Kills and pauses the processes of a cluster at seeded moments, and checks that a job lost and
 * repeated nothing.
 *
 *   npx jiti bench/soak/run.ts [--faults 200] [--seed 1]
 */
import { setTimeout as delay } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { ScratchCluster } from '../scratch-cluster.ts';
import { SeededRandom } from '../seeded-random.ts';
import { percentile } from '../statistics.ts';
import { CountingJob } from './counting-job.ts';
import { FAULTS, inflict, SHAPE } from './faults.ts';

const ROWS_PER_SECOND = 2000;
/** The sequence must outlast the faults. */
const MOST_SECONDS_A_FAULT = 15;
const LONGEST_CALM_MS = 600;

const { values } = parseArgs({
  options: { faults: { type: 'string', default: '200' }, seed: { type: 'string', default: '1' } },
});
const count = Number(values.faults);
const random = new SeededRandom(Number(values.seed));
const rows = (count + 2) * MOST_SECONDS_A_FAULT * ROWS_PER_SECOND;

const cluster = await ScratchCluster.start(SHAPE);
try {
  const job = new CountingJob(cluster, 'counted', rows);
  await job.submit(ROWS_PER_SECOND);
  await job.untilFlowing();
  const outages: Readonly<{ kind: string; seconds: number }>[] = [];
  for (let number = 1; number <= count; number++) {
    await delay(random.between(0, LONGEST_CALM_MS));
    const fault = random.pick(FAULTS);
    const kind = `${fault.signal} ${fault.victim}`;
    const seconds = (await inflict(fault, cluster, job)) / 1000;
    outages.push({ kind, seconds });
    console.error(`${number}. ${kind}: rows again after ${seconds.toFixed(2)} s`);
  }
  await job.untilFlowing();
  await job.finishFrom(await job.stop());

  const summary = [...new Set(outages.map(({ kind }) => kind).sort()), 'all'].map((fault) => {
    const times = outages
      .filter(({ kind }) => fault === 'all' || kind === fault)
      .map(({ seconds }) => seconds);
    const at = (share: number): number => Number(percentile(times, share).toFixed(2));
    return { fault, times: times.length, 'median s': at(0.5), 'longest s': at(1) };
  });
  console.table(summary);
  const { lost, repeated, miscounted } = job.audit();
  console.log(`Of ${rows} rows: ${lost} lost, ${repeated} repeated, ${miscounted} miscounted.`);
  process.exitCode = lost + repeated + miscounted === 0 ? 0 : 1;
} finally {
  await cluster.stop();
}
