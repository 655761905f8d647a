/** A file as a format wants it: unpacked, and if it is text, in UTF-8 with no byte-order mark. */
import { pipeline } from 'node:stream';
import { createGunzip, createInflate } from 'node:zlib';
import { dataError, FreshetError, messageOf } from '../../../core/errors/freshet-error.ts';
import { asBuffer } from '../../../core/values/bytes.ts';
import { type Charset, isUtf8Name, loadCharset } from '../../formats/charsets.ts';
import type { FileHead } from '../../formats/format.ts';
import { type FileSystem, readAll } from '../file-system.ts';
import type { DataFile } from './file-metadata.ts';

type Pieces = AsyncIterable<Uint8Array>;

/** Offsets count the bytes that the format sees. */
export interface FileContent {
  readonly head: FileHead;
  /** Whether it can be entered anywhere without reading what comes before. */
  readonly seekable: boolean;
  /** A piece is good until the next. */
  read(start: number, end?: number): Pieces;
}

const HEAD_BYTES = 256 * 1024;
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
  [/^28b52ffd/, 'packed with zstd'],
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

async function* unpack(pieces: Pieces, path: string, isGzip: boolean): Pieces {
  async function* copies(): Pieces {
    for await (const piece of pieces) yield Buffer.from(piece);
  }
  const unpacker = (isGzip ? createGunzip : createInflate)({ chunkSize: UNPACKED_PIECE_BYTES });
  try {
    yield* pipeline(copies, unpacker, () => {}); // An error also ends the iteration.
  } catch (error) {
    if (error instanceof FreshetError) throw error;
    throw dataError(`${path} cannot be unpacked: ${messageOf(error)}.`, { cause: error });
  }
}

async function* transcode(pieces: Pieces, charset: Charset): Pieces {
  const decoder = charset.decoder();
  for await (const piece of pieces) yield Buffer.from(decoder.write(asBuffer(piece)));
  yield Buffer.from(decoder.end() ?? '');
}

/** UTF-16 with no mark gives itself away: every other byte of ASCII text is zero. */
function unmarkedUtf16(signature: string): string | undefined {
  if (/^(?:(?!00)..00){4}/.test(signature)) return 'UTF-16LE';
  return /^(?:00(?!00)..){4}/.test(signature) ? 'UTF-16BE' : undefined;
}

function signatureOf({ head }: FileContent): string {
  return head.bytes.toString('hex', 0, 8);
}

async function asUtf8(content: FileContent, path: string, declared: string): Promise<FileContent> {
  const signature = signatureOf(content);
  const other = OTHER_FILES.find(([pattern]) => pattern.test(signature));
  if (other) {
    throw dataError(`${path} is not text: it is ${other[1]}.`, {
      hint: "Check the table's format. Text may be plain, or packed with gzip or deflate.",
    });
  }
  const [mark, marked] = BYTE_ORDER_MARKS.find(([hex]) => signature.startsWith(hex)) ?? [];
  const name = marked ?? (isUtf8Name(declared) ? unmarkedUtf16(signature) : undefined) ?? declared;
  if (!isUtf8Name(name)) {
    const charset = await loadCharset(name);
    return convert(content, (pieces) => transcode(pieces, charset));
  }
  if (!mark) return content;
  const skip = mark.length / 2;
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
  const mayBePacked = charset !== undefined || /\.gz(?:ip)?$/i.test(path);
  const isGzip = mayBePacked && signatureOf(content).startsWith('1f8b08');
  if (isGzip || (size > 0 && path.endsWith('.deflate'))) {
    content = await convert(content, (pieces) => unpack(pieces, path, isGzip));
  }
  return charset === undefined ? content : asUtf8(content, path, charset);
}
