/**
 * Zeroed arrays for one batch, cut from shared slabs. A buffer of its own costs an array a
 * microsecond or two to make and free, which is as much as filling it. These are views, so their
 * `buffer` is not theirs alone; and each keeps its whole slab alive, so none may go into state.
 */
import { fixedView } from './arrays.ts';
import type { FixedArray } from './batch.ts';
import { BYTE_WIDTH, type FixedLayout } from './layout.ts';

const SLAB_BYTES = 256 * 1024;

let slab = new ArrayBuffer(0);
let used = 0;

/** Gives a place in `slab`, which it may replace first. */
function reserve(bytes: number): number {
  const padded = 8 * Math.ceil(bytes / 8);
  if (used + padded > slab.byteLength) {
    slab = new ArrayBuffer(Math.max(padded, SLAB_BYTES));
    used = 0;
  }
  used += padded;
  return used - padded;
}

export function newBytes(length: number): Uint8Array {
  const at = reserve(length);
  return new Uint8Array(slab, at, length);
}

export function newInts(length: number): Int32Array {
  const at = reserve(4 * length);
  return new Int32Array(slab, at, length);
}

export function newDoubles(length: number): Float64Array {
  const at = reserve(8 * length);
  return new Float64Array(slab, at, length);
}

export function newFixed(layout: FixedLayout, rows: number): FixedArray {
  const at = reserve(rows * BYTE_WIDTH[layout]);
  return fixedView(layout, slab, at, rows);
}
