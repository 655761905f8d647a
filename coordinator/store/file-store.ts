/**
 * A store in a folder, shared by every client on the machine. An entry is one JSON file, replaced
 * whole by a rename, so readers need no lock and a crash leaves the old value or the new. Table
 * options hold passwords, so only the owner can read the files.
 */
import { createHash, randomUUID } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { externalError, FreshetError, messageOf } from '../../core/errors/freshet-error.ts';
import { errorCode, withFolderLock } from './folder-lock.ts';
import type { Entry, Key, Store, Version } from './store.ts';

const SUFFIX = '.json';
const LONGEST_READABLE_NAME = 100;

export class FileStore implements Store {
  /** The end of this process's last write, so that its own writers do not compete for the lock. */
  private lastWrite: Promise<unknown> = Promise.resolve();

  constructor(private readonly root: string) {}

  get<T>(key: Key): Promise<Entry<T> | undefined> {
    return this.explained(readEntry<T>(this.pathOf(key) + SUFFIX));
  }

  list<T>(parent: Key): Promise<Entry<T>[]> {
    return this.explained(readFolder<T>(this.pathOf(parent)));
  }

  compareAndSet(key: Key, expected: Version | null, value: unknown): Promise<Version | undefined> {
    const file = this.pathOf(key) + SUFFIX;
    return this.locked(async () => {
      if (((await readEntry(file))?.version ?? null) !== expected) return undefined;
      const version = randomUUID();
      await replaceFile(file, `${JSON.stringify({ key, version, value }, null, 2)}\n`);
      return version;
    });
  }

  delete(key: Key, expected?: Version): Promise<boolean> {
    const file = this.pathOf(key) + SUFFIX;
    return this.locked(async () => {
      const entry = await readEntry(file);
      if (!entry || (expected !== undefined && entry.version !== expected)) return false;
      await rm(file);
      await syncFolder(dirname(file));
      return true;
    });
  }

  async close(): Promise<void> {
    await this.lastWrite;
  }

  private pathOf(key: Key): string {
    return join(this.root, ...key.map(fileNameOf));
  }

  private locked<T>(write: () => Promise<T>): Promise<T> {
    const result = this.lastWrite.then(() => withFolderLock(join(this.root, '.lock'), write));
    this.lastWrite = result.catch(() => undefined);
    return this.explained(result);
  }

  private explained<T>(work: Promise<T>): Promise<T> {
    return work.catch((cause: unknown) => {
      if (cause instanceof FreshetError) throw cause;
      throw externalError(`The store in ${this.root} cannot be used: ${messageOf(cause)}`, {
        hint: 'Set FRESHET_HOME to a folder that you can write to.',
        cause,
      });
    });
  }
}

/** Safe on any file system: short, without dots or slashes, and distinct even if case is ignored. */
function fileNameOf(part: string): string {
  if (/^[a-z0-9_-]+$/.test(part) && part.length <= LONGEST_READABLE_NAME) return part;
  const readable = part.slice(0, LONGEST_READABLE_NAME).replace(/[^\w-]/g, '_');
  return `${readable}+${createHash('sha256').update(part, 'utf16le').digest('hex').slice(0, 32)}`;
}

async function unlessMissing<T>(reading: Promise<T>): Promise<T | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

async function readEntry<T>(file: string): Promise<Entry<T> | undefined> {
  const text = await unlessMissing(readFile(file, 'utf8'));
  if (text === undefined) return undefined;
  try {
    const entry = JSON.parse(text) as Entry<T>;
    if (Array.isArray(entry.key) && typeof entry.version === 'string') return entry;
    throw new Error('it has no key or no version');
  } catch (cause) {
    throw externalError(`The file ${file} is damaged: ${messageOf(cause)}`, {
      hint: 'Restore it from a backup, or remove it to forget the one entry that it held.',
      cause,
    });
  }
}

async function readFolder<T>(folder: string): Promise<Entry<T>[]> {
  const entries: Entry<T>[] = [];
  for (const name of (await unlessMissing(readdir(folder))) ?? []) {
    const entry = name.endsWith(SUFFIX) ? await readEntry<T>(join(folder, name)) : undefined;
    if (entry) entries.push(entry);
  }
  return entries;
}

/** Only the holder of the lock writes, so one name serves for every draft of a file. */
async function replaceFile(file: string, text: string): Promise<void> {
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  const draft = await open(`${file}.draft`, 'w', 0o600);
  try {
    await draft.writeFile(text);
    await draft.sync();
  } finally {
    await draft.close();
  }
  await rename(`${file}.draft`, file);
  await syncFolder(dirname(file));
}

async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}
