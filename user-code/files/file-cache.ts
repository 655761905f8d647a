/**
 * This machine's copies of users' files, and what is made from them. An entry is a folder named by a
 * digest. It is built under another name and renamed, so threads and processes need no lock.
 */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  externalError,
  FreshetError,
  messageOf,
  userError,
} from '../../core/errors/freshet-error.ts';
import { freshetHome } from '../../core/settings/home.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';

export const MAX_FILE_BYTES = 256 * 2 ** 20;
/** Files are stored and sent in parts of this size. */
export const PART_BYTES = 2 ** 20;
const UNUSED_FOR_MS = 30 * 86_400_000;

export function digestOf(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part).update('\0');
  return hash.digest('hex');
}

export function partCountOf({ size }: CodeFile): number {
  return Math.ceil(size / PART_BYTES);
}

function entryPath(digest: string): string {
  if (!/^[0-9a-f]{64}$/.test(digest)) throw userError(`'${digest}' is not the digest of a file.`);
  return join(freshetHome(), 'code', digest);
}

export function cachedPathOf({ digest, name }: CodeFile): string {
  return join(entryPath(digest), basename(name));
}

/** The folder of an entry. If there is none, `build` is given an empty folder to fill. */
export async function cacheEntry(
  digest: string,
  build: (folder: string) => Promise<void>,
): Promise<string> {
  const entry = entryPath(digest);
  if (existsSync(entry)) {
    await utimes(entry, new Date(), new Date()).catch(() => undefined);
    return entry;
  }
  let draft: string | undefined;
  try {
    await mkdir(join(entry, '..'), { recursive: true, mode: 0o700 });
    await dropUnused(join(entry, '..'));
    draft = await mkdtemp(`${entry}-`);
    await build(draft);
    await rename(draft, entry);
  } catch (cause) {
    if (draft) await rm(draft, { recursive: true, force: true });
    if (existsSync(entry)) return entry; // Another was quicker.
    if (cause instanceof FreshetError) throw cause;
    throw externalError(`The files of a function cannot be kept: ${messageOf(cause)}`, {
      hint: 'Set FRESHET_HOME to a folder that you can write to.',
      cause,
    });
  }
  return entry;
}

async function dropUnused(cache: string): Promise<void> {
  const drop = async (name: string): Promise<void> => {
    const { mtimeMs } = await stat(join(cache, name));
    if (Date.now() - mtimeMs > UNUSED_FOR_MS) await rm(join(cache, name), { recursive: true });
  };
  await Promise.allSettled((await readdir(cache)).map(drop));
}

export async function cacheFile(path: string, content: Uint8Array): Promise<CodeFile> {
  const name = basename(path);
  const file = { digest: digestOf(name, content), name, size: content.length };
  await cacheEntry(file.digest, (folder) => writeFile(join(folder, name), content));
  return file;
}

/** Brings a file here, unless it is here already. */
export async function obtainFile(
  file: CodeFile,
  fetchPart: (part: number) => Promise<Uint8Array>,
): Promise<void> {
  await cacheEntry(file.digest, async (folder) => {
    const parts: Uint8Array[] = [];
    for (let part = 0; part < partCountOf(file); part++) parts.push(await fetchPart(part));
    const content = Buffer.concat(parts);
    if (digestOf(file.name, content) !== file.digest) {
      throw externalError(`The copy of ${file.name} that came with the job is damaged.`);
    }
    await writeFile(join(folder, basename(file.name)), content);
  });
}
