/** A file as a format wants it: unpacked, and if it is text, in UTF-8 with no byte-order mark. */
import { pipeline } from 'node:stream';
import { createGunzip, createInflate } from 'node:zlib';
import { dataError, FreshetError, messageOf } from '../../../core/errors/freshet-error.ts';
import { asBuffer } from '../../../core/values/bytes.ts';
import { type Charset, isUtf8Name, loadCharset } from '../../formats/charsets.ts';
import type { FileHead, StoredFile } from '../../formats/format.ts';
import { type FileSystem, readAll } from '../file-system.ts';
import type { DataFile } from './file-metadata.ts';

export type Pieces = AsyncIterable<Uint8Array>;
type Packing = 'gzip' | 'deflate' | 'zstd';

/** Offsets count the bytes that the format sees. */
export interface FileContent {
  readonly head: FileHead;
  /** Whether it can be entered anywhere without reading what comes before. */
  readonly seekable: boolean;
  /** A piece is good until the next. */
  read(start: number, end?: number): Pieces;
}

export const HEAD_BYTES = 256 * 1024;
export const SIGNATURE_BYTES = 8;
const ZSTD_STEP_BYTES = 4096;
const UNPACKED_PIECE_BYTES = 512 * 1024;

/** By the first bytes, in hexadecimal. Longer marks come before those that they start with. */
const BYTE_ORDER_MARKS = [
  ['efbbbf', 'UTF-8'],
  ['fffe0000', 'UTF-32LE'],
  ['0000feff', 'UTF-32BE'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
] as const;

const OTHER_FILES = [
  [/^425a683.314159/, 'packed with bzip2'],
  [/^fd377a585a00/, 'packed with xz'],
  [/^504b0304/, 'a ZIP archive or a spreadsheet'],
  [/^5041523115/, 'a Parquet file'],
  [/^4f626a01/, 'an Avro file'],
] as const;

async function* between(pieces: Pieces, start: number, end: number): Pieces {
  let at = 0;
  for await (const piece of pieces) {
    if (at + piece.length > start) yield piece.subarray(Math.max(0, start - at), end - at);
    at += piece.length;
    if (at >= end) return;
  }
}

/** `read` gives the whole content. A small file is then served from its head. */
async function contentOf(read: FileContent['read'], seekable: boolean): Promise<FileContent> {
  const bytes = await readAll(read(0, HEAD_BYTES));
  const complete = bytes.length < HEAD_BYTES;
  async function* fromHead(start: number, end?: number): Pieces {
    yield bytes.subarray(start, end);
  }
  return { head: { bytes, complete }, seekable, read: complete ? fromHead : read };
}

function convert(content: FileContent, change: (pieces: Pieces) => Pieces): Promise<FileContent> {
  return contentOf((start, end = Infinity) => between(change(content.read(0)), start, end), false);
}

async function* copies(pieces: Pieces): Pieces {
  for await (const piece of pieces) yield Buffer.from(piece);
}

async function* unpackZstd(pieces: Pieces): Pieces {
  const { Decompress } = await import('fzstd');
  const ready: Uint8Array[] = [];
  const unpacker = new Decompress((piece) => ready.push(piece));
  for await (const piece of copies(pieces)) {
    // A few bytes can unpack to a great many, and the library gives them all at once.
    for (let at = 0; at < piece.length; at += ZSTD_STEP_BYTES) {
      unpacker.push(piece.subarray(at, at + ZSTD_STEP_BYTES));
      yield* ready.splice(0);
    }
  }
  unpacker.push(new Uint8Array(0), true);
  yield* ready;
}

export async function* unpack(pieces: Pieces, path: string, packing: Packing): Pieces {
  try {
    if (packing === 'zstd') return yield* unpackZstd(pieces);
    const create = packing === 'gzip' ? createGunzip : createInflate;
    // An error also ends the iteration.
    yield* pipeline(copies(pieces), create({ chunkSize: UNPACKED_PIECE_BYTES }), () => {});
  } catch (error) {
    if (error instanceof FreshetError) throw error;
    throw dataError(`${path} cannot be unpacked: ${messageOf(error)}.`, { cause: error });
  }
}

export async function* transcode(pieces: Pieces, charset: Charset): Pieces {
  const decoder = charset.decoder();
  for await (const piece of pieces) yield Buffer.from(decoder.write(asBuffer(piece)));
  yield Buffer.from(decoder.end() ?? '');
}

/** UTF-16 with no mark gives itself away: every other byte of ASCII text is zero. */
function unmarkedUtf16(signature: string): string | undefined {
  if (/^(?:(?!00)..00){4}/.test(signature)) return 'UTF-16LE';
  return /^(?:00(?!00)..){4}/.test(signature) ? 'UTF-16BE' : undefined;
}

function signatureOf({ bytes }: FileHead): string {
  return bytes.toString('hex', 0, SIGNATURE_BYTES);
}

export function packingOf(head: FileHead, path: string): Packing | undefined {
  const signature = signatureOf(head);
  if (signature.startsWith('1f8b08')) return 'gzip';
  if (signature.startsWith('28b52ffd')) return 'zstd';
  return signature !== '' && path.endsWith('.deflate') ? 'deflate' : undefined;
}

/** The encoding of a text, and the length of its byte-order mark. It throws for what is not text. */
export function encodingOf(
  head: FileHead,
  path: string,
  declared: string,
): Readonly<{ encoding: string; markBytes: number }> {
  const signature = signatureOf(head);
  const other = OTHER_FILES.find(([pattern]) => pattern.test(signature));
  if (other) {
    throw dataError(`${path} is not text: it is ${other[1]}.`, {
      hint: "Check the table's format. Text may be plain, or packed with gzip, deflate or zstd.",
    });
  }
  const [mark = '', marked] = BYTE_ORDER_MARKS.find(([hex]) => signature.startsWith(hex)) ?? [];
  const unmarked = isUtf8Name(declared) ? unmarkedUtf16(signature) : undefined;
  return { encoding: marked ?? unmarked ?? declared, markBytes: mark.length / 2 };
}

async function asUtf8(content: FileContent, path: string, declared: string): Promise<FileContent> {
  const { encoding, markBytes: skip } = encodingOf(content.head, path, declared);
  if (!isUtf8Name(encoding)) {
    const charset = await loadCharset(encoding);
    return convert(content, (pieces) => transcode(pieces, charset));
  }
  if (skip === 0) return content;
  const read = (start: number, end = Infinity): Pieces => content.read(start + skip, end + skip);
  return contentOf(read, content.seekable);
}

/** `charset` is undefined for a format that is not text. */
export async function openContent(
  fileSystem: FileSystem,
  { path, size }: DataFile,
  charset: string | undefined,
): Promise<FileContent> {
  const read = (start: number, end = size): Pieces =>
    fileSystem.read(path, Math.min(start, size), Math.min(end, size));
  let content = await contentOf(read, true);
  const mayBePacked = charset !== undefined || /\.(?:gz|gzip|deflate|zst)$/i.test(path);
  const packing = mayBePacked && packingOf(content.head, path);
  if (packing) content = await convert(content, (pieces) => unpack(pieces, path, packing));
  return charset === undefined ? content : asUtf8(content, path, charset);
}

export function storedFile(fileSystem: FileSystem, { path, size }: DataFile): StoredFile {
  return {
    size,
    bytes: (start, end) =>
      readAll(fileSystem.read(path, Math.min(start, size), Math.min(end, size))),
  };
}

/** A format does not know which file it reads, so its errors are given the path here. */
export function errorInFile({ path }: Pick<DataFile, 'path'>, error: unknown): unknown {
  if (!(error instanceof FreshetError) || error.message.includes(path)) return error;
  return new FreshetError({ ...error.report, message: `${path}: ${error.message}` });
}

export async function inFile<T>(file: Pick<DataFile, 'path'>, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw errorInFile(file, error);
  }
}
