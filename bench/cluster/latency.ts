/**
 * How long a row takes from its source, through a shuffle between two workers, out of an aggregate.
 * The job reads the clock at both ends, to the millisecond.
 *
 *   npx jiti bench/cluster/latency.ts [--rate 10000] [--seconds 30]
 */
import { parseArgs } from 'node:util';
import { ScratchCluster } from '../scratch-cluster.ts';
import { percentile } from '../statistics.ts';

const WARM_UP_MS = 3000;

const { values } = parseArgs({
  options: {
    rate: { type: 'string', default: '10000' },
    seconds: { type: 'string', default: '30' },
  },
});
const rate = Number(values.rate);
const script = `
  CREATE TEMPORARY TABLE events (k INT, born TIMESTAMP_LTZ(3)) WITH (
    'connector' = 'datagen', 'rows-per-second' = '${rate}',
    'number-of-rows' = '${rate * (Number(values.seconds) + WARM_UP_MS / 1000)}');
  CREATE TEMPORARY TABLE timed (n BIGINT, born TIMESTAMP_LTZ(3), seen TIMESTAMP_LTZ(3))
    WITH ('connector' = 'print');
  INSERT INTO timed
  SELECT n, born, CURRENT_ROW_TIMESTAMP()
  FROM (SELECT COUNT(*) AS n, LAST_VALUE(born) AS born FROM events GROUP BY k);`;

const cluster = await ScratchCluster.start({
  workers: 2,
  settings: { 'worker.slots': '1', 'log.max-size': '4 gb' },
});
try {
  await cluster.sql(script, { 'parallelism.default': '2', 'table.dml-sync': 'true' });
  const printed = cluster.log('worker-1.out') + cluster.log('worker-2.out');
  const rows = Array.from(printed.matchAll(/\+[IU]\[\d+, (\S+), (\S+)\]/g), ([, born, seen]) => ({
    born: Date.parse(born),
    seen: Date.parse(seen),
  }));
  const latencies = rows
    .filter(({ born }) => born > rows[0].born + WARM_UP_MS)
    .map(({ born, seen }) => seen - born);
  const shares = { median: 0.5, '90%': 0.9, '99%': 0.99, '99.9%': 0.999, longest: 1 };
  console.log(`${latencies.length} rows at ${rate} a second:`);
  for (const [name, share] of Object.entries(shares))
    console.log(`${name.padEnd(8)} ${percentile(latencies, share)} ms`);
} finally {
  await cluster.stop();
}
