/** The codecs that Avro's blocks and Parquet's pages have in common. */
import { snappyCompressor, snappyUncompressor } from 'hysnappy';
import { MAX_RECORD_BYTES } from '../decoding/record-decoder.ts';

/** The most that one block or page may unpack to. */
export const MAX_UNPACKED_BYTES = 4 * MAX_RECORD_BYTES;

let compress: ReturnType<typeof snappyCompressor> | undefined;
let uncompress: ReturnType<typeof snappyUncompressor> | undefined;

export function checkUnpackedSize(size: number): number {
  if (size <= MAX_UNPACKED_BYTES) return size;
  throw new RangeError(`it unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 20} MB`);
}

export function packSnappy(bytes: Uint8Array): Uint8Array {
  compress ??= snappyCompressor();
  return compress(bytes);
}

/** Snappy's bytes open with their unpacked size, seven bits at a time. */
export function unpackSnappy(bytes: Uint8Array): Uint8Array {
  let size = 0;
  for (let at = 0; at < 5; at++) {
    size += (bytes[at] & 0x7f) * 128 ** at;
    if (!(bytes[at] >= 0x80)) break;
  }
  uncompress ??= snappyUncompressor();
  return uncompress(bytes, checkUnpackedSize(size));
}
