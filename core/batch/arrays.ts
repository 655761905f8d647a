/** Allocation and copying of the typed arrays beneath columns. */
import type { FixedArray } from './batch.ts';
import { BYTE_WIDTH, type FixedLayout } from './layout.ts';

/** An array with a buffer of its own. For one batch's use, ./slabs.ts has cheaper ones. */
export function allocateFixed(layout: FixedLayout, rows: number): FixedArray {
  return fixedView(layout, new ArrayBuffer(rows * BYTE_WIDTH[layout]), 0, rows);
}

export function fixedView(
  layout: FixedLayout,
  buffer: ArrayBufferLike,
  at: number,
  rows: number,
): FixedArray {
  switch (layout) {
    case 'u8':
      return new Uint8Array(buffer, at, rows);
    case 'i32':
      return new Int32Array(buffer, at, rows);
    case 'f64':
      return new Float64Array(buffer, at, rows);
    case 'i64':
      return new BigInt64Array(buffer, at, rows);
    case 'i128':
      return new BigInt64Array(buffer, at, 2 * rows);
  }
}

/** The elements of an array of 32 bits or more each, as 32-bit words. */
export function wordsIn(array: FixedArray): Int32Array {
  return new Int32Array(array.buffer, array.byteOffset, array.byteLength >> 2);
}

export function bytesOf(array: FixedArray): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** `includes`, by way of memchr: a typed array's own looks at one element at a time. */
export function hasByte(bytes: Uint8Array, byte: number): boolean {
  return Buffer.prototype.indexOf.call(bytes, byte) >= 0;
}

/** An array of another length that starts with the same elements. */
export function resized<T extends FixedArray>(array: T, length: number): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  bytesOf(copy).set(bytesOf(array).subarray(0, copy.byteLength));
  return copy;
}

/** Below this, a loop beats the call into the runtime and the view that it needs. */
const SHORT_COPY = 256;

/**
 * Copies `length` bytes between views of different memory. DataViews let short runs move four bytes
 * at a time at any alignment.
 */
export function copyBytes(
  from: DataView,
  start: number,
  to: DataView,
  at: number,
  length: number,
): void {
  if (length > SHORT_COPY) {
    const source = new Uint8Array(from.buffer, from.byteOffset + start, length);
    new Uint8Array(to.buffer, to.byteOffset + at, length).set(source);
    return;
  }
  if (length >= 16 && copyAsDoubles(from, start, to, at, length)) return;
  if (length < 8) {
    for (let i = 0; i < length; i++) to.setUint8(at + i, from.getUint8(start + i));
    return;
  }
  // The last step overlaps the one before, which is cheaper than a tail of single bytes.
  for (let done = 0, last = length - 8; done < length; done += 8) {
    const i = done < last ? done : last;
    to.setInt32(at + i, from.getInt32(start + i, true), true);
    to.setInt32(at + i + 4, from.getInt32(start + i + 4, true), true);
  }
}

/**
 * Twice as fast as integers, which V8 only moves four bytes at a time. The bits of a NaN need not
 * survive, so it gives false if it may have met one. UTF-8 text never looks like one.
 */
function copyAsDoubles(
  from: DataView,
  start: number,
  to: DataView,
  at: number,
  length: number,
): boolean {
  let sum = 0;
  for (let done = 0, last = length - 16; done < length; done += 16) {
    const i = done < last ? done : last;
    const first = from.getFloat64(start + i, true);
    const second = from.getFloat64(start + i + 8, true);
    to.setFloat64(at + i, first, true);
    to.setFloat64(at + i + 8, second, true);
    sum += first + second;
  }
  return !Number.isNaN(sum);
}

export function viewOf(array: ArrayBufferView): DataView {
  return new DataView(array.buffer, array.byteOffset, array.byteLength);
}
