/**
 * Times the Nexmark queries through Freshet's SQL Gateway and, given the address of its own, Flink's.
 *
 *   npx jiti bench/nexmark/run.ts [q0 q1 ...] [--flink URL] [--events N] [--parallelism N] [--avro]
 *       [--cluster] [--memory] [--set KEY=VALUE] [--chart FILE]
 *
 * --cluster uses one-slot workers, as many as the parallelism. --memory gives the peak of Freshet's
 * whole process beside that of Flink's live heap, in place of rates.
 */
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { collectSetting } from '../../cli/parse-flags.ts';
import { openGateway } from '../engines.ts';
import { liveHeapOfFlink, peakDuring, residentBytes } from '../memory-use.ts';
import { ScratchCluster } from '../scratch-cluster.ts';
import { startScratchGateway } from '../scratch-gateway.ts';
import { geometricMean } from '../statistics.ts';
import { addAvroEvents } from './avro-events.ts';
import { chartOf } from './chart.ts';
import { eventsFolder } from './events.ts';
import { type Events, QUERIES, type Query, secondsFor } from './suite.ts';

const WARM_UP_EVENTS = 200_000;
const EVENTS_A_SECOND = 10_000;

const { values: flags, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    flink: { type: 'string' },
    events: { type: 'string', default: '3000000' },
    parallelism: { type: 'string', default: '2' },
    avro: { type: 'boolean' },
    cluster: { type: 'boolean' },
    memory: { type: 'boolean' },
    set: { type: 'string', multiple: true, default: [] },
    chart: { type: 'string' },
  },
});
const queries = QUERIES.filter(({ name }) => chosen.length === 0 || chosen.includes(name));
const settings = flags.set.reduce((all, pair) => collectSetting(pair, all), {
  'parallelism.default': flags.parallelism,
} as Readonly<Record<string, string>>);

async function eventsOf(count: number): Promise<Events> {
  const folder = eventsFolder(count, EVENTS_A_SECOND);
  if (flags.avro) await addAvroEvents(folder);
  return { folder, format: flags.avro ? 'avro' : 'json' };
}

const [few, all] = [await eventsOf(WARM_UP_EVENTS), await eventsOf(Number(flags.events))];
const warm = new Set<string>();

function run(url: string, events: Events, query: Query): Promise<number> {
  return secondsFor((own) => openGateway(url, { ...own, ...settings }), events, query);
}

/** Thousands of events a second. A new JVM needs a whole run to reach its speed, so both get one. */
async function rateOf(url: string, query: Query): Promise<number> {
  await run(url, warm.has(url) ? few : all, query);
  warm.add(url);
  return Number(flags.events) / 1000 / (await run(url, all, query));
}

function printRow(label: string, ours: number, theirs: number | undefined, unit: string): void {
  const cell = (name: string, value: number): string =>
    `${name} ${value.toFixed(0).padStart(5)} ${unit}`;
  const beside = theirs ? `   ${cell('Flink', theirs)}   ${(ours / theirs).toFixed(2)}x` : '';
  console.log(`${label.padEnd(15)}${cell('Freshet', ours)}${beside}`);
}

async function compareRates(url: string): Promise<void> {
  const rates: { name: string; ours: number; theirs: number }[] = [];
  for (const query of queries) {
    const theirs = flags.flink ? await rateOf(flags.flink, query) : 0;
    const ours = await rateOf(url, query);
    rates.push({ name: query.name, ours, theirs });
    printRow(query.name, ours, theirs, 'k/s');
  }
  const meanOf = (side: 'ours' | 'theirs'): number => geometricMean(rates.map((row) => row[side]));
  printRow('geometric mean', meanOf('ours'), meanOf('theirs'), 'k/s');
  if (flags.chart) writeFileSync(flags.chart, chartOf(rates));
}

async function compareMemory(query: Query): Promise<void> {
  const { flink } = flags;
  const theirs = flink ? await peakDuring(run(flink, all, query), liveHeapOfFlink, 2000) : 0;
  const gateway = await startScratchGateway();
  try {
    const ours = await peakDuring(
      run(gateway.url, all, query),
      () => residentBytes(gateway.pid),
      50,
    );
    printRow(query.name, ours / 2 ** 20, theirs / 2 ** 20, 'MB');
  } finally {
    await gateway.stop();
  }
}

if (flags.memory) {
  for (const query of queries) await compareMemory(query);
} else {
  const shape = {
    workers: Number(flags.parallelism),
    settings: { 'taskmanager.numberOfTaskSlots': '1' },
  };
  const server = await (flags.cluster ? ScratchCluster.start(shape) : startScratchGateway());
  const url = server instanceof ScratchCluster ? server.urls().gatewayUrl : server.url;
  await compareRates(url).finally(() => server.stop());
}
