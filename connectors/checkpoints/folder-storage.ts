/** Checkpoints on a file system. On a cluster, every process must see the same one. */
import { type FileHandle, mkdir, open, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { externalError, FreshetError, messageOf } from '../../core/errors/freshet-error.ts';
import type { ByteRange, CheckpointStorage } from './checkpoint-storage.ts';

const LONGEST_READ = 2 ** 30;

export const folderStorage: CheckpointStorage = {
  async write(file, chunks) {
    try {
      const created = await mkdir(dirname(file), { recursive: true, mode: 0o700 });
      await using(file, 'w', async (handle) => {
        await writeFile(handle, chunks);
        await handle.sync();
      });
      // A new name is durable only once the folder that holds it has been synced too.
      const top = dirname(created ?? file);
      for (let folder = dirname(file); ; folder = dirname(folder)) {
        await using(folder, 'r', (handle) => handle.sync());
        if (folder === top) break;
      }
    } catch (cause) {
      if (cause instanceof FreshetError) throw cause; // It came from the chunks.
      const full = codeOf(cause) === 'ENOSPC' || codeOf(cause) === 'EDQUOT';
      throw externalError(`${file} cannot be written: ${messageOf(cause)}`, {
        hint: full ? 'Make room on that disk.' : 'Choose a folder that Freshet can write to.',
        cause,
      });
    }
  },

  async read(file, range) {
    try {
      return await using(file, 'r', (handle) => readRange(handle, range));
    } catch (cause) {
      if (codeOf(cause) === 'ENOENT' || codeOf(cause) === 'ENOTDIR') return undefined;
      throw externalError(`${file} cannot be read: ${messageOf(cause)}`, { cause });
    }
  },

  remove: (folder) => rm(folder, { recursive: true, force: true }),
};

async function using<T>(
  path: string,
  flags: string,
  work: (handle: FileHandle) => Promise<T>,
): Promise<T> {
  const handle = await open(path, flags, 0o600);
  return work(handle).finally(() => handle.close());
}

async function readRange(handle: FileHandle, range?: ByteRange): Promise<Uint8Array> {
  const { offset, length } = range ?? { offset: 0, length: (await handle.stat()).size };
  const bytes = new Uint8Array(length);
  let filled = 0;
  while (filled < length) {
    const wanted = Math.min(length - filled, LONGEST_READ);
    const { bytesRead } = await handle.read(bytes, filled, wanted, offset + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return bytes.subarray(0, filled);
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}
