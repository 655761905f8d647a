/** Moves between the two forms of a timestamp: milliseconds, and nanoseconds above precision 3. */
import { powerOfTen } from './decimal.ts';

export type Timestamp = number | bigint;

export const NANOS_PER_MILLI = 1_000_000n;

export function holdsNanos(precision: number): boolean {
  return precision > 3;
}

/** Rounds towards the past. */
export function millisOf(value: Timestamp): number {
  if (typeof value === 'number') return value;
  return Number((value < 0n ? value - (NANOS_PER_MILLI - 1n) : value) / NANOS_PER_MILLI);
}

/** What `millisOf` leaves over: from 0 to 999,999. */
export function nanosOfMilli(value: Timestamp): number {
  if (typeof value === 'number') return 0;
  const nanos = Number(value % NANOS_PER_MILLI);
  return nanos < 0 ? nanos + 1_000_000 : nanos;
}

/** Drops the digits of a second beyond `precision`. */
export function truncateMillis(millis: number, precision: number): number {
  if (precision >= 3) return millis;
  const step = powerOfTen(3 - precision);
  return Math.floor(millis / step) * step;
}

/** The value for a type of this precision. Finer digits are dropped. */
export function timestampOf(millis: number, nanos: number, precision: number): Timestamp {
  if (!holdsNanos(precision)) return truncateMillis(millis, precision);
  return BigInt(millis) * NANOS_PER_MILLI + BigInt(nanos - (nanos % powerOfTen(9 - precision)));
}

/** Changes the milliseconds, and keeps the form and any finer digits. */
export function mapMillis(value: Timestamp, change: (millis: number) => number): Timestamp {
  if (typeof value === 'number') return change(value);
  return timestampOf(change(millisOf(value)), nanosOfMilli(value), 9);
}
