/** Writes numbers and times as CSV and JSON both spell them, with no string for the usual ones. */
import { civilFromDays, daysOfMillis, millisOfDay } from '../../../core/values/calendar.ts';
import { formatDecimal } from '../../../core/values/decimal.ts';
import { formatDate } from '../../../core/values/temporal-text.ts';
import { millisOf, nanosOfMilli } from '../../../core/values/timestamps.ts';
import type { ByteWriter } from './byte-writer.ts';

const BILLION = 1e9;
const MINUS = 0x2d;
const COLON = 0x3a;
const POINT = 0x2e;
const ZERO = 0x30;
/** The high word of a 64-bit number that a double holds exactly is smaller than this. */
const MAX_EXACT_HIGH_WORD = 2 ** 21;
/** Java writes a decimal with an exponent when it is below ten to this power. */
const LEAST_PLAIN_EXPONENT = -6;

function writeSmall(out: ByteWriter, value: number): void {
  let count = 1;
  for (let bound = 10; value >= bound; bound *= 10) count++;
  out.digits(value, count);
}

/** For a whole number that a double holds exactly. */
export function writeInteger(out: ByteWriter, value: number): void {
  if (value < 0) out.byte(MINUS);
  const size = Math.abs(value);
  if (size < BILLION) return writeSmall(out, size);
  const billions = Math.floor(size / BILLION);
  writeSmall(out, billions);
  out.digits(size - billions * BILLION, 9);
}

/** `halves` is a view of a BigInt64Array. */
export function writeBigint(out: ByteWriter, halves: Int32Array, row: number): void {
  const low = halves[2 * row] >>> 0;
  const high = halves[2 * row + 1];
  if (Math.abs(high) < MAX_EXACT_HIGH_WORD) writeInteger(out, high * 2 ** 32 + low);
  else out.ascii(String((BigInt(high) << 32n) + BigInt(low)));
}

export type DecimalStyle = 'scaled' | 'trimmed' | 'scientific';

/** 1200.00 is `1200.00` when scaled, `1200` when trimmed, and `1.2E+3` when scientific. */
export function decimalText(unscaled: bigint, scale: number, style: DecimalStyle): string {
  if (style === 'scaled') return formatDecimal(unscaled, scale);
  if (unscaled === 0n) return '0';
  const sign = unscaled < 0n ? '-' : '';
  const all = unscaled.toString().slice(sign.length);
  let length = all.length;
  while (all[length - 1] === '0') length--;
  const digits = all.slice(0, length);
  const exponent = all.length - 1 - scale;
  if (style === 'scientific' && (exponent >= length || exponent < LEAST_PLAIN_EXPONENT)) {
    const fraction = length > 1 ? `.${digits.slice(1)}` : '';
    return `${sign}${digits[0]}${fraction}E${exponent > 0 ? '+' : ''}${exponent}`;
  }
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  if (exponent + 1 >= length) return sign + digits.padEnd(exponent + 1, '0');
  return `${sign}${digits.slice(0, exponent + 1)}.${digits.slice(exponent + 1)}`;
}

export function writeDate(out: ByteWriter, days: number): void {
  const { year, month, day } = civilFromDays(days);
  if (year < 0 || year > 9999) return out.ascii(formatDate(days));
  out.digits(year, 4);
  out.byte(MINUS);
  out.digits(month, 2);
  out.byte(MINUS);
  out.digits(day, 2);
}

/** With as many digits after the seconds as are needed. */
export function writeTime(out: ByteWriter, millis: number, nanos: number): void {
  const seconds = (millis / 1000) | 0;
  out.digits(seconds / 3600, 2);
  out.byte(COLON);
  out.digits(((seconds / 60) | 0) % 60, 2);
  out.byte(COLON);
  out.digits(seconds % 60, 2);
  if (millis === seconds * 1000 && nanos === 0) return;
  out.byte(POINT);
  out.digits(millis - seconds * 1000, 3);
  if (nanos !== 0) out.digits(nanos, 6);
  while (out.data[out.size - 1] === ZERO) out.size--;
}

/** `gap` is the byte between the date and the time. */
export function writeTimestamp(out: ByteWriter, millis: number, nanos: number, gap: number): void {
  writeDate(out, daysOfMillis(millis));
  out.byte(gap);
  writeTime(out, millisOfDay(millis), nanos);
}

export function writeNanoTimestamp(out: ByteWriter, value: bigint, gap: number): void {
  writeTimestamp(out, millisOf(value), nanosOfMilli(value), gap);
}
