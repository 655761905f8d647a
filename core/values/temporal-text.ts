/** Dates, times and timestamps in SQL's text form. Parsers give undefined for what they refuse. */
import {
  civilFromDays,
  daysFromCivil,
  daysInMonth,
  daysOfMillis,
  isValidDate,
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  MILLIS_PER_MINUTE,
  MILLIS_PER_SECOND,
  millisOfDay,
} from './calendar.ts';
import { millisOf, nanosOfMilli, type Timestamp, timestampOf } from './timestamps.ts';

const DATE_TEXT = /^\s*0*(\d{1,4})(?:-0*(\d{1,2})(?:-0*(\d{1,2}))?)?(?: .*)?$/;
const TIME_TEXT = /^\s*(\d{1,2})(?::(\d{1,2})(?::(\d{1,2})(?:\.(\d*))?)?)?\s*$/;
const TIMESTAMP_TEXT =
  /^(\d{4})-(\d{1,2})-(\d{1,2})(?: (\d{1,2}):(\d{1,2}):(\d{1,2})(?:\.(\d{0,9}))?)?$/;

export function padDigits(value: number, width: number): string {
  return String(value).padStart(width, '0');
}

export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  const sign = year < 0 ? '-' : '';
  return `${sign}${padDigits(Math.abs(year), 4)}-${padDigits(month, 2)}-${padDigits(day, 2)}`;
}

/** With exactly `precision` digits after the seconds. */
export function formatTime(millis: number, precision: number, nanos = 0): string {
  const hour = padDigits(Math.floor(millis / MILLIS_PER_HOUR), 2);
  const minute = padDigits(Math.floor(millis / MILLIS_PER_MINUTE) % 60, 2);
  const second = padDigits(Math.floor(millis / MILLIS_PER_SECOND) % 60, 2);
  if (precision === 0) return `${hour}:${minute}:${second}`;
  const fraction = padDigits((millis % MILLIS_PER_SECOND) * 1_000_000 + nanos, 9);
  return `${hour}:${minute}:${second}.${fraction.slice(0, precision)}`;
}

/** A TIME as Flink shows it: its fraction loses trailing zeros, down to one digit. */
export function formatTimeOfDay(millis: number, precision: number): string {
  return formatTime(millis, Math.min(precision, 3)).replace(/(\.\d+?)0+$/, '$1');
}

/** A wall clock, with exactly `precision` digits after the seconds. */
export function formatTimestamp(value: Timestamp, precision: number): string {
  const millis = millisOf(value);
  const time = formatTime(millisOfDay(millis), precision, nanosOfMilli(value));
  return `${formatDate(daysOfMillis(millis))} ${time}`;
}

/** `2024-5-6`, `2024-05` or `2024`. Whatever follows a space is ignored. */
export function parseDate(text: string): number | undefined {
  const match = DATE_TEXT.exec(text);
  if (!match) return undefined;
  const [year, month, day] = [Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1)];
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
}

function clockMillis(hour = '0', minute = '0', second = '0', fraction = ''): number | undefined {
  if (Number(minute) > 59 || Number(second) > 59) return undefined;
  const seconds = Number(hour) * 3600 + Number(minute) * 60 + Number(second);
  return seconds * MILLIS_PER_SECOND + Number(fraction.slice(0, 3).padEnd(3, '0'));
}

/** `7:08:09.5`, `07:08` or `07`, rounded to milliseconds since midnight. */
export function parseTime(text: string): number | undefined {
  const match = TIME_TEXT.exec(text);
  if (!match) return undefined;
  const millis = clockMillis(match[1], match[2], match[3], match[4]);
  if (millis === undefined || millis >= MILLIS_PER_DAY) return undefined;
  return (match[4]?.charAt(3) ?? '') >= '5' ? Math.min(millis + 1, MILLIS_PER_DAY - 1) : millis;
}

/**
 * `2024-05-06 07:08:09.123` or `2024-05-06`, as a wall clock. As in Flink, a day up to 31 that the
 * month lacks is its last, and `24:00:00` is the next midnight.
 */
export function parseTimestamp(text: string, precision: number): Timestamp | undefined {
  const match = TIMESTAMP_TEXT.exec(text);
  if (!match) return undefined;
  const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
  const fraction = match[7] ?? '';
  const clock = clockMillis(match[4], match[5], match[6], fraction);
  if (clock === undefined || clock > MILLIS_PER_DAY) return undefined;
  if (year === 0 || day > 31 || !isValidDate(year, month, Math.min(day, 1))) return undefined;
  const days = daysFromCivil(year, month, Math.min(day, daysInMonth(year, month)));
  const nanos = Number(fraction.slice(3).padEnd(6, '0'));
  return timestampOf(days * MILLIS_PER_DAY + clock, nanos, precision);
}
