/** Servers that run in the background: their process ids go to FRESHET_HOME/run, their output to /log. */
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { externalError } from '../core/errors/freshet-error.ts';
import { freshetHome } from '../core/settings/home.ts';

const STOP_GRACE_MS = 30_000;
const POLL_MS = 25;

function pathIn(folder: 'run' | 'log', file = ''): string {
  mkdirSync(join(freshetHome(), folder), { recursive: true, mode: 0o700 });
  return join(freshetHome(), folder, file);
}

/** A process id may have passed to another program, so the title that `serve` sets must match. */
function isDaemon(pid: number, name: string): boolean {
  const title = existsSync('/proc/self')
    ? readIfThere(`/proc/${pid}/cmdline`)
    : spawnSync('ps', ['-o', 'args=', '-p', String(pid)], { encoding: 'utf8' }).stdout;
  return title.replaceAll('\0', ' ').trim() === titleOf(name);
}

export function titleOf(name: string): string {
  return `freshet ${name}`;
}

function readIfThere(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The process id of the daemon, if it runs. */
export function runningDaemon(name: string): number | undefined {
  const pid = Number(readIfThere(pathIn('run', `${name}.pid`)));
  return pid > 0 && isDaemon(pid, name) ? pid : undefined;
}

/** Those that were started and not stopped, whether or not they still run. */
export function daemonNames(): string[] {
  return readdirSync(pathIn('run')).flatMap((file) =>
    file.endsWith('.pid') ? file.slice(0, -4) : [],
  );
}

/** Where its standard error and its standard output go. */
export function daemonFiles(name: string): Readonly<{ log: string; out: string }> {
  return { log: pathIn('log', `${name}.log`), out: pathIn('log', `${name}.out`) };
}

export function recordDaemon(name: string, child: ChildProcess): void {
  writeFileSync(pathIn('run', `${name}.pid`), `${child.pid}\n`);
}

/** What a daemon gave to `serve`. */
export type Ready = Readonly<{ announcement: string; details?: unknown }>;

/** Runs `freshet ARGS` in the background. It returns once that calls `serve`. */
export async function startDaemon(name: string, args: readonly string[]): Promise<Ready> {
  const { log, out } = daemonFiles(name);
  const files = [out, log].map((path) => openSync(path, 'a', 0o600));
  const logStart = statSync(log).size;
  const child = spawn(process.execPath, [process.argv[1], ...args], {
    detached: true,
    stdio: ['ignore', ...files, 'ipc'],
    env: { ...process.env, FRESHET_DAEMON: name },
  });
  for (const file of files) closeSync(file);
  recordDaemon(name, child);
  const ready = await new Promise<Ready | undefined>((resolve) => {
    child.once('message', resolve).once('exit', () => resolve(undefined));
  });
  if (!ready) {
    rmSync(pathIn('run', `${name}.pid`), { force: true });
    throw externalError(`${name} did not start.`, {
      hint: readFileSync(log).toString('utf8', logStart).trim(),
    });
  }
  child.disconnect();
  child.unref();
  return { ...ready, announcement: `${ready.announcement} Its log is ${log}.` };
}

/** Tells whether it was running. */
export async function stopDaemon(name: string): Promise<boolean> {
  const pid = runningDaemon(name);
  if (pid !== undefined) {
    // One that is paused hears SIGTERM only once it goes on.
    const obeyed = await endWith(['SIGCONT', 'SIGTERM'], pid, name);
    if (!obeyed) await endWith(['SIGKILL'], pid, name);
  }
  rmSync(pathIn('run', `${name}.pid`), { force: true });
  return pid !== undefined;
}

async function endWith(
  signals: readonly NodeJS.Signals[],
  pid: number,
  name: string,
): Promise<boolean> {
  for (const signal of signals) if (isDaemon(pid, name)) process.kill(pid, signal);
  const deadline = Date.now() + STOP_GRACE_MS;
  while (isDaemon(pid, name) && Date.now() < deadline) await delay(POLL_MS);
  return !isDaemon(pid, name);
}

/** For a server that is ready: says so, and waits until it is told to stop. A second signal ends it at once. */
export async function serve(announcement: string, details?: unknown): Promise<void> {
  const name = process.env.FRESHET_DAEMON;
  if (name) process.title = titleOf(name);
  const stopping = new AbortController();
  const signals = ['SIGINT', 'SIGTERM'].map((signal) => once(process, signal, stopping));
  if (!name) console.log(announcement);
  // Whoever started it may have been interrupted meanwhile.
  else process.send?.({ announcement, details } satisfies Ready, () => undefined);
  await Promise.race(signals);
  stopping.abort();
}
