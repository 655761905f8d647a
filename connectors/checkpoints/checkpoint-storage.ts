/** Where checkpoints and savepoints are kept. Job masters and slots both reach it. */
import { resolve } from 'node:path';
import { userError } from '../../core/errors/freshet-error.ts';
import { isS3Url } from '../s3/s3-access.ts';
import { folderStorage } from './folder-storage.ts';

/** It asks no more than an object store offers: no renames, no appends, no locks. */
export interface CheckpointStorage {
  /** Once it resolves, the file outlasts a power cut. It takes each chunk as it has room. */
  write(file: string, chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<void>;
  /**
   * Gives bytes in a buffer of their own: fewer than asked for if the file is short, and undefined
   * if it is missing.
   */
  read(file: string, range?: ByteRange): Promise<Uint8Array | undefined>;
  /** Removes a folder and all that it holds, if it exists. */
  remove(folder: string): Promise<void>;
}

export type ByteRange = Readonly<{ offset: number; length: number }>;

const SCHEME = /^([a-z][a-z0-9+.-]+):\//i;

/** A path or a URL as a user wrote it, in the form that `storageAt` and its methods take. */
export function storageLocation(text: string): string {
  if (isS3Url(text)) return text.replace(/\/+$/, '');
  const scheme = SCHEME.exec(text)?.[1].toLowerCase();
  if (scheme === undefined) return resolve(text);
  if (scheme === 'file') return resolve(text.slice('file:'.length));
  throw userError(`Checkpoints cannot be kept at ${text}: the scheme '${scheme}' is not known.`, {
    hint: 'Give the path of a folder, or a file:// or s3:// URL.',
  });
}

export async function storageAt(location: string): Promise<CheckpointStorage> {
  return isS3Url(location) ? (await import('./s3-storage.ts')).s3Storage : folderStorage;
}
