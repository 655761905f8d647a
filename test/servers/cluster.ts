/**
 * A real cluster under a FRESHET_HOME of its own, on free ports. Start one for a whole test file:
 *
 *   const cluster = await startTestCluster({ workers: 2 }); // Undefined if Redis cannot be had.
 *   afterAll(() => cluster?.stop());
 *
 * `runFreshet(args, { home: cluster.home })` then uses it.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { obtainProgram } from './obtain.ts';

const FRESHET = fileURLToPath(new URL('../../dist/freshet.js', import.meta.url));
const FREE_PORTS = { 'rest.port': '0', 'sql-gateway.endpoint.rest.port': '0' };

export class TestCluster {
  readonly home = mkdtempSync(join(tmpdir(), 'freshet-cluster-'));

  /** Runs `freshet ARGS` against it, with `input` as standard input. */
  async freshet(args: string[], input = '') {
    const env = { ...process.env, FRESHET_HOME: this.home };
    const child = spawn(process.execPath, [FRESHET, ...args], { env, cwd: this.home });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (output += text));
    child.stdin.on('error', () => undefined).end(input);
    const [status] = await once(child, 'close');
    return { status: status as number, output };
  }

  /** Starts whatever is missing. */
  async start(...args: string[]) {
    const { status, output } = await this.freshet(['cluster', 'start', ...args]);
    if (status !== 0) throw new Error(output);
    return output;
  }

  /** By number, from 1. Ports change when a coordinator starts again. */
  urls(coordinator = 1): { restUrl: string; gatewayUrl: string } {
    return this.started().coordinators[coordinator - 1];
  }

  started() {
    return JSON.parse(readFileSync(join(this.home, 'run', 'cluster.json'), 'utf8'));
  }

  /** `name` is `redis`, `coordinator-1`, `worker-2` and so on. */
  pid(name: string) {
    return Number(readFileSync(join(this.home, 'run', `${name}.pid`), 'utf8'));
  }

  signal(name: string, signal: NodeJS.Signals) {
    process.kill(this.pid(name), signal);
  }

  /** A file of its log folder, such as `worker-1.out`, which has what `print` wrote. */
  log(file: string) {
    return readFileSync(join(this.home, 'log', file), 'utf8');
  }

  async stop() {
    await this.freshet(['cluster', 'stop']);
    rmSync(this.home, { recursive: true, force: true });
  }
}

export async function startTestCluster({
  workers = 1,
  coordinators = 1,
  settings = {} as Record<string, string>,
} = {}) {
  if (!(await obtainProgram('redis-server'))) return undefined;
  const cluster = new TestCluster();
  const flags = Object.entries({ ...FREE_PORTS, ...settings }).map(
    ([key, value]) => `-D${key}=${value}`,
  );
  await cluster.start(`--workers=${workers}`, `--coordinators=${coordinators}`, ...flags);
  return cluster;
}
