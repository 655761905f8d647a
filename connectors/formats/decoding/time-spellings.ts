/** Dates, times and instants as people write them. What could be read in two ways is refused. */
import { daysFromCivil, isValidDate, MILLIS_PER_DAY } from '../../../core/values/calendar.ts';
import { type Spellings, UNREADABLE, Unreadable } from './spellings.ts';

export interface Moment {
  /** On its own wall clock: since 1970, or since midnight for a time alone. */
  readonly millis: number;
  /** From 0 to 999,999. */
  readonly nanos: number;
  /** Milliseconds east of UTC, if the text says. */
  readonly offset: number | undefined;
}

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i;
const YEAR_FIRST = /^(\d{4}|[+-]\d{4,6})([-/.])(\d{1,2})\2(\d{1,2})$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th|\.)?[- ]([a-z]{3,9})\.?[- ,]+(\d{4})$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d{1,2})(?:st|nd|rd|th)?,? (\d{4})$/i;
const TIME =
  /^(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{0,9}))?)?\s*([ap]m)?\s*(z|utc|gmt)?(?:([+-])(\d\d)(?::?(\d\d))?)?$/i;
const BEFORE_TIME = /(?:T|,?\s+)(?=\d{1,2}:\d\d)/i;
const COMPACT_TIMESTAMP = /^(\d{8})T(\d\d)(\d\d)(\d\d)/;
const MAX_TEXT_LENGTH = 80;

const NUMBER_HINT = new Unreadable(
  'Read a count of seconds as BIGINT, and convert it in a computed column with TO_TIMESTAMP_LTZ.',
);

function civil(year: number, month: number, day: number): number | Unreadable {
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : UNREADABLE;
}

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function yearLast(match: RegExpExecArray, spellings: Spellings): number | Unreadable {
  const [first, second, year] = [+match[1], +match[3], +match[4]];
  if (match[4].length === 2) return new Unreadable('Its century is unknown: write the whole year.');
  const dayFirst = civil(year, second, first);
  const monthFirst = civil(year, first, second);
  if (spellings.dateOrder) return spellings.dateOrder === 'day-first' ? dayFirst : monthFirst;
  // Those who write dates with dots all put the day first.
  if (match[2] === '.' || monthFirst === UNREADABLE || dayFirst === monthFirst) return dayFirst;
  if (dayFirst === UNREADABLE) return monthFirst;
  return new Unreadable(`Set '${spellings.prefix}date-order' to 'day-first' or 'month-first'.`);
}

/** The order of day and month that some of these dates must have, if none must have the other. */
export function evidentDateOrder(texts: readonly string[]): Spellings['dateOrder'] {
  const orders = new Set<Spellings['dateOrder']>();
  for (const text of texts) {
    const match = YEAR_LAST.exec(text.trim().split(BEFORE_TIME)[0]);
    if (!match || match[2] === '.') continue;
    if (+match[1] > 12) orders.add('day-first');
    if (+match[3] > 12) orders.add('month-first');
  }
  return orders.size === 1 ? [...orders][0] : undefined;
}

function readDays(written: string, spellings: Spellings): number | Unreadable {
  let match = YEAR_FIRST.exec(written);
  if (match) return civil(+match[1], +match[3], +match[4]);
  const text = written.replace(WEEKDAY, '');
  if ((match = COMPACT.exec(text))) return civil(+match[1], +match[2], +match[3]);
  if ((match = YEAR_LAST.exec(text))) return yearLast(match, spellings);
  if ((match = DAY_THEN_NAME.exec(text))) return civil(+match[3], monthNamed(match[2]), +match[1]);
  if ((match = NAME_THEN_DAY.exec(text))) return civil(+match[3], monthNamed(match[1]), +match[2]);
  return /^\d{9,}(?:\.\d+)?$/.test(text) ? NUMBER_HINT : UNREADABLE;
}

export function readTime(text: string): Moment | Unreadable {
  const match = text.length <= MAX_TEXT_LENGTH && TIME.exec(text);
  if (!match) return UNREADABLE;
  const [, hours, minutes, seconds = '0', fraction = '', half, utc, sign, east, eastMinutes] =
    match;
  if (+hours > (half ? 12 : 23) || +minutes > 59 || +seconds > 59) return UNREADABLE;
  const hour = half ? (+hours % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : +hours;
  const digits = fraction.padEnd(9, '0');
  const millis = ((hour * 60 + +minutes) * 60 + +seconds) * 1000 + +digits.slice(0, 3);
  const shift = sign ? +(sign + 60_000) * (+east * 60 + +(eastMinutes ?? 0)) : undefined;
  return { millis, nanos: +digits.slice(3), offset: shift ?? (utc ? 0 : undefined) };
}

/** A date, with or without a time. */
export function readMoment(written: string, spellings: Spellings): Moment | Unreadable {
  if (written.length > MAX_TEXT_LENGTH) return UNREADABLE;
  const text = written[8] === 'T' ? written.replace(COMPACT_TIMESTAMP, '$1T$2:$3:$4') : written;
  const gap = BEFORE_TIME.exec(text);
  const days = readDays(gap ? text.slice(0, gap.index) : text, spellings);
  if (days instanceof Unreadable) return days;
  if (!gap) return { millis: days * MILLIS_PER_DAY, nanos: 0, offset: undefined };
  const time = readTime(text.slice(gap.index + gap[0].length));
  if (time instanceof Unreadable) return time;
  return { millis: days * MILLIS_PER_DAY + time.millis, nanos: time.nanos, offset: time.offset };
}
