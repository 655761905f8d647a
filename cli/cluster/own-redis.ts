/** The Redis that `freshet cluster start` starts when none is configured. */
import { spawn } from 'node:child_process';
import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { externalError, userError } from '../../core/errors/freshet-error.ts';
import { REDIS_URL } from '../../core/settings/cluster.ts';
import { freshetHome } from '../../core/settings/home.ts';
import { daemonFiles, recordDaemon, titleOf } from '../daemons.ts';

export const REDIS_DAEMON = 'redis';
const PROGRAMS = ['redis-server', 'valkey-server'];
/** Below the ports that the system hands out, so that it stays free while Redis restarts. */
const PORTS = [20_000, 32_000] as const;
const POLL_MS = 10;

/** The password closes it to the machine's other users. */
export async function newRedisUrl(): Promise<string> {
  for (;;) {
    const port = randomInt(...PORTS);
    if (await isFree(port)) return `redis://:${randomBytes(24).toString('hex')}@127.0.0.1:${port}`;
  }
}

/** Returns once it has loaded its data. */
export async function startOwnRedis(url: string): Promise<string> {
  const folder = join(freshetHome(), 'redis');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { port, password } = new URL(url);
  writeFileSync(join(folder, 'redis.conf'), configuration(port, password), { mode: 0o600 });
  const { log } = daemonFiles(REDIS_DAEMON);
  const child = await spawnRedis(folder, log);
  recordDaemon(REDIS_DAEMON, child);
  for (;;) {
    const said = readFileSync(log, 'utf8');
    if (said.includes('Ready to accept connections')) break;
    if (child.exitCode !== null || child.signalCode !== null) {
      throw externalError('Redis did not start.', {
        hint: said.trim().split('\n').slice(-6).join('\n'),
      });
    }
    await delay(POLL_MS);
  }
  child.unref();
  return `Redis listens on 127.0.0.1:${port}, and keeps its data in ${folder}.`;
}

/** Sinks publish once Redis has said that a checkpoint is complete, so it must not forget a write. */
function configuration(port: string, password: string): string {
  return `bind 127.0.0.1
port ${port}
requirepass ${password}
appendonly yes
appendfsync always
save ""
hz 3
maxmemory-policy noeviction
proc-title-template "${titleOf(REDIS_DAEMON)}"
`;
}

async function spawnRedis(cwd: string, logPath: string): Promise<ReturnType<typeof spawn>> {
  const log = openSync(logPath, 'w', 0o600);
  // Its files hold the catalog, and it has no setting for their mode.
  const umask = process.umask(0o077);
  try {
    for (const program of PROGRAMS) {
      const child = spawn(program, ['redis.conf'], {
        cwd,
        detached: true,
        stdio: ['ignore', log, log],
      });
      if (await once(child, 'spawn').catch(() => undefined)) return child;
    }
  } finally {
    process.umask(umask);
    closeSync(log);
  }
  throw userError('A cluster needs Redis 6.2 or later, and redis-server is not on the PATH.', {
    hint:
      'Install it (`apt-get install redis-server`, `brew install redis`), or name one that runs with ' +
      `-D${REDIS_URL.key}=redis://HOST:6379. SQL also runs with no cluster.`,
  });
}

async function isFree(port: number): Promise<boolean> {
  const server = createServer().listen(port, '127.0.0.1');
  if (!(await once(server, 'listening').catch(() => undefined))) return false;
  await once(server.close(), 'close');
  return true;
}
