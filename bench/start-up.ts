/**
 * How long a first answer takes and how much memory it needs, and then a query in a running client.
 * Each start is a new process with a new FRESHET_HOME. Build first: npm run build
 *
 *   npx jiti bench/start-up.ts [STARTS]
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { percentile } from './statistics.ts';

const CLIENT = fileURLToPath(new URL('../bin/sql-client.sh', import.meta.url));
const QUERY = "SELECT 'Hello World';\n";
const WARM_QUERIES = 50;
/** Loaded into the client, to record what the whole process used. */
const PROBE = `if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => require('node:fs').writeFileSync('usage.json', JSON.stringify(process.resourceUsage())));
}`;

type Run = Readonly<{ answers: readonly number[]; total: number; usage: NodeJS.ResourceUsage }>;

/** Sends each query when the one before has been answered. The first is timed from the start. */
async function runClient(queries: number): Promise<Run> {
  const home = mkdtempSync(join(tmpdir(), 'freshet-start-up-'));
  writeFileSync(join(home, 'probe.cjs'), PROBE);
  const env = { ...process.env, FRESHET_HOME: home, NODE_OPTIONS: '--require ./probe.cjs' };
  const start = performance.now();
  const client = spawn(CLIENT, { cwd: home, env, stdio: ['pipe', 'pipe', 'ignore'] });
  const closed = once(client, 'close');
  const answers: number[] = [];
  let sent = start;
  client.stdin.write(QUERY);
  for await (const line of createInterface(client.stdout)) {
    if (!line.startsWith('Received a total of 1 row')) continue;
    answers.push(performance.now() - sent);
    sent = performance.now();
    if (answers.length < queries) client.stdin.write(QUERY);
    else client.stdin.end();
  }
  await closed;
  const total = performance.now() - start;
  if (answers.length < queries)
    throw new Error(`The client gave no answer. Try ${CLIENT} by hand.`);
  const usage = JSON.parse(readFileSync(join(home, 'usage.json'), 'utf8')) as NodeJS.ResourceUsage;
  rmSync(home, { recursive: true });
  return { answers, total, usage };
}

function report(what: string, values: readonly number[], unit: string): void {
  const [median, most] = [0.5, 1].map((share) => percentile(values, share).toFixed(0));
  console.log(`${what.padEnd(32)}median ${median} ${unit}, at most ${most} ${unit}`);
}

const cold: Run[] = [];
for (let i = 0; i < Number(process.argv[2] ?? 20); i++) cold.push(await runClient(1));
report(
  'From the start to the answer',
  cold.map(({ answers }) => answers[0]),
  'ms',
);
report(
  'From the start to the exit',
  cold.map(({ total }) => total),
  'ms',
);
report(
  'Processor time',
  cold.map(({ usage }) => (usage.userCPUTime + usage.systemCPUTime) / 1000),
  'ms',
);
report(
  'Peak resident memory',
  cold.map(({ usage }) => usage.maxRSS / 1024),
  'MiB',
);
report('A query in a running client', (await runClient(1 + WARM_QUERIES)).answers.slice(1), 'ms');
