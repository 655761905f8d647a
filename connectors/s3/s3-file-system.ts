/** S3 as a file system. Paths are whole URLs, and a folder is the keys that start with its name. */
import type { ListObjectsV2CommandOutput } from '@aws-sdk/client-s3';
import { externalError } from '../../core/errors/freshet-error.ts';
import type { FileEntry, FileSystem } from '../filesystem/file-system.ts';
import { objectOf, requestIfThere, requestOf } from './s3-client.ts';
import { S3Upload } from './s3-upload.ts';

/** Each piece is a request of its own, so that no connection waits while the job is held back. */
const PIECE_BYTES = 4 * 2 ** 20;

function entryOf(path: string, size?: number, modified?: Date): FileEntry {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return {
    path,
    name,
    isFolder: size === undefined,
    size: size ?? 0,
    modified: Number(modified ?? 0),
  };
}

function asFolder(path: string): string {
  return path.endsWith('/') ? path : `${path}/`;
}

function listPage(
  folder: string,
  page: Readonly<{ ContinuationToken?: string; MaxKeys?: number }>,
): Promise<ListObjectsV2CommandOutput> {
  return requestOf({
    action: 'list',
    url: asFolder(folder),
    send: (s3, { Bucket, Key }, options) =>
      s3.listObjectsV2({ Bucket, Prefix: Key, Delimiter: '/', ...page }, options),
  });
}

async function statObject(url: string): Promise<FileEntry | undefined> {
  const head = await requestIfThere({
    action: 'read',
    url,
    send: (s3, object, options) => s3.headObject(object, options),
  });
  return head && entryOf(url, head.ContentLength ?? 0, head.LastModified);
}

function readPiece(url: string, start: number, end: number): Promise<Uint8Array | undefined> {
  return requestIfThere({
    action: 'read',
    url,
    bytes: end - start,
    async send(s3, object, options) {
      const { Body } = await s3.getObject(
        { ...object, Range: `bytes=${start}-${end - 1}` },
        options,
      );
      return Body?.transformToByteArray();
    },
  });
}

async function remove(url: string): Promise<void> {
  await requestIfThere({
    action: 'remove',
    url,
    send: (s3, object, options) => s3.deleteObject(object, options),
  });
}

export const s3FileSystem: FileSystem = {
  remove,
  create: async (path) => new S3Upload(path),

  async stat(path) {
    const isBucket = objectOf(path).Key === '';
    const file = isBucket ? undefined : await statObject(path);
    if (file) return file;
    const { Contents, CommonPrefixes } = await listPage(path, { MaxKeys: 1 });
    return isBucket || Contents?.length || CommonPrefixes?.length ? entryOf(path) : undefined;
  },

  async list(folder) {
    const base = asFolder(folder);
    const { Key: prefix } = objectOf(base);
    const entries: FileEntry[] = [];
    let ContinuationToken: string | undefined;
    do {
      const page = await listPage(base, { ContinuationToken });
      for (const { Prefix = '' } of page.CommonPrefixes ?? []) {
        entries.push(entryOf(base + Prefix.slice(prefix.length, -1)));
      }
      for (const { Key = '', Size = 0, LastModified } of page.Contents ?? []) {
        entries.push(entryOf(base + Key.slice(prefix.length), Size, LastModified));
      }
      ContinuationToken = page.NextContinuationToken;
    } while (ContinuationToken);
    return entries.filter(({ name }) => name !== '');
  },

  async *read(path, start, end) {
    const pieceAt = (at: number): Promise<Uint8Array | undefined> => {
      const piece = readPiece(path, at, Math.min(at + PIECE_BYTES, end));
      piece.catch(() => {}); // It is awaited later, unless the reader stops first.
      return piece;
    };
    let coming = start < end ? pieceAt(start) : undefined;
    for (let at = start; coming; ) {
      const piece = await coming;
      if (!piece) {
        if (await statObject(path)) return;
        throw externalError(`Cannot read ${path}: it does not exist.`);
      }
      at += piece.length;
      coming = piece.length === PIECE_BYTES && at < end ? pieceAt(at) : undefined;
      yield piece;
    }
  },

  /** An empty object marks the folder, so that a table with no rows can be read. */
  async makeFolder(path) {
    if (objectOf(path).Key !== '') await new S3Upload(asFolder(path)).close();
  },

  async move(from, to) {
    const source = await statObject(from);
    if (!source) return false;
    const { Bucket, Key } = objectOf(from);
    const CopySource = `${Bucket}/${Key.split('/').map(encodeURIComponent).join('/')}`;
    const copied = await requestIfThere({
      action: 'write',
      url: to,
      bytes: source.size,
      send: (s3, object, options) => s3.copyObject({ ...object, CopySource }, options),
    });
    if (copied) await remove(from);
    return copied !== undefined;
  },
};
