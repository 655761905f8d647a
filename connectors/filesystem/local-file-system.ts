import type { Stats } from 'node:fs';
import { type FileHandle, mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { externalError, type FreshetError, messageOf } from '../../core/errors/freshet-error.ts';
import type { FileEntry, FileSystem, OutputFile } from './file-system.ts';

const PIECE_BYTES = 2 ** 20;

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'a file stands where a folder is needed',
  EISDIR: 'it is a folder',
  EMFILE: 'too many files are open',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a file stands where a folder is needed',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
};

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

function failure(action: string, path: string, error: unknown): FreshetError {
  const cause = CAUSES[codeOf(error)] ?? messageOf(error);
  return externalError(`Cannot ${action} ${path}: ${cause}.`, { cause: error });
}

async function attempt<T>(action: string, path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw failure(action, path, error);
  }
}

async function unlessMissing<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

function entryOf(path: string, stats: Stats): FileEntry {
  const modified = Math.floor(stats.mtimeMs);
  return { path, name: basename(path), isFolder: stats.isDirectory(), size: stats.size, modified };
}

async function statEntry(path: string): Promise<FileEntry | undefined> {
  const stats = await attempt('read', path, () => unlessMissing(stat(path)));
  return stats && entryOf(path, stats);
}

/** Fills two buffers in turn, so that the disk works on one while the caller works on the other. */
async function* readPieces(path: string, start: number, end: number): AsyncGenerator<Uint8Array> {
  const file = await attempt('read', path, () => open(path, 'r'));
  const size = Math.min(PIECE_BYTES, end - start);
  const buffers = [Buffer.allocUnsafeSlow(size), Buffer.allocUnsafeSlow(size)];
  // It settles with its error, since nobody waits on it while the caller works.
  const readAt = (at: number, buffer: Buffer): Promise<Buffer | FreshetError> =>
    file.read(buffer, 0, Math.min(size, end - at), at).then(
      ({ bytesRead }) => buffer.subarray(0, bytesRead),
      (error: unknown) => failure('read', path, error),
    );
  let coming = readAt(start, buffers[0]);
  try {
    for (let at = start, turn = 1; at < end; turn ^= 1) {
      const piece = await coming;
      if (piece instanceof Error) throw piece;
      if (piece.length === 0) return;
      at += piece.length;
      coming = readAt(at, buffers[turn]);
      yield piece;
    }
  } finally {
    await coming;
    await file.close();
  }
}

/** A new or renamed file only survives a power cut once its folder has been synced. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

function outputFile(path: string, file: FileHandle): OutputFile {
  const sync = async (): Promise<void> => {
    await file.datasync();
    await syncFolder(dirname(path));
  };
  return {
    append: (bytes) => attempt('write', path, () => file.appendFile(bytes)),
    sync: () => attempt('write', path, sync),
    close: () => attempt('write', path, () => sync().finally(() => file.close())),
  };
}

export const localFileSystem: FileSystem = {
  stat: statEntry,
  read: readPieces,

  async list(folder) {
    const names = (await attempt('list', folder, () => unlessMissing(readdir(folder)))) ?? [];
    const entries = await Promise.all(names.sort().map((name) => statEntry(join(folder, name))));
    return entries.filter((entry) => entry !== undefined);
  },

  create: (path) =>
    attempt('write in', dirname(path), async () => {
      await mkdir(dirname(path), { recursive: true });
      return outputFile(path, await open(path, 'w'));
    }),

  makeFolder: (path) =>
    attempt('make the folder', path, async () => {
      await mkdir(path, { recursive: true });
    }),

  move: (from, to) =>
    attempt('write', to, async () => {
      if (!(await unlessMissing(stat(from)))) return false;
      await mkdir(dirname(to), { recursive: true });
      const moved = await unlessMissing(rename(from, to).then(() => true));
      await syncFolder(dirname(to));
      return moved ?? false;
    }),

  remove: (path) => attempt('remove', path, () => rm(path, { force: true })),
};
