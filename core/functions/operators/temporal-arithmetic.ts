/** Arithmetic on dates, times, timestamps and intervals. */
import { dataError } from '../../errors/freshet-error.ts';
import type { Emitter } from '../../expressions/compiler/emitter.ts';
import { type DataType, interval } from '../../types/data-type.ts';
import { isTimestamp, withoutTimeAttribute } from '../../types/families.ts';
import {
  addMonthsToDays,
  addMonthsToMillis,
  MILLIS_PER_DAY,
  millisOfDay,
} from '../../values/calendar.ts';
import {
  holdsNanos,
  mapMillis,
  millisOf,
  NANOS_PER_MILLI,
  type Timestamp,
} from '../../values/timestamps.ts';
import { toCommonType } from '../casts/common-type.ts';
import { arg, ofKind, parameterKind } from '../parameters.ts';
import { type Overload, overload } from '../scalar-function.ts';

const datetime = parameterKind<Timestamp>('datetime', {
  takes: ofKind('DATE', 'TIME', 'TIMESTAMP', 'TIMESTAMP_LTZ'),
});

/** As in Flink, the months of a TIMESTAMP_LTZ are those of UTC. */
function addMonthsToTimestamp(value: Timestamp, months: number): Timestamp {
  return mapMillis(value, (millis) => addMonthsToMillis(millis, months));
}

function shiftSource(
  type: DataType,
  value: string,
  by: DataType,
  amount: string,
  out: Emitter,
): string {
  if (by.kind === 'INTERVAL_YEAR_MONTH') {
    if (type.kind === 'TIME') return value;
    return out.call(type.kind === 'DATE' ? addMonthsToDays : addMonthsToTimestamp, value, amount);
  }
  if (isTimestamp(type)) {
    return holdsNanos(type.precision)
      ? `${value} + BigInt(${amount}) * ${out.bind(NANOS_PER_MILLI)}`
      : `${value} + ${amount}`;
  }
  if (type.kind === 'TIME') return out.call(millisOfDay, `${value} + ${amount}`);
  return `(${value} + Math.trunc(${amount} / ${MILLIS_PER_DAY})) | 0`;
}

/** A datetime moved by an interval, and the sum or difference of two intervals. */
export function temporalOverloads(operator: '+' | '-'): Overload[] {
  return [
    {
      args: [datetime('a'), arg.interval('b')],
      returns: ([a]) => withoutTimeAttribute(a.type),
      inline: ([a, b], { args }, out) =>
        shiftSource(args[0].type, a, args[1].type, `(0 ${operator} ${b})`, out),
    },
    {
      args: [arg.interval('a'), arg.interval('b')],
      coerce: toCommonType,
      returns: ([a]) => a.type,
      inline: ([a, b]) => `${a} ${operator} ${b}`,
    },
  ];
}

export const INTERVAL_PLUS_DATETIME: Overload = {
  args: [arg.interval('a'), datetime('b')],
  rewrite: ([a, b], { call }) => call('+', b, a),
};

export const DATETIME_DIFFERENCE = overload({
  args: [datetime('a'), datetime('b')],
  coerce: toCommonType,
  returns: interval('DAY', 'SECOND'),
  prepare: ({ args }) => {
    const unit = args[0].type.kind === 'DATE' ? MILLIS_PER_DAY : 1;
    return (a, b) => (millisOf(a) - millisOf(b)) * unit;
  },
});

function wholeInterval(size: number): number {
  if (Math.abs(size) <= Number.MAX_SAFE_INTEGER) return Math.trunc(size) + 0; // Never -0.
  throw dataError('The result is out of the range of an interval.');
}

export function scaledInterval(operator: '*' | '/'): Overload {
  return overload({
    args: [arg.interval('a'), arg.double('b')],
    returns: ([a]) => a.type,
    run: (a, b) => wholeInterval(operator === '*' ? a * b : a / b),
  });
}

export const NUMBER_TIMES_INTERVAL: Overload = {
  args: [arg.double('a'), arg.interval('b')],
  rewrite: ([a, b], { call }) => call('*', b, a),
};
