/**
 * A lock between processes that survives its holder's death.
 *
 * The lock is a folder holding one file, named after its holder. It is taken by renaming such a
 * folder into place, which fails unless the place is absent or empty. It is released, or broken, by
 * removing that one file. No other holder ever has the same name, so two processes that break a
 * dead holder's lock at once cannot remove a living one's.
 */
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

/** A holder needs milliseconds. This covers one on another host, or whose process id was reused. */
const ABANDONED_AFTER_MS = 30_000;
const RETRY_MS = 3;

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

export async function withFolderLock<T>(lock: string, work: () => Promise<T>): Promise<T> {
  let holder = await tryToTake(lock);
  while (holder === undefined) {
    await breakIfAbandoned(lock);
    await delay(RETRY_MS * (1 + Math.random()));
    holder = await tryToTake(lock);
  }
  try {
    return await work();
  } finally {
    await rm(join(lock, holder), { force: true });
  }
}

async function tryToTake(lock: string): Promise<string | undefined> {
  const id = randomUUID();
  const holder = [process.pid, Date.now(), id, thisHost()].join('+');
  const claim = `${lock}.${id}`;
  await mkdir(claim, { recursive: true, mode: 0o700 });
  try {
    await writeFile(join(claim, holder), '');
    await rename(claim, lock);
    return holder;
  } catch (error) {
    await rm(claim, { recursive: true, force: true });
    if (errorCode(error) === 'ENOTEMPTY' || errorCode(error) === 'EEXIST') return undefined;
    throw error;
  }
}

async function breakIfAbandoned(lock: string): Promise<void> {
  for (const holder of await readdir(lock)) {
    const [pid, since, , host] = holder.split('+');
    const died = host === thisHost() && !isRunning(Number(pid));
    const recent = Date.now() - Number(since) < ABANDONED_AFTER_MS;
    if (died || !recent) await rm(join(lock, holder), { force: true });
  }
}

function thisHost(): string {
  return encodeURIComponent(hostname());
}
