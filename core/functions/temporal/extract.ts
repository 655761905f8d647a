/** EXTRACT, and the functions that are short for it. */
import { literal } from '../../expressions/expr.ts';
import { BIGINT, type DataType, STRING } from '../../types/data-type.ts';
import { MILLIS_PER_DAY, MILLIS_PER_SECOND } from '../../values/calendar.ts';
import { type TimeZone, UTC } from '../../values/time-zone.ts';
import { nanosOfMilli, type Timestamp } from '../../values/timestamps.ts';
import { arg } from '../parameters.ts';
import { defineScalar, type ScalarFunction } from '../scalar-function.ts';
import * as fields from './calendar-fields.ts';
import {
  datetime,
  MILLIS_IN,
  UNIT,
  unitError,
  unitOf,
  wallClockReader,
} from './datetime-arguments.ts';

type Fields = Readonly<Partial<Record<string, fields.Field>>>;

const CLOCK_FIELDS: Fields = {
  HOUR: fields.hourOf,
  MINUTE: fields.minuteOf,
  SECOND: fields.secondOf,
  MILLISECOND: fields.milliOf,
  EPOCH: (clock) => Math.floor(clock / MILLIS_PER_SECOND),
};

const DATE_FIELDS: Fields = {
  MILLENNIUM: (clock) => Math.ceil(fields.yearOf(clock) / 1000),
  CENTURY: (clock) => Math.ceil(fields.yearOf(clock) / 100),
  DECADE: (clock) => Math.trunc(fields.yearOf(clock) / 10),
  YEAR: fields.yearOf,
  ISOYEAR: fields.isoYearOf,
  QUARTER: fields.quarterOf,
  MONTH: fields.monthOf,
  WEEK: fields.isoWeekOf,
  DAY: fields.dayOf,
  DOY: fields.dayOfYear,
  DOW: fields.weekday,
  ISODOW: fields.isoWeekday,
};

const MONTHS_FIELDS: Fields = {
  YEAR: (months) => Math.trunc(months / 12),
  QUARTER: (months) => Math.trunc(((months % 12) - 1) / 3) + 1,
  MONTH: (months) => months % 12,
};

const NANOS_IN: Readonly<Partial<Record<string, number>>> = { MICROSECOND: 1000, NANOSECOND: 1 };

function durationField(unit: string): fields.Field | undefined {
  if (unit === 'DAY') return (millis) => Math.trunc(millis / MILLIS_PER_DAY);
  const field = unit in MILLIS_IN ? CLOCK_FIELDS[unit] : undefined;
  return field && ((millis) => Math.sign(millis) * field(Math.abs(millis)));
}

type Extractor = (value: Timestamp) => number;

function findExtractor(unit: string, type: DataType, zone: TimeZone): Extractor | undefined {
  if (type.kind === 'INTERVAL_YEAR_MONTH') return MONTHS_FIELDS[unit] as Extractor | undefined;
  if (type.kind === 'INTERVAL_DAY_TIME') return durationField(unit) as Extractor | undefined;
  const read = wallClockReader(type, zone);
  const nanos = NANOS_IN[unit];
  if (nanos)
    return (value) => Math.floor((fields.milliOf(read(value)) * 1e6 + nanosOfMilli(value)) / nanos);
  const field = CLOCK_FIELDS[unit] ?? (type.kind === 'TIME' ? undefined : DATE_FIELDS[unit]);
  return field && ((value) => field(read(value)));
}

function extractor(unit: string, type: DataType, zone: TimeZone): Extractor {
  const found = findExtractor(unit, type, zone);
  if (found) return found;
  throw unitError('EXTRACT', unit, type);
}

const SOURCES = [datetime('value'), arg.interval('value')];

function shorthand(name: string, unit: string, shown: string): ScalarFunction {
  return defineScalar({
    name,
    doc: `Short for \`EXTRACT(${unit} FROM value)\`.`,
    examples: [[`${name}(TIMESTAMP '2024-05-06 07:08:09')`, shown]],
    overloads: SOURCES.map((source) => ({
      args: [source],
      rewrite: ([value], { call }) => call('EXTRACT', literal(unit, STRING), value),
    })),
  });
}

export const EXTRACT_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'EXTRACT',
    syntax: 'EXTRACT(unit FROM value)',
    doc: 'A field of a date, time, timestamp or interval: MILLENNIUM, CENTURY, DECADE, YEAR, ISOYEAR, QUARTER, MONTH, WEEK (ISO), DAY, DOY, DOW (1 is Sunday), ISODOW (1 is Monday), HOUR, MINUTE, SECOND, MILLISECOND, MICROSECOND, NANOSECOND or EPOCH. As in Flink, the EPOCH of a TIMESTAMP_LTZ is that of its wall clock.',
    examples: [["EXTRACT(DOY FROM DATE '2024-02-01')", '32']],
    overloads: SOURCES.map((source) => ({
      args: [UNIT, source],
      returns: ([unit, { type }]) => {
        extractor(unitOf(unit), type, UTC);
        return BIGINT;
      },
      // Inline, so that the bigint never leaves the loop and costs nothing.
      inline: ([, value], { args, zone }, out) =>
        `BigInt(${out.call(extractor(unitOf(args[0]), args[1].type, zone), value)})`,
    })),
  }),
  shorthand('YEAR', 'YEAR', '2024'),
  shorthand('QUARTER', 'QUARTER', '2'),
  shorthand('MONTH', 'MONTH', '5'),
  shorthand('WEEK', 'WEEK', '19'),
  shorthand('DAYOFYEAR', 'DOY', '127'),
  shorthand('DAYOFMONTH', 'DAY', '6'),
  shorthand('DAYOFWEEK', 'DOW', '2'),
  shorthand('HOUR', 'HOUR', '7'),
  shorthand('MINUTE', 'MINUTE', '8'),
  shorthand('SECOND', 'SECOND', '9'),
];
