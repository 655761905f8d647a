/** Fast paths and generated code, against plain ways to the same answers. */
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { batchOfRows } from '../../core/batch/batch-builder.ts';
import { readRows } from '../../core/batch/read-values.ts';
import { compileCalc } from '../../core/expressions/compile-calc.ts';
import { columnRef } from '../../core/expressions/expr.ts';
import { castTo } from '../../core/functions/casts/cast-to.ts';
import { converterOf } from '../../core/functions/casts/converters.ts';
import {
  BIGINT,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimal,
  INT,
  SMALLINT,
  STRING,
  TINYINT,
} from '../../core/types/data-type.ts';
import { civilFromDays, daysFromCivil, MILLIS_PER_DAY } from '../../core/values/calendar.ts';
import {
  decimalFromNumber,
  decimalToNumber,
  formatDecimal,
  parseDecimal,
} from '../../core/values/decimal.ts';
import { formatDouble, formatFloat, parseDouble } from '../../core/values/floating-text.ts';
import { ROUNDING, roundDouble } from '../../core/values/rounding.ts';
import { findTimeZone, UTC } from '../../core/values/time-zone.ts';
import { call, context } from './context.ts';

fc.configureGlobal({ seed: 20_240_229, numRuns: 200 });

const decimalType = fc
  .tuple(fc.integer({ min: 1, max: 38 }), fc.nat(38))
  .map(([precision, scale]) => decimal(precision, scale % (precision + 1)));
const exactType = fc.oneof(decimalType, fc.constantFrom(TINYINT, SMALLINT, INT, BIGINT));

function valuesOf(type: DataType): fc.Arbitrary<number | bigint> {
  const bits = { TINYINT: 7n, SMALLINT: 15n, INT: 31n }[type.kind as string] ?? 63n;
  const max = type.kind === 'DECIMAL' ? 10n ** BigInt(type.precision) - 1n : 2n ** bits - 1n;
  const values = fc.bigInt({ min: -max, max });
  return bits === 63n ? values : values.map(Number);
}

function typed<T extends DataType>(types: fc.Arbitrary<T>) {
  return types.chain((type) => fc.record({ type: fc.constant(type), value: valuesOf(type) }));
}

test('the calendar agrees with Date', () => {
  fc.assert(
    fc.property(fc.integer({ min: -1_000_000, max: 4_000_000 }), (days) => {
      const date = new Date(days * MILLIS_PER_DAY);
      const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
      expect(civilFromDays(days)).toEqual({ year, month, day });
      expect(daysFromCivil(year, month, day)).toBe(days);
    }),
  );
});

test('zones agree with Temporal around their transitions', () => {
  const zones = fc.constantFrom(
    'Europe/Berlin',
    'America/Sao_Paulo',
    'Australia/Lord_Howe',
    'Pacific/Apia',
  );
  const minutes = fc.integer({ min: -150, max: 150 });
  fc.assert(
    fc.property(zones, fc.integer({ min: 1985, max: 2017 }), minutes, (id, year, shift) => {
      const start = Temporal.ZonedDateTime.from({
        year,
        month: 1 + (year % 12),
        day: 1,
        timeZone: id,
      });
      const near = start.getTimeZoneTransition('next')!.add({ minutes: shift });
      const zone = findTimeZone(id)!;
      expect(zone.offsetAt(near.epochMilliseconds)).toBe(near.offsetNanoseconds / 1e6);
      const wallClock = near.toPlainDateTime().add({ minutes: 45 });
      const instant = zone.toInstant(wallClock.toZonedDateTime('UTC').epochMilliseconds);
      expect(instant).toBe(wallClock.toZonedDateTime(id).epochMilliseconds);
    }),
  );
});

test('numbers survive their text', () => {
  fc.assert(
    fc.property(fc.double(), fc.float(), typed(decimalType), (double, float, { type, value }) => {
      expect(parseDouble(formatDouble(double))).toBe(double);
      expect(Math.fround(parseDouble(formatFloat(float))!)).toBe(float);
      const text = formatDecimal(value as bigint, type.scale);
      expect(parseDecimal(text, type.precision, type.scale)).toBe(value);
    }),
  );
});

test('a double is rounded as its text is', () => {
  const short = fc
    .tuple(fc.integer(), fc.nat(6))
    .map(([digits, scale]) => Number(`${digits}5e-${scale}`));
  fc.assert(
    fc.property(short, fc.nat(6), (value, places) => {
      const exact = parseDecimal(String(value), 38, places)!;
      expect(decimalFromNumber(value, 38, places)).toBe(exact);
      expect(roundDouble(value, places, ROUNDING.nearest)).toBe(decimalToNumber(exact, places));
    }),
  );
});

test('generated casts agree with the boxed converters', () => {
  const target = fc.oneof(exactType, fc.constantFrom(DOUBLE, STRING));
  fc.assert(
    fc.property(typed(exactType), target, ({ type, value }, to) => {
      const calc = compileCalc({ projections: [castTo(columnRef(0, type), to)] }, context);
      const rows = readRows(calc(batchOfRows([type], [[value], [null]])), [to]);
      expect(rows).toEqual([[converterOf(type, to, UTC)(value)], [null]]);
    }),
  );
});

test('decimal arithmetic is the exact fraction, rounded to the result type', () => {
  const operators = fc.constantFrom('+', '-', '*', '/');
  fc.assert(
    fc.property(operators, typed(decimalType), typed(decimalType), (operator, left, right) => {
      const [a, b] = [left.value as bigint, right.value as bigint];
      fc.pre(b !== 0n);
      const [aUnit, bUnit] = [left, right].map(({ type }) => 10n ** BigInt(type.scale));
      const [numerator, denominator] = {
        '+': [a * bUnit + b * aUnit, aUnit * bUnit],
        '-': [a * bUnit - b * aUnit, aUnit * bUnit],
        '*': [a * b, aUnit * bUnit],
        '/': [a * bUnit, b * aUnit],
      }[operator];
      const expr = call(operator, columnRef(0, left.type), columnRef(1, right.type));
      const { precision, scale } = expr.type as DecimalType;
      const expected = parseDecimal(
        `${(numerator * 10n ** 80n) / denominator}e-80`,
        precision,
        scale,
      );
      const batch = batchOfRows([left.type, right.type], [[a, b]]);
      const result = compileCalc({ projections: [expr] }, context)(batch);
      expect(readRows(result, [expr.type])).toEqual([[expected]]);
    }),
  );
});
