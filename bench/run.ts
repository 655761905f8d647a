/**
 * Measures what docs/performance.md reports. It installs, starts and stops Flink by itself.
 *
 *   npm run bench [-- PART ...]
 */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const FLINK = '--flink http://127.0.0.1:18083';
const ONE_PROCESS = { TASK_MANAGERS: '1', SLOTS: '8' };
const TWO_PROCESSES = { TASK_MANAGERS: '2', SLOTS: '1' };
const STATEFUL = 'q4 q5 q9 q16 q20';

interface Part {
  /** Scripts of this folder, each with its arguments. */
  readonly runs: readonly string[];
  /** The shape of Flink's cluster, if it is needed. */
  readonly flink?: Readonly<Record<string, string>>;
}

const PARTS: Readonly<Record<string, Part>> = {
  nexmark: {
    runs: [`nexmark/run.ts ${FLINK} --chart docs/images/nexmark.svg`],
    flink: ONE_PROCESS,
  },
  avro: { runs: [`nexmark/run.ts ${STATEFUL} --avro ${FLINK}`], flink: ONE_PROCESS },
  memory: { runs: [`nexmark/run.ts q9 q20 --memory ${FLINK}`], flink: ONE_PROCESS },
  tpch: { runs: [`tpch/run.ts ${FLINK}`], flink: ONE_PROCESS },
  cluster: {
    runs: [`nexmark/run.ts ${STATEFUL}`, `nexmark/run.ts ${STATEFUL} --cluster ${FLINK}`],
    flink: TWO_PROCESSES,
  },
  parallelism: { runs: ['nexmark/run.ts --parallelism 1', 'nexmark/run.ts --parallelism 2'] },
  scale: { runs: ['nexmark/run.ts q4 q9 q18', 'nexmark/run.ts q4 q9 q18 --events 30000000'] },
  checkpoints: {
    runs: [3_000_000, 30_000_000].flatMap((events) =>
      ['0', '1s'].map(
        (every) =>
          `nexmark/run.ts q17 --events ${events} --set execution.checkpointing.interval=${every}`,
      ),
    ),
  },
  start: { runs: ['start-up.ts'] },
  latency: { runs: ['cluster/latency.ts'] },
  idle: { runs: ['cluster/idle.ts'] },
  functions: { runs: ['user-functions.ts'] },
  faker: { runs: ['faker/run.ts', 'faker/slow-sink.ts'] },
  flat: { runs: ['flat-memory.ts'] },
  clients: { runs: ['many-clients.ts'] },
  soak: { runs: ['soak/run.ts'] },
};

function execute(program: string, args: readonly string[], env?: Part['flink']): void {
  const options = { cwd: ROOT, stdio: 'inherit', env: { ...process.env, ...env } } as const;
  if (spawnSync(program, args, options).status !== 0) throw new Error(`${args.join(' ')} failed.`);
}

function measure({ runs, flink }: Part): void {
  try {
    if (flink) execute('bench/flink.sh', ['start'], flink);
    for (const run of runs) {
      console.log(`\n== bench/${run}`);
      execute('node_modules/.bin/jiti', `bench/${run}`.split(' '));
    }
  } finally {
    if (flink) execute('bench/flink.sh', ['stop']);
  }
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (chosen.every((name) => Object.hasOwn(PARTS, name))) {
  for (const name of chosen) measure(PARTS[name]);
} else {
  console.error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
  process.exitCode = 2;
}
