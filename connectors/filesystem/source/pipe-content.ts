/** As file-content.ts does for a file, but in one pass over bytes that may be slow to come. */
import { setTimeout } from 'node:timers/promises';
import { isUtf8Name, loadCharset } from '../../formats/charsets.ts';
import { LINE_FEED } from '../../formats/decoding/record-reader.ts';
import type { FileHead } from '../../formats/format.ts';
import {
  encodingOf,
  HEAD_BYTES,
  type Pieces,
  packingOf,
  SIGNATURE_BYTES,
  transcode,
  unpack,
} from './file-content.ts';

export interface PipeContent {
  readonly head: FileHead;
  /** From the first byte, those of the head included. */
  readonly pieces: Pieces;
}

/** After a whole line and a pause this long, what has come must do as the head. */
const PAUSE_MILLIS = 50;

async function peek(source: Pieces, wanted: number): Promise<PipeContent> {
  const iterator = source[Symbol.asyncIterator]();
  let bytes = Buffer.alloc(0);
  let coming = iterator.next();
  let complete = false;
  while (bytes.length < wanted) {
    const next = await (bytes.includes(LINE_FEED)
      ? Promise.race([coming, setTimeout(PAUSE_MILLIS)])
      : coming);
    complete = next?.done === true;
    if (!next || next.done) break;
    bytes = Buffer.concat([bytes, next.value]);
    coming = iterator.next();
    coming.catch(() => {}); // It is awaited later, unless the job ends first.
  }
  async function* pieces(): Pieces {
    yield bytes;
    for (let next = await coming; !next.done; next = await iterator.next()) yield next.value;
  }
  return { head: { bytes, complete }, pieces: pieces() };
}

async function* without(count: number, pieces: Pieces): Pieces {
  let left = count;
  for await (const piece of pieces) {
    yield piece.subarray(left);
    left = 0;
  }
}

/** `charset` is undefined for a format that is not text. */
export async function openPipe(
  source: Pieces,
  name: string,
  charset: string | undefined,
): Promise<PipeContent> {
  if (charset === undefined) return peek(source, HEAD_BYTES);
  let content = await peek(source, SIGNATURE_BYTES);
  const packing = packingOf(content.head, name);
  if (packing) content = await peek(unpack(content.pieces, name, packing), SIGNATURE_BYTES);
  const { encoding, markBytes } = encodingOf(content.head, name, charset);
  if (isUtf8Name(encoding)) return peek(without(markBytes, content.pieces), HEAD_BYTES);
  return peek(transcode(content.pieces, await loadCharset(encoding)), HEAD_BYTES);
}
