/** Avro's binary encoding of plain values. */
import type { ByteWriter } from '../../encoding/byte-writer.ts';

const MAX_LONG_BYTES = 10;
const LONG = new BigInt64Array(1);
const WORDS = new Int32Array(LONG.buffer);

/** A 64-bit number, from its two words. */
export function writeWords(out: ByteWriter, lowWord: number, highWord: number): void {
  out.reserve(MAX_LONG_BYTES);
  const { data } = out;
  const sign = highWord >> 31;
  let high = ((highWord << 1) | (lowWord >>> 31)) ^ sign;
  let low = (lowWord << 1) ^ sign;
  let at = out.size;
  while (high !== 0 || (low & ~0x7f) !== 0) {
    data[at++] = low | 0x80;
    low = (low >>> 7) | (high << 25);
    high >>>= 7;
  }
  data[at++] = low;
  out.size = at;
}

/** Exact up to 2^53. */
export function writeNumber(out: ByteWriter, value: number): void {
  writeWords(out, value | 0, Math.floor(value / 2 ** 32) | 0);
}

export function writeLong(out: ByteWriter, value: bigint): void {
  LONG[0] = value;
  writeWords(out, WORDS[0], WORDS[1]);
}

export function writeFloat(out: ByteWriter, value: number): void {
  out.reserve(4);
  out.view.setFloat32(out.size, value, true);
  out.size += 4;
}

export function writeDouble(out: ByteWriter, value: number): void {
  out.reserve(8);
  out.view.setFloat64(out.size, value, true);
  out.size += 8;
}

export function writeRange(out: ByteWriter, source: DataView, start: number, end: number): void {
  writeNumber(out, end - start);
  out.copy(source, start, end);
}

export function writeBytes(out: ByteWriter, bytes: Uint8Array): void {
  writeNumber(out, bytes.length);
  out.append(bytes);
}

/** In two's complement: in `size` bytes, or else after a length in as few as will do. */
export function writeDecimal(out: ByteWriter, unscaled: bigint, size?: number): void {
  let length = size ?? 1;
  if (size === undefined) {
    while (BigInt.asIntN(8 * length, unscaled) !== unscaled) length++;
    writeNumber(out, length);
  }
  for (let i = length - 1; i >= 0; i--) out.byte(Number((unscaled >> BigInt(8 * i)) & 0xffn));
}
