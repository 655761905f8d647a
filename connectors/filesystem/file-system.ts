/** The little that the filesystem connector needs of a place that keeps files. */
import { userError } from '../../core/errors/freshet-error.ts';
import { isS3Url } from '../s3/s3-access.ts';
import { s3FileSystem } from '../s3/s3-file-system.ts';
import { localFileSystem } from './local-file-system.ts';

export interface FileEntry {
  /** With `/` between its parts. */
  readonly path: string;
  readonly name: string;
  readonly isFolder: boolean;
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
}

/** Failures are FreshetErrors that name the path. */
export interface FileSystem {
  /** Undefined if there is nothing at `path`. */
  stat(path: string): Promise<FileEntry | undefined>;
  /** What a folder holds, by name; nothing if it does not exist. */
  list(folder: string): Promise<FileEntry[]>;
  /** The bytes from `start` up to `end` or the file's end. A piece is good until the next. */
  read(path: string, start: number, end: number): AsyncIterable<Uint8Array>;
  /** Replaces any file that is there, and makes the folders above it. */
  create(path: string): Promise<OutputFile>;
  makeFolder(path: string): Promise<void>;
  /** Readers see all of `to` or none of it. Returns false if `from` does not exist. */
  move(from: string, to: string): Promise<boolean>;
  /** Does nothing if the file does not exist. */
  remove(path: string): Promise<void>;
}

export interface OutputFile {
  append(bytes: Uint8Array): Promise<void>;
  /** Makes the bytes so far durable and readable. A store that cannot do so leaves it out. */
  sync?(): Promise<void>;
  /** Makes the file durable. */
  close(): Promise<void>;
}

export interface Location {
  readonly fileSystem: FileSystem;
  readonly path: string;
}

const SCHEME = /^([a-z][a-z0-9+.-]+):\//i;

export function isRelative(path: string): boolean {
  return !SCHEME.test(path) && !path.startsWith('/');
}

/** The file system that a table's `path` names, and the path within it. */
export function locate(url: string): Location {
  if (isS3Url(url)) return { fileSystem: s3FileSystem, path: url.replace(/\/+$/, '') };
  const scheme = SCHEME.exec(url)?.[1].toLowerCase() ?? 'file';
  if (scheme === 'file') {
    const path = url.replace(/^file:(?:\/\/(?:localhost)?(?=\/))?/i, '').replace(/(?<=.)\/+$/, '');
    return { fileSystem: localFileSystem, path };
  }
  throw userError(`Paths that start with ${scheme}:// cannot be read or written.`, {
    hint: 'Use a local path, or one that starts with file:// or s3://.',
  });
}

export async function readAll(pieces: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const copies: Buffer[] = [];
  for await (const piece of pieces) copies.push(Buffer.from(piece));
  return Buffer.concat(copies);
}
