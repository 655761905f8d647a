/** The integer types, which wrap around as Java's do. */
import type { IntegerType } from '../types/data-type.ts';
import type { ScratchRange } from './bytes.ts';

export type IntegerKind = IntegerType['kind'];

export const INTEGER_BITS = { TINYINT: 8, SMALLINT: 16, INT: 32, BIGINT: 64 } as const;

const INTEGER_TEXT = /^ *([+-]?)(?=[\d.])(\d*)(?:\.\d*)? *$/;

/** Keeps the low bits, boxed as the type is: a bigint for BIGINT, and otherwise a number. */
export function wrapInteger(value: bigint, kind: IntegerKind): number | bigint {
  const wrapped = BigInt.asIntN(INTEGER_BITS[kind], value);
  return kind === 'BIGINT' ? wrapped : Number(wrapped);
}

/** Drops the fraction and stops at the ends of the range. NaN is 0. */
export function saturateToBigint(value: number, bits: number): bigint {
  const limit = 2 ** (bits - 1);
  if (value >= limit) return BigInt(limit) - 1n;
  return Number.isNaN(value) ? 0n : BigInt(Math.trunc(Math.max(value, -limit)));
}

/** Ignores surrounding spaces and a fraction. Undefined for other text, or if it is out of range. */
export function parseInteger(text: string, kind: IntegerKind): number | bigint | undefined {
  const match = INTEGER_TEXT.exec(text);
  if (!match) return undefined;
  const value = BigInt(`${match[1]}0${match[2]}`);
  return BigInt.asIntN(INTEGER_BITS[kind], value) === value ? wrapInteger(value, kind) : undefined;
}

const word = new BigInt64Array(1);
const halves = new Int32Array(word.buffer);

/** `Number(value)` for 64 bits. Optimised code does it in registers, where `Number` allocates. */
export function int64ToNumber(value: bigint): number {
  word[0] = value;
  return halves[1] * 2 ** 32 + (halves[0] >>> 0);
}

/** The low 32 bits, likewise. */
export function int64ToInt32(value: bigint): number {
  word[0] = value;
  return halves[0];
}

const MAX_EXACT_DIGITS = 15;

/** An optional minus and up to 15 ASCII digits. NaN for anything else. */
export function readDigits(data: Uint8Array, start: number, end: number): number {
  const first = start < end && data[start] === 0x2d ? start + 1 : start;
  if (first === end || end - first > MAX_EXACT_DIGITS) return Number.NaN;
  let value = 0;
  for (let at = first; at < end; at++) {
    const digit = data[at] - 0x30;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return first === start ? value : 0 - value;
}

/** For a whole number below 2^53. */
export function writeDigits(value: number, scratch: ScratchRange): ScratchRange {
  const end = MAX_EXACT_DIGITS + 2;
  const data = scratch.reserve(end);
  let at = end;
  let rest = Math.abs(value);
  do {
    const tens = Math.floor(rest / 10);
    data[--at] = 0x30 + (rest - 10 * tens);
    rest = tens;
  } while (rest > 0);
  if (value < 0) data[--at] = 0x2d;
  scratch.start = at;
  scratch.end = end;
  return scratch;
}

export function writeBigint(value: bigint, scratch: ScratchRange): ScratchRange {
  const number = int64ToNumber(value);
  return Number.isSafeInteger(number)
    ? writeDigits(number, scratch)
    : scratch.setText(value.toString());
}
