/** Servers that run in the background: their process ids go to FRESHET_HOME/run, their output to /log. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdirSync, openSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { externalError } from '../core/errors/freshet-error.ts';
import { freshetHome } from '../coordinator/store/home.ts';

const STOP_GRACE_MS = 20_000;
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

function titleOf(name: string): string {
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
  return readdirSync(pathIn('run')).flatMap((file) => (file.endsWith('.pid') ? file.slice(0, -4) : []));
}

/** Runs `freshet ARGS` in the background. It returns once that calls `serve`, with what it said there. */
export async function startDaemon(name: string, args: readonly string[]): Promise<string> {
  const logPath = pathIn('log', `${name}.log`);
  const log = openSync(logPath, 'a', 0o600);
  const logStart = statSync(logPath).size;
  const child = spawn(process.execPath, [process.argv[1], ...args], {
    detached: true,
    stdio: ['ignore', log, log, 'ipc'],
    env: { ...process.env, FRESHET_DAEMON: name },
  });
  closeSync(log);
  const [said] = (await Promise.race([once(child, 'message'), once(child, 'exit')])) as unknown[];
  if (typeof said !== 'string') {
    throw externalError(`${name} did not start.`, { hint: readFileSync(logPath).toString('utf8', logStart).trim() });
  }
  writeFileSync(pathIn('run', `${name}.pid`), `${child.pid}\n`);
  child.disconnect();
  child.unref();
  return `${said} Its log is ${logPath}.`;
}

/** Tells whether it was running. */
export async function stopDaemon(name: string): Promise<boolean> {
  const pid = runningDaemon(name);
  if (pid !== undefined) {
    process.kill(pid, 'SIGTERM');
    const deadline = Date.now() + STOP_GRACE_MS;
    while (isDaemon(pid, name) && Date.now() < deadline) await delay(POLL_MS);
    if (isDaemon(pid, name)) process.kill(pid, 'SIGKILL');
  }
  rmSync(pathIn('run', `${name}.pid`), { force: true });
  return pid !== undefined;
}

/** For a server that is ready: says so, and waits until it is told to stop. A second signal ends it at once. */
export async function serve(announcement: string): Promise<void> {
  const name = process.env.FRESHET_DAEMON;
  if (name) process.title = titleOf(name);
  const stopping = new AbortController();
  const signals = ['SIGINT', 'SIGTERM'].map((signal) => once(process, signal, stopping));
  console.log(announcement);
  if (name) process.send?.(announcement);
  await Promise.race(signals);
  stopping.abort();
}
