/** The present time. A stream reads it for each row; a batch query, once as it is planned. */
import { userError } from '../../errors/freshet-error.ts';
import {
  BIGINT,
  DATE,
  type DataType,
  time,
  timestamp,
  timestampLtz,
} from '../../types/data-type.ts';
import { timeAttributeOf, withoutTimeAttribute } from '../../types/families.ts';
import { daysOfMillis, MILLIS_PER_SECOND, millisOfDay } from '../../values/calendar.ts';
import type { TimeZone } from '../../values/time-zone.ts';
import { truncateMillis } from '../../values/timestamps.ts';
import { arg } from '../parameters.ts';
import { defineScalar, type ScalarFunction } from '../scalar-function.ts';
import { datetime } from './datetime-arguments.ts';

type Reading = (now: number, zone: TimeZone) => number;

const instant: Reading = (now) => now;
const timeOfDay: Reading = (now, zone) => truncateMillis(millisOfDay(zone.toWallClock(now)), 0);

function clock(
  syntax: string,
  doc: string,
  returns: DataType,
  reading: Reading,
  volatile: 'clock' | 'rowClock' = 'clock',
): ScalarFunction {
  return defineScalar({
    name: syntax.replace('()', ''),
    syntax,
    doc,
    examples: [[`${syntax} IS NOT NULL`, 'TRUE']],
    volatile,
    args: [],
    returns,
    prepare:
      ({ context, zone }) =>
      () =>
        reading(context.now(), zone),
  });
}

/** UNIX_TIMESTAMP() is this, since its other forms do not read the clock. */
export const currentSecond = defineScalar({
  name: 'CURRENT SECOND',
  doc: 'The seconds since 1970.',
  examples: [],
  volatile: 'rowClock',
  args: [],
  returns: BIGINT,
  prepare:
    ({ context }) =>
    () =>
      BigInt(Math.floor(context.now() / MILLIS_PER_SECOND)),
});

export const CLOCK_FUNCTIONS: readonly ScalarFunction[] = [
  clock('CURRENT_TIMESTAMP', 'The present instant.', timestampLtz(3), instant),
  clock('NOW()', 'The same as CURRENT_TIMESTAMP.', timestampLtz(3), instant),
  clock('LOCALTIMESTAMP', "The date and time in the session's zone.", timestamp(3), (now, zone) =>
    zone.toWallClock(now),
  ),
  clock('CURRENT_DATE', "The date in the session's zone.", DATE, (now, zone) =>
    daysOfMillis(zone.toWallClock(now)),
  ),
  clock('CURRENT_TIME', "The time of day in the session's zone.", time(0), timeOfDay),
  clock('LOCALTIME', 'The same as CURRENT_TIME.', time(0), timeOfDay),
  clock(
    'CURRENT_ROW_TIMESTAMP()',
    'The present instant, read for each row even in batch mode.',
    timestampLtz(3),
    instant,
    'rowClock',
  ),
  clock(
    'PROCTIME()',
    'The present instant, as a processing-time attribute.',
    { ...timestampLtz(3), timeAttribute: 'proctime' },
    instant,
    'rowClock',
  ),
  defineScalar({
    name: 'CURRENT_WATERMARK',
    doc: 'The watermark that has reached this point of the query, or NULL before the first.',
    examples: [],
    volatile: 'watermark',
    args: [arg.orNull(datetime('rowtime'))],
    returns: ([{ type }]) => {
      if (timeAttributeOf(type) === 'rowtime') return withoutTimeAttribute(type);
      throw userError('CURRENT_WATERMARK takes an event-time attribute.', {
        hint: 'Give it the column that a WATERMARK is declared for.',
      });
    },
    nullable: true,
    prepare:
      ({ context }) =>
      () =>
        Number.isFinite(context.watermark()) ? context.watermark() : null,
  }),
];
