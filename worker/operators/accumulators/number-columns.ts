/** Moves numbers in and out of columns as 32-bit words, so that no BigInt is ever allocated. */
import { wordsIn } from '../../../core/batch/arrays.ts';
import type { Column, FixedArray, FixedColumn, NullMask } from '../../../core/batch/batch.ts';
import { BYTE_WIDTH } from '../../../core/batch/layout.ts';
import { newFixed } from '../../../core/batch/slabs.ts';

export const WORD = 2 ** 32;

export function unsignedWords(values: FixedArray): Uint32Array {
  return new Uint32Array(values.buffer, values.byteOffset, values.byteLength >> 2);
}

/** The integers of a column, with their signs extended to `width` words each. */
export function widened(column: Column, width: number, count: number): Uint32Array {
  const { layout, values } = column as FixedColumn;
  const given = BYTE_WIDTH[layout] >> 2;
  const words = unsignedWords(values);
  if (given === width) return words;
  const wide = new Uint32Array(count * width);
  for (let row = 0; row < count; row++) {
    for (let i = 0; i < given; i++) wide[row * width + i] = words[row * given + i];
    const sign = words[row * given + given - 1] >> 31;
    for (let i = given; i < width; i++) wide[row * width + i] = sign;
  }
  return wide;
}

/** A BIGINT column of whole numbers below 2^53. */
export function bigintColumn(
  numbers: Float64Array | Int32Array,
  count: number,
  nulls: NullMask = null,
): Column {
  const values = newFixed('i64', count);
  splitIntoWords(numbers, count, wordsIn(values));
  return { layout: 'i64', nulls, values };
}

function splitIntoWords(
  numbers: Float64Array | Int32Array,
  count: number,
  words: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const number = numbers[i];
    words[2 * i] = number;
    if (number < 0 || number >= WORD) words[2 * i + 1] = Math.floor(number / WORD);
  }
}

/** The values of a BIGINT column, exact up to 2^53. */
export function numbersOf(column: Column, count: number): Float64Array {
  const words = unsignedWords((column as FixedColumn).values);
  const numbers = new Float64Array(count);
  for (let i = 0; i < count; i++) numbers[i] = (words[2 * i + 1] | 0) * WORD + words[2 * i];
  return numbers;
}

export function doubleColumn(values: Float64Array, nulls: NullMask = null): Column {
  return { layout: 'f64', nulls, values };
}

export function doublesOf(column: Column): Float64Array {
  return (column as FixedColumn<Float64Array>).values;
}

/** NULL wherever fewer than `least` values were counted. */
export function nullsBelow(counts: Float64Array, least: number, count: number): NullMask {
  let nulls: NullMask = null;
  for (let i = 0; i < count; i++) {
    if (counts[i] >= least) continue;
    nulls ??= new Uint8Array(count);
    nulls[i] = 1;
  }
  return nulls;
}
