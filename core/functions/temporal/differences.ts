/** Moving by a count of units, counting the units between two times, and comparing periods. */
import { type Expr, literal } from '../../expressions/expr.ts';
import { type DataType, INT, interval, STRING, timestamp } from '../../types/data-type.ts';
import { isInterval, isTimestamp } from '../../types/families.ts';
import { MILLIS_PER_DAY, monthsBetween } from '../../values/calendar.ts';
import { UTC } from '../../values/time-zone.ts';
import { nanosOfMilli, type Timestamp } from '../../values/timestamps.ts';
import { castTo } from '../casts/cast-to.ts';
import { commonType } from '../casts/common-type.ts';
import { arg } from '../parameters.ts';
import { defineScalar, type Rewriter, type ScalarFunction } from '../scalar-function.ts';
import {
  datetime,
  MILLIS_IN,
  MONTHS_IN,
  UNIT,
  unitError,
  unitOf,
  wallClockReader,
} from './datetime-arguments.ts';

const PER_MILLI: Readonly<Partial<Record<string, number>>> = { MICROSECOND: 1e3, NANOSECOND: 1e6 };

function oneUnit(unit: string, type: DataType): Expr {
  const [months, millis] = [MONTHS_IN[unit], MILLIS_IN[unit]];
  if (months) return literal(months, interval('MONTH'));
  if (millis) return literal(millis, interval('SECOND'));
  throw unitError('TIMESTAMPADD', unit, type);
}

/** A type fine enough to show a step of this unit. */
function typeForUnit(type: DataType, unit: string): DataType {
  if (unit === 'MILLISECOND') {
    if (type.kind === 'DATE') return timestamp(3);
    if (isTimestamp(type) && type.precision < 3) return { ...type, precision: 3 };
  }
  return type.kind === 'DATE' && (MILLIS_IN[unit] ?? Infinity) < MILLIS_PER_DAY
    ? timestamp(6)
    : type;
}

function unitCounter(unit: string, type: DataType): (from: Timestamp, to: Timestamp) => number {
  const read = wallClockReader(type, UTC);
  const [months, millis, perMilli] = [MONTHS_IN[unit], MILLIS_IN[unit], PER_MILLI[unit]];
  if (months) return (from, to) => (monthsBetween(read(from), read(to)) / months) | 0;
  if (millis) return (from, to) => ((read(to) - read(from)) / millis) | 0;
  if (!perMilli) throw unitError('TIMESTAMPDIFF', unit, type);
  return (from, to) => {
    const nanos = (read(to) - read(from)) * 1e6 + nanosOfMilli(to) - nanosOfMilli(from);
    return (nanos / (1e6 / perMilli)) | 0;
  };
}

/** The earlier and the later end of a period. */
function endsOf(start: Expr, endOrLength: Expr, { call }: Rewriter): Expr[] {
  const end = isInterval(endOrLength.type) ? call('+', start, endOrLength) : endOrLength;
  const inOrder = call('<=', start, end);
  return [call('CASE', inOrder, start, end), call('CASE', inOrder, end, start)];
}

export const DIFFERENCE_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'TIMESTAMPADD',
    syntax: 'TIMESTAMPADD(unit, count, value)',
    doc: 'Moves a date, time or timestamp by a count of units, from MILLISECOND to YEAR. A day that the month lacks becomes its last.',
    examples: [["TIMESTAMPADD(MONTH, 1, DATE '2024-01-31')", '2024-02-29']],
    args: [UNIT, arg.double('count'), datetime('value')],
    rewrite: ([unit, count, value], { call }) => {
      const start = castTo(value, typeForUnit(value.type, unitOf(unit)));
      return call('+', start, call('*', oneUnit(unitOf(unit), value.type), count));
    },
  }),
  defineScalar({
    name: 'TIMESTAMPDIFF',
    syntax: 'TIMESTAMPDIFF(unit, from, to)',
    doc: 'The number of whole units from one point in time to another.',
    examples: [["TIMESTAMPDIFF(DAY, DATE '2024-02-01', TIMESTAMP '2024-03-01 12:00:00')", '29']],
    args: [UNIT, datetime('from'), datetime('to')],
    coerce: ([unit, ...ends]) => {
      const type = commonType(ends);
      return type && [unit, type, type];
    },
    returns: ([unit, { type }]) => {
      unitCounter(unitOf(unit), type);
      return INT;
    },
    inline: ([, from, to], { args }, out) =>
      out.call(unitCounter(unitOf(args[0]), args[1].type), from, to),
  }),
  defineScalar({
    name: 'INTERVAL BETWEEN',
    syntax: '(to - from) DAY TO SECOND or (to - from) YEAR TO MONTH',
    doc: 'The interval from one point in time to another.',
    examples: [["(DATE '2025-03-01' - DATE '2024-01-01') YEAR TO MONTH", '+1-02']],
    args: [UNIT, datetime('to'), datetime('from')],
    rewrite: ([unit, to, from], { call }) => {
      if (unitOf(unit) !== 'MONTH') return call('-', to, from);
      const months = call('TIMESTAMPDIFF', literal('MONTH', STRING), from, to);
      return call('*', oneUnit('MONTH', to.type), months);
    },
  }),
  defineScalar({
    name: 'OVERLAPS',
    syntax: '(start, end) OVERLAPS (start, end)',
    doc: 'Whether two periods share a moment, their ends included. An end may be an interval.',
    examples: [
      ["(TIME '02:00:00', INTERVAL '1' HOUR) OVERLAPS (TIME '03:00:00', TIME '04:00:00')", 'TRUE'],
    ],
    args: [datetime('start'), arg.any('end'), datetime('start'), arg.any('end')],
    rewrite: (args, rewriter) => {
      const { call } = rewriter;
      const [aStart, aEnd] = endsOf(args[0], args[1], rewriter);
      const [bStart, bEnd] = endsOf(args[2], args[3], rewriter);
      return call('AND', call('>=', aEnd, bStart), call('>=', bEnd, aStart));
    },
  }),
];
