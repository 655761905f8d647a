/** FLOOR and CEIL of a point in time, on the session's wall clock. */
import type { DataType } from '../../types/data-type.ts';
import { isTimestamp, withoutTimeAttribute } from '../../types/families.ts';
import {
  addMonthsToMillis,
  civilFromDays,
  daysFromCivil,
  daysOfMillis,
  floorMod,
  MILLIS_PER_DAY,
  millisOfDay,
} from '../../values/calendar.ts';
import { type TimeZone, UTC } from '../../values/time-zone.ts';
import { nanosOfMilli, type Timestamp, timestampOf } from '../../values/timestamps.ts';
import { defineScalar, type Example, type ScalarFunction } from '../scalar-function.ts';
import {
  datetime,
  MILLIS_IN,
  MONTHS_IN,
  UNIT,
  unitError,
  unitOf,
  wallClockReader,
} from './datetime-arguments.ts';

/** Weeks begin on Sunday, as this day was. */
const A_SUNDAY = 3 * MILLIS_PER_DAY;

interface Grid {
  readonly floor: (wallClock: number) => number;
  readonly next: (start: number) => number;
}

function gridOf(unit: string, type: DataType): Grid {
  const size = MILLIS_IN[unit];
  if (size && (type.kind !== 'TIME' || size < MILLIS_PER_DAY)) {
    return {
      floor: (clock) => clock - floorMod(clock - A_SUNDAY, size),
      next: (start) => start + size,
    };
  }
  const months = MONTHS_IN[unit];
  if (!months || type.kind === 'TIME') throw unitError('Rounding', unit, type);
  // Centuries and millennia begin with the year 1; decades with the year 0.
  const origin = unit === 'CENTURY' || unit === 'MILLENNIUM' ? 12 : 0;
  const floor = (clock: number): number => {
    const { year, month } = civilFromDays(daysOfMillis(clock));
    const count = year * 12 + month - 1;
    const start = count - floorMod(count - origin, months);
    return daysFromCivil(Math.floor(start / 12), floorMod(start, 12) + 1, 1) * MILLIS_PER_DAY;
  };
  return { floor, next: (start) => addMonthsToMillis(start, months) };
}

function wallClockWriter(type: DataType, zone: TimeZone): (wallClock: number) => Timestamp {
  if (!isTimestamp(type)) return type.kind === 'DATE' ? daysOfMillis : millisOfDay;
  const own = type.kind === 'TIMESTAMP_LTZ' ? zone : UTC;
  if (own === UTC) return (clock) => timestampOf(clock, 0, type.precision);
  return (clock) => timestampOf(own.toInstant(clock), 0, type.precision);
}

function rounding(verb: 'FLOOR' | 'CEIL', doc: string, example: Example): ScalarFunction {
  return defineScalar({
    name: `${verb} TO`,
    syntax: `${verb}(value TO unit)`,
    doc: `${doc} Units run from MILLISECOND to MILLENNIUM, and a WEEK begins on Sunday.`,
    examples: [example],
    args: [datetime('value'), UNIT],
    returns: ([{ type }, unit]) => {
      gridOf(unitOf(unit), type);
      return withoutTimeAttribute(type);
    },
    prepare: ({ args, type, zone }) => {
      const { floor, next } = gridOf(unitOf(args[1]), type);
      const [read, write] = [wallClockReader(type, zone), wallClockWriter(type, zone)];
      if (verb === 'FLOOR') return (value) => write(floor(read(value)));
      return (value) => {
        const clock = read(value);
        const start = floor(clock);
        return write(start === clock && nanosOfMilli(value) === 0 ? start : next(start));
      };
    },
  });
}

export const TIME_ROUNDING_FUNCTIONS: readonly ScalarFunction[] = [
  rounding('FLOOR', 'The start of the unit that holds the value.', [
    "FLOOR(TIMESTAMP '2024-05-06 07:08:09' TO HOUR)",
    '2024-05-06 07:00:00',
  ]),
  rounding('CEIL', 'The first start of a unit that is not before the value.', [
    "CEIL(DATE '2024-05-06' TO QUARTER)",
    '2024-07-01',
  ]),
];
