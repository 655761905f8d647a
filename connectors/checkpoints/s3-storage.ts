/** Checkpoints in S3, where an object is durable once it has been written. */
import { s3FileSystem as files } from '../s3/s3-file-system.ts';
import type { CheckpointStorage } from './checkpoint-storage.ts';

export const s3Storage: CheckpointStorage = {
  async write(file, chunks) {
    const output = await files.create(file);
    for await (const chunk of chunks) await output.append(chunk);
    await output.close();
  },

  async read(file, range) {
    const entry = await files.stat(file);
    if (!entry || entry.isFolder) return undefined;
    const { offset, length } = range ?? { offset: 0, length: entry.size };
    const bytes = new Uint8Array(length);
    let filled = 0;
    for await (const piece of files.read(file, offset, Math.min(offset + length, entry.size))) {
      bytes.set(piece, filled);
      filled += piece.length;
    }
    return bytes.subarray(0, filled);
  },

  async remove(folder) {
    for (const { path, isFolder } of await files.list(folder)) {
      await (isFolder ? s3Storage.remove(path) : files.remove(path));
    }
  },
};
