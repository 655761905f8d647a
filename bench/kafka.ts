/**
 * Times Kafka to blackhole and Kafka to Kafka, in JSON, on one broker, beside Flink if the address of
 * its SQL Gateway is given. Its topics are left on the broker. Each job runs once untimed, and then
 * three times; the median is shown, from submission to the job's end.
 *
 *   npm run build && npx jiti bench/kafka.ts --broker HOST:PORT [--rows 5000000] [--parallelism 2] [--flink URL]
 */
import { parseArgs } from 'node:util';
import { type Engine, openFreshet, openGateway } from './engines.ts';
import { percentile } from './statistics.ts';

const RUNS = 3;
const COLUMNS =
  'auction BIGINT, bidder BIGINT, price BIGINT, channel STRING, url STRING, placed TIMESTAMP(3)';

const { values: flags } = parseArgs({
  options: {
    rows: { type: 'string', default: '5000000' },
    parallelism: { type: 'string', default: '2' },
    broker: { type: 'string' },
    flink: { type: 'string' },
  },
});

function tablesAt(broker: string, prefix: string): string[] {
  const topic = (name: string, more = ''): string =>
    `CREATE TEMPORARY TABLE ${name} (${COLUMNS}) WITH ('connector' = 'kafka', 'format' = 'json',
      'topic' = '${prefix}-${name}', 'properties.bootstrap.servers' = '${broker}' ${more})`;
  return [
    topic(
      'bids',
      ", 'scan.startup.mode' = 'earliest-offset', 'scan.bounded.mode' = 'latest-offset', 'properties.group.id' = 'bench'",
    ),
    // Freshet's default, so that Flink is not held back by its smaller one.
    topic('copies', ", 'properties.batch.size' = '524288'"),
    `CREATE TEMPORARY TABLE nowhere (${COLUMNS}) WITH ('connector' = 'blackhole')`,
  ];
}

const GENERATED = `CREATE TEMPORARY TABLE generated (${COLUMNS}) WITH ('connector' = 'datagen',
  'number-of-rows' = '${flags.rows}', 'rows-per-second' = '1000000000',
  'fields.auction.min' = '1', 'fields.auction.max' = '1000000',
  'fields.bidder.min' = '1', 'fields.bidder.max' = '1000000',
  'fields.price.min' = '1', 'fields.price.max' = '100000000',
  'fields.channel.length' = '8', 'fields.url.length' = '64')`;

async function rowsPerSecond(engine: Engine, sink: string): Promise<number> {
  const seconds: number[] = [];
  for (let run = 0; run <= RUNS; run++) {
    const start = performance.now();
    await engine.run(`INSERT INTO ${sink} SELECT * FROM bids`);
    if (run > 0) seconds.push((performance.now() - start) / 1000);
  }
  return Math.round(Number(flags.rows) / percentile(seconds, 0.5));
}

const { broker } = flags;
if (!broker) throw new Error('There is no broker: name one with --broker.');
const settings = { 'parallelism.default': flags.parallelism, 'table.dml-sync': 'true' };
const freshet = await openFreshet(settings);
const engines = new Map<string, Engine>([['Freshet', freshet]]);
try {
  if (flags.flink) engines.set('Flink', await openGateway(flags.flink, settings));
  const tables = tablesAt(broker, `bench-${Date.now()}`);
  for (const engine of engines.values()) for (const sql of tables) await engine.run(sql);
  await freshet.run(GENERATED);
  await freshet.run('INSERT INTO bids SELECT * FROM generated');
  const results: Record<string, Record<string, number>> = {};
  for (const [name, engine] of engines) {
    results[name] = {
      'to blackhole, rows/s': await rowsPerSecond(engine, 'nowhere'),
      'to Kafka, rows/s': await rowsPerSecond(engine, 'copies'),
    };
  }
  console.table(results);
} finally {
  await Promise.all([...engines.values()].map((engine) => engine.close()));
}
