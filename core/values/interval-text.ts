import type { IntervalType, IntervalUnit } from '../types/data-type.ts';
import {
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  MILLIS_PER_MINUTE,
  MILLIS_PER_SECOND,
} from './calendar.ts';
import { formatTime, padDigits } from './temporal-text.ts';

/** In months or in milliseconds. */
export const INTERVAL_UNIT_SIZE: Readonly<Record<IntervalUnit, number>> = {
  YEAR: 12,
  MONTH: 1,
  DAY: MILLIS_PER_DAY,
  HOUR: MILLIS_PER_HOUR,
  MINUTE: MILLIS_PER_MINUTE,
  SECOND: MILLIS_PER_SECOND,
};

const UNITS = Object.keys(INTERVAL_UNIT_SIZE) as IntervalUnit[];
const SEPARATOR_BEFORE = { YEAR: '', MONTH: '-', DAY: '', HOUR: ' ', MINUTE: ':', SECOND: ':' };

/** Like `+1-06`. */
export function formatMonthsInterval(months: number): string {
  const size = Math.abs(months);
  return `${months < 0 ? '-' : '+'}${Math.floor(size / 12)}-${padDigits(size % 12, 2)}`;
}

/** Like `+2 03:04:05.678`. */
export function formatMillisInterval(millis: number): string {
  const size = Math.abs(millis);
  const days = Math.floor(size / MILLIS_PER_DAY);
  return `${millis < 0 ? '-' : '+'}${days} ${formatTime(size % MILLIS_PER_DAY, 3)}`;
}

/** The quoted part of an INTERVAL literal, as months or milliseconds; undefined if malformed. */
export function parseInterval(
  text: string,
  { from, to }: Pick<IntervalType, 'from' | 'to'>,
): number | undefined {
  const units = UNITS.slice(UNITS.indexOf(from), UNITS.indexOf(to) + 1);
  const fields = units.map((unit, i) => `${i === 0 ? '' : SEPARATOR_BEFORE[unit]}(\\d+)`).join('');
  const fraction = to === 'SECOND' ? '(?:\\.(\\d*))?' : '';
  const match = new RegExp(`^([+-]?)${fields}${fraction}$`).exec(text.trim());
  if (!match) return undefined;
  let total = Number((match[units.length + 2] ?? '').slice(0, 3).padEnd(3, '0'));
  for (const [i, unit] of units.entries()) {
    const part = Number(match[i + 2]) * INTERVAL_UNIT_SIZE[unit];
    if (i > 0 && part >= INTERVAL_UNIT_SIZE[units[i - 1]]) return undefined;
    total += part;
  }
  return match[1] === '-' ? 0 - total : total;
}
