import { MILLIS_PER_DAY } from './calendar.ts';
import { formatTime, padDigits } from './temporal-text.ts';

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
