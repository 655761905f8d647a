/**
 * Gets the real servers that tests need: from this machine, else from a container engine, else by
 * installing them. Where none of that works the tests are skipped loudly, or under CI they fail.
 */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { homedir, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

export const run = promisify(execFile);

/** Where servers that are not system packages are installed. */
export const SERVERS_HOME =
  process.env.FRESHET_TEST_SERVERS ?? join(homedir(), '.cache', 'freshet-tests');

interface Ways<T> {
  isInstalled: () => boolean;
  install: () => Promise<unknown>;
  /** Starts, or just names, what is installed. */
  use: () => T | Promise<T>;
  /** Is given the testcontainers module. */
  inContainer?: (testcontainers) => Promise<T>;
}

/** Undefined if it cannot be had. Call it at the top of a test file, for `describe.skipIf`. */
export async function obtain<T>(name: string, ways: Ways<T>): Promise<T | undefined> {
  try {
    if (!ways.isInstalled()) {
      const testcontainers = ways.inContainer && (await containerEngine());
      if (testcontainers) return await ways.inContainer(testcontainers);
      await ways.install();
    }
  } catch (error) {
    if (process.env.CI) throw new Error(`${name} is needed and could not be had`, { cause: error });
    console.warn(`\n*** SKIPPING the tests that need ${name}: ${error.message}\n`);
    return undefined;
  }
  return ways.use();
}

async function containerEngine() {
  if (!findProgram('docker') && !findProgram('podman')) return undefined;
  const testcontainers = await import('testcontainers');
  return testcontainers.getContainerRuntimeClient().then(
    () => testcontainers,
    () => undefined,
  );
}

export function findProgram(name: string, moreFolders: string[] = []): string | undefined {
  const folders = [...process.env.PATH.split(delimiter), ...moreFolders];
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

/** Test files run side by side, and apt takes one caller at a time. */
export async function installPackages(...names: string[]) {
  const script = `apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@"`;
  const command = ['flock', join(tmpdir(), 'freshet-apt.lock'), 'sh', '-c', script, 'sh', ...names];
  const [program, ...args] = process.getuid() === 0 ? command : ['sudo', '-n', ...command];
  await run(program, args, { maxBuffer: 2 ** 26 });
}

/** The path of a program that a system package provides. */
export function obtainProgram(name: string, packageName = name): Promise<string | undefined> {
  return obtain(name, {
    isInstalled: () => findProgram(name) !== undefined,
    install: () => installPackages(packageName),
    use: () => findProgram(name),
  });
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a server, and waits until it prints that it is ready. */
export async function startServer(program: string, args: string[], ready: RegExp, options = {}) {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const ended = once(child, 'close');
  let log = '';
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        log = (log + text).slice(-20_000);
        if (ready.test(log)) resolve();
      });
    }
    ended.then(() => reject(new Error(`${program} ended:\n${log}`)), reject);
  });
  return {
    child,
    async stop(signal = 'SIGKILL') {
      child.kill(signal);
      await ended;
    },
  };
}
