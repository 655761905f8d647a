/** What functions that take any of DATE, TIME, TIMESTAMP and TIMESTAMP_LTZ share. */
import { type FreshetError, userError } from '../../errors/freshet-error.ts';
import type { Expr } from '../../expressions/expr.ts';
import { type DataType, timestamp } from '../../types/data-type.ts';
import { isText } from '../../types/families.ts';
import { formatType } from '../../types/format-type.ts';
import {
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  MILLIS_PER_MINUTE,
  MILLIS_PER_SECOND,
} from '../../values/calendar.ts';
import type { TimeZone } from '../../values/time-zone.ts';
import { millisOf, type Timestamp } from '../../values/timestamps.ts';
import { arg, ofKind, parameterKind } from '../parameters.ts';
import { constantOf } from '../scalar-function.ts';

export const datetime = parameterKind<Timestamp>('datetime', {
  takes: ofKind('DATE', 'TIME', 'TIMESTAMP', 'TIMESTAMP_LTZ'),
  target: timestamp(6),
  converts: isText,
});

export const UNIT = arg.constant(arg.text('unit'));

export const MILLIS_IN: Readonly<Partial<Record<string, number>>> = {
  WEEK: 7 * MILLIS_PER_DAY,
  DAY: MILLIS_PER_DAY,
  HOUR: MILLIS_PER_HOUR,
  MINUTE: MILLIS_PER_MINUTE,
  SECOND: MILLIS_PER_SECOND,
  MILLISECOND: 1,
};

export const MONTHS_IN: Readonly<Partial<Record<string, number>>> = {
  MILLENNIUM: 12_000,
  CENTURY: 1200,
  DECADE: 120,
  YEAR: 12,
  QUARTER: 3,
  MONTH: 1,
};

export function unitOf(argument: Expr): string {
  return constantOf(argument) as string;
}

export function unitError(name: string, unit: string, type: DataType): FreshetError {
  return userError(
    `${name} cannot use the unit ${unit} on a ${formatType(type, { nullability: false })}.`,
  );
}

/** Reads values of the type as milliseconds on the session's wall clock. */
export function wallClockReader(type: DataType, zone: TimeZone): (value: Timestamp) => number {
  if (type.kind === 'DATE') return (days) => (days as number) * MILLIS_PER_DAY;
  if (type.kind === 'TIMESTAMP_LTZ') return (instant) => zone.toWallClock(millisOf(instant));
  return millisOf;
}
