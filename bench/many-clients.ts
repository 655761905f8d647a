/**
 * Many clients and many small jobs on one coordinator: how fast REST answers meanwhile, and whether
 * the coordinator's memory returns to where it began.
 *
 *   npx jiti bench/many-clients.ts [--clients 50] [--jobs 100] [--seconds 20] [--rounds 3]
 *
 * In a round each client opens a session and submits its share of the jobs. Once all run, every
 * client asks for one of ROUTES four times a second. Then they cancel the jobs and close.
 */
import { setTimeout as delay } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { GatewayApi } from '../api/connection/gateway-api.ts';
import { request } from '../api/connection/http.ts';
import { ScratchCluster, waitFor } from './scratch-cluster.ts';
import { percentile } from './statistics.ts';

const ROUTES = ['/overview', '/jobs/overview', '/jobs/ID', '/jobs/ID/checkpoints', '/taskmanagers'];
const PAUSE_MS = 250;
const SETTLING_MS = 5000;
const WORKERS = 2;
const LONGEST_WAIT_MS = 180_000;
const TABLES = [
  "CREATE TEMPORARY TABLE ticks (n INT) WITH ('connector' = 'datagen', 'rows-per-second' = '5')",
  "CREATE TEMPORARY TABLE nowhere (n INT, c BIGINT) WITH ('connector' = 'blackhole')",
];
const INSERT = 'INSERT INTO nowhere SELECT MOD(n, 4), COUNT(*) FROM ticks GROUP BY MOD(n, 4)';

const { values } = parseArgs({
  options: {
    clients: { type: 'string', default: '50' },
    jobs: { type: 'string', default: '100' },
    seconds: { type: 'string', default: '20' },
    rounds: { type: 'string', default: '3' },
  },
});
const [clients, jobs, seconds, rounds] = [
  values.clients,
  values.jobs,
  values.seconds,
  values.rounds,
].map(Number);

class Client {
  private session = '';
  private readonly jobIds: string[] = [];
  private readonly gateway = new GatewayApi(cluster.urls().gatewayUrl);

  constructor(private readonly number: number) {}

  async submit(): Promise<void> {
    const opened = await this.gateway.json<{ sessionHandle: string }>('/v3/sessions', {
      method: 'POST',
    });
    this.session = `/v3/sessions/${opened.sessionHandle}`;
    for (const table of TABLES) await this.execute(table);
    for (let job = this.number; job < jobs; job += clients)
      this.jobIds.push(await this.execute(INSERT));
  }

  /** Gives the time of each request, in milliseconds. */
  async poll(isOver: () => boolean): Promise<number[]> {
    const times: number[] = [];
    await delay((PAUSE_MS * this.number) / clients);
    for (let turn = this.number; !isOver(); turn++) {
      const route = ROUTES[turn % ROUTES.length];
      const id = this.jobIds.at(0);
      const start = performance.now();
      const { status, text } = await request(
        restUrl + (id ? route.replace('ID', id) : '/overview'),
      );
      if (status !== 200) throw new Error(`${route} answered ${status}: ${text}`);
      times.push(performance.now() - start);
      await delay(PAUSE_MS);
    }
    return times;
  }

  async leave(): Promise<void> {
    for (const id of this.jobIds) await cluster.rest(`/jobs/${id}`, { method: 'PATCH' });
    await this.gateway.text(this.session, { method: 'DELETE' });
  }

  /** Gives the id of its job, if it has one. */
  private async execute(statement: string): Promise<string> {
    const { operationHandle } = await this.gateway.json<{ operationHandle: string }>(
      `${this.session}/statements`,
      { method: 'POST', body: { statement } },
    );
    for (;;) {
      const page = await this.gateway.json<{ resultType: string; jobID?: string }>(
        `${this.session}/operations/${operationHandle}/result/0`,
      );
      if (page.resultType !== 'NOT_READY') return page.jobID ?? '';
    }
  }
}

function untilRunning(count: number): Promise<boolean> {
  const look = async (): Promise<boolean> => {
    const all = (await cluster.rest<{ jobs: { status: string }[] }>('/jobs')).jobs;
    const live = all.filter(({ status }) => status !== 'CANCELED');
    return live.length === count && live.every(({ status }) => status === 'RUNNING');
  };
  return waitFor(`${count} running jobs`, look, LONGEST_WAIT_MS);
}

async function metric(name: string): Promise<number> {
  const { text } = await request(`${restUrl}/metrics`);
  return Number(new RegExp(`^${name} (.*)`, 'm').exec(text)?.[1]);
}

async function memory(): Promise<Record<string, number>> {
  await delay(SETTLING_MS);
  cluster.signal('coordinator-1', 'SIGUSR2');
  await delay(1000);
  return {
    'heap after, MiB': Math.round((await metric('nodejs_heap_size_used_bytes')) / 2 ** 20),
    'resident after, MiB': Math.round((await metric('process_resident_memory_bytes')) / 2 ** 20),
  };
}

async function round(): Promise<Record<string, number>> {
  const all = Array.from({ length: clients }, (_, number) => new Client(number));
  const start = performance.now();
  await Promise.all(all.map((client) => client.submit()));
  await untilRunning(jobs);
  const running = performance.now();
  const processorBefore = await metric('process_cpu_seconds_total');
  const polls = all.map((client) =>
    client.poll(() => performance.now() > running + seconds * 1000),
  );
  const times = (await Promise.all(polls)).flat();
  const processor = (await metric('process_cpu_seconds_total')) - processorBefore;
  await Promise.all(all.map((client) => client.leave()));
  await untilRunning(0);
  return {
    'all running after, s': Math.round((running - start) / 100) / 10,
    requests: times.length,
    'p50, ms': Math.round(percentile(times, 0.5)),
    'p99, ms': Math.round(percentile(times, 0.99)),
    'coordinator CPU, %': Math.round((100 * processor) / seconds),
    ...(await memory()),
  };
}

// So that the heap is measured without its garbage.
process.env.NODE_OPTIONS = `--expose-gc --import=data:text/javascript,process.on('SIGUSR2',()=>gc())`;
const cluster = await ScratchCluster.start({
  workers: WORKERS,
  settings: { 'worker.slots': String(Math.ceil(jobs / WORKERS)) },
});
const { restUrl } = cluster.urls();
try {
  const results: Record<string, Record<string, number>> = { start: await memory() };
  for (let number = 1; number <= rounds; number++) results[`round ${number}`] = await round();
  console.table(results);
} finally {
  await cluster.stop();
}
