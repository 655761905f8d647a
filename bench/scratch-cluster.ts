/** A real cluster under a FRESHET_HOME of its own, on free ports, for benchmarks and tests. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { request, type RequestOptions } from '../api/connection/http.ts';
import type { CoordinatorUrls, StartedCluster } from '../coordinator/cluster/started-cluster.ts';
import type { Settings } from '../core/settings/setting.ts';

export const FRESHET = fileURLToPath(new URL('../dist/freshet.js', import.meta.url));
export const FREE_PORTS = { 'rest.port': '0', 'sql-gateway.endpoint.rest.port': '0' };
const POLL_MS = 50;

export type ClusterShape = Readonly<{
  workers?: number;
  coordinators?: number;
  settings?: Settings;
}>;
export type Outcome = Readonly<{ status: number; output: string }>;

export class ScratchCluster {
  readonly home = mkdtempSync(join(tmpdir(), 'freshet-cluster-'));

  static async start({
    workers = 1,
    coordinators = 1,
    settings = {},
  }: ClusterShape = {}): Promise<ScratchCluster> {
    const cluster = new ScratchCluster();
    await cluster.start(
      `--workers=${workers}`,
      `--coordinators=${coordinators}`,
      ...flagsOf({ ...FREE_PORTS, ...settings }),
    );
    return cluster;
  }

  /** Runs `freshet ARGS` against it, with `input` as standard input. */
  async freshet(args: readonly string[], input = ''): Promise<Outcome> {
    const env = { ...process.env, FRESHET_HOME: this.home };
    const child = spawn(process.execPath, [FRESHET, ...args], { env, cwd: this.home });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => (output += text));
    }
    child.stdin.on('error', () => undefined).end(input);
    const [status] = (await once(child, 'close')) as [number];
    return { status, output };
  }

  /** Starts whatever is missing. */
  start(...args: readonly string[]): Promise<string> {
    return this.succeed(['cluster', 'start', ...args]);
  }

  /** Gives what the client printed. */
  sql(script: string, settings: Settings = {}): Promise<string> {
    return this.succeed(['sql', ...flagsOf(settings)], script);
  }

  /** Gives the id of the script's job. */
  async submit(script: string, settings?: Settings): Promise<string> {
    const output = await this.sql(script, settings);
    const id = /Job ID: (\w{32})/.exec(output)?.[1];
    if (!id) throw new Error(`No job was submitted:\n${output}`);
    return id;
  }

  /** Asks the REST API of the n-th coordinator. */
  async rest<T>(path: string, options: RequestOptions & { coordinator?: number } = {}): Promise<T> {
    const { settings } = this.started();
    const { status, text } = await request(this.urls(options.coordinator).restUrl + path, {
      settings,
      ...options,
    });
    if (status >= 300) throw new Error(`${path} answered ${status}: ${text}`);
    return JSON.parse(text) as T;
  }

  /** By number, from 1. Ports change when a coordinator starts again. */
  urls(coordinator = 1): CoordinatorUrls {
    return this.started().coordinators[coordinator - 1];
  }

  started(): StartedCluster {
    return JSON.parse(
      readFileSync(join(this.home, 'run', 'cluster.json'), 'utf8'),
    ) as StartedCluster;
  }

  /** `name` is `redis`, `coordinator-1`, `worker-2` and so on. */
  pid(name: string): number {
    return Number(readFileSync(join(this.home, 'run', `${name}.pid`), 'utf8'));
  }

  signal(name: string, signal: NodeJS.Signals): void {
    process.kill(this.pid(name), signal);
  }

  /** A file of its log folder, such as `worker-1.out`, which has what `print` wrote. */
  log(file: string): string {
    return readFileSync(join(this.home, 'log', file), 'utf8');
  }

  async stop(): Promise<void> {
    await this.freshet(['cluster', 'stop']);
    rmSync(this.home, { recursive: true, force: true });
  }

  private async succeed(args: readonly string[], input?: string): Promise<string> {
    const { status, output } = await this.freshet(args, input);
    if (status !== 0) throw new Error(output);
    return output;
  }
}

export function flagsOf(settings: Settings): string[] {
  return Object.entries(settings).map(([key, value]) => `-D${key}=${value}`);
}

/** Until `look` gives something. It may throw meanwhile. */
export async function waitFor<T>(
  what: string,
  look: () => Promise<T | false | undefined> | T | false | undefined,
  timeout = 50_000,
): Promise<T> {
  const deadline = Date.now() + timeout;
  let cause: unknown;
  while (Date.now() < deadline) {
    try {
      const found = await look();
      if (found) return found;
    } catch (error) {
      cause = error;
    }
    await delay(POLL_MS);
  }
  throw new Error(`${timeout / 1000} s have passed without ${what}.`, { cause });
}
