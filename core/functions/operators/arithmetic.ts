import { literal } from '../../expressions/expr.ts';
import { isExactNumeric, isInteger, isInterval, isNumeric } from '../../types/families.ts';
import { wrapInteger } from '../../values/integers.ts';
import { parameterKind } from '../parameters.ts';
import { defineScalar, type Overload } from '../scalar-function.ts';
import { narrowSource, numericOverload, REMAINDER } from './numeric-arithmetic.ts';
import {
  DATETIME_DIFFERENCE,
  INTERVAL_PLUS_DATETIME,
  NUMBER_TIMES_INTERVAL,
  scaledInterval,
  temporalOverloads,
} from './temporal-arithmetic.ts';

export const signed = parameterKind<number | bigint>('numeric or INTERVAL', {
  takes: (type) => isNumeric(type) || isInterval(type),
});

const NEGATION: Overload = {
  args: [signed('a')],
  returns: ([a]) => a.type,
  // A negated literal stays a literal, for the functions that need one.
  rewrite: ([a]) => {
    if (a.kind !== 'literal' || a.value === null) return undefined;
    const value = a.value as number | bigint;
    if (isInteger(a.type)) return literal(wrapInteger(-BigInt(value), a.type.kind), a.type);
    return literal(isInterval(a.type) || isExactNumeric(a.type) ? -value || value : -value, a.type);
  },
  inline: ([a], { type }) => (isInterval(type) ? `0 - ${a}` : narrowSource(`-${a}`, type)),
};

export const ARITHMETIC_FUNCTIONS = [
  defineScalar({
    name: '+',
    syntax: 'a + b',
    doc:
      'Adds numbers, intervals, or an interval to a date, time or timestamp. Integers wrap around. ' +
      'Months added to a day that the resulting month lacks give its last day.',
    examples: [
      ['2147483647 + 1', '-2147483648'],
      ["DATE '2024-01-31' + INTERVAL '1' MONTH", '2024-02-29'],
    ],
    overloads: [
      numericOverload('+'),
      ...temporalOverloads('+'),
      INTERVAL_PLUS_DATETIME,
      { args: [signed('a')], rewrite: ([a]) => a },
    ],
  }),
  defineScalar({
    name: '-',
    syntax: 'a - b',
    doc: 'Subtracts as `+` adds, or negates. The difference of two timestamps is an interval.',
    examples: [
      ['1.5 - 0.25', '1.25'],
      ["TIME '00:30:00' - INTERVAL '1' HOUR", '23:30:00'],
    ],
    overloads: [numericOverload('-'), ...temporalOverloads('-'), DATETIME_DIFFERENCE, NEGATION],
  }),
  defineScalar({
    name: '*',
    syntax: 'a * b',
    doc: 'Multiplies numbers, or an interval by a number. The scales of decimals add up.',
    examples: [
      ['1.5 * 0.20', '0.300'],
      ["3 * INTERVAL '10' HOUR", '+1 06:00:00.000'],
    ],
    overloads: [numericOverload('*'), scaledInterval('*'), NUMBER_TIMES_INTERVAL],
  }),
  defineScalar({
    name: '/',
    syntax: 'a / b',
    doc: 'Divides. Integers give an integer, cut towards zero. Only FLOAT and DOUBLE can be divided by 0.',
    examples: [
      ['-7 / 2', '-3'],
      ['2.0 / 3.0', '0.666667'],
    ],
    overloads: [numericOverload('/'), scaledInterval('/')],
  }),
  defineScalar({
    name: 'MOD',
    aliases: ['%'],
    syntax: 'MOD(a, b) or a % b',
    doc: 'The remainder of `a / b`, with the sign of `a`. For whole numbers it has the type of `b`.',
    examples: [
      ['MOD(-7, 3)', '-1'],
      ['5.5 % 2', '1.5'],
    ],
    overloads: [REMAINDER],
  }),
];
