/** Text and binary values as ranges of a buffer, which is how columns hold them. */

/** `data[start .. end]`; UTF-8 for text. */
export interface ByteRange {
  data: Buffer;
  start: number;
  end: number;
}

export const NO_BYTES: Buffer = Buffer.alloc(0);

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function rangesEqual(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): boolean {
  const length = aEnd - aStart;
  if (length !== bEnd - bStart) return false;
  for (let i = 0; i < length; i++) if (a[aStart + i] !== b[bStart + i]) return false;
  return true;
}

/** By unsigned bytes, which for UTF-8 is by code points. */
export function compareRanges(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  const shared = Math.min(aEnd - aStart, bEnd - bStart);
  for (let i = 0; i < shared; i++) {
    const difference = a[aStart + i] - b[bStart + i];
    if (difference !== 0) return difference;
  }
  return aEnd - aStart - (bEnd - bStart);
}

/** The offset `count` characters after `start`, or `end` if there are fewer. */
export function skipCharacters(
  data: Uint8Array,
  start: number,
  end: number,
  count: number,
): number {
  let at = start;
  for (let left = count; left > 0 && at < end; left--) {
    at++;
    while (at < end && (data[at] & 0xc0) === 0x80) at++;
  }
  return at;
}

/** Holds one value at a time: each write replaces the last. */
export class ScratchRange implements ByteRange {
  data = NO_BYTES;
  start = 0;
  end = 0;

  /** Makes room for a value of this many bytes. What was there is lost. */
  reserve(bytes: number): Buffer {
    if (bytes > this.data.length) this.data = Buffer.allocUnsafeSlow(Math.max(2 * bytes, 64));
    return this.data;
  }

  setText(text: string): this {
    const data = this.reserve(3 * text.length);
    let length = 0;
    // Short ASCII is written by a loop, which is faster than a call into the runtime.
    if (text.length <= 32) {
      for (; length < text.length && text.charCodeAt(length) < 0x80; length++) {
        data[length] = text.charCodeAt(length);
      }
    }
    this.start = 0;
    this.end = length === text.length ? length : data.write(text);
    return this;
  }
}
