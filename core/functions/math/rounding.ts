import type { Expr } from '../../expressions/expr.ts';
import { type DataType, decimal, MAX_DECIMAL_PRECISION } from '../../types/data-type.ts';
import { isFloating, isInteger } from '../../types/families.ts';
import { fitsPrecision, pow10, rescale } from '../../values/decimal.ts';
import { wrapInteger } from '../../values/integers.ts';
import { type Divide, ROUNDING, roundDigits, roundDouble } from '../../values/rounding.ts';
import { arg } from '../parameters.ts';
import { constantOf, defineScalar, type Overload, overload } from '../scalar-function.ts';

/** A DECIMAL loses the places that a literal count removes, and gains a digit for the carry. */
function roundedType([{ type }, count]: readonly Expr[]): DataType {
  const places = count === undefined ? 0 : constantOf(count);
  if (type.kind !== 'DECIMAL' || typeof places !== 'number' || places >= type.scale) return type;
  const scale = Math.max(places, 0);
  return decimal(Math.min(type.precision - type.scale + scale + 1, MAX_DECIMAL_PRECISION), scale);
}

function toPlaces(divide: Divide): Overload {
  return overload({
    args: [arg.numeric('number'), arg.optional(arg.int('places'))],
    returns: roundedType,
    prepare: ({ args: [{ type: from }], type }) => {
      if (from.kind === 'DECIMAL' && type.kind === 'DECIMAL') {
        return (value, places = 0) => {
          const rounded = roundDigits(value as bigint, from.scale - places, divide);
          const unscaled = rescale(rounded, from.scale, type.scale);
          return fitsPrecision(unscaled, type.precision) ? unscaled : null;
        };
      }
      if (isInteger(type)) {
        return (value, places = 0) =>
          wrapInteger(roundDigits(BigInt(value), -places, divide), type.kind);
      }
      const narrow = type.kind === 'FLOAT' ? Math.fround : Number;
      return (value, places = 0) => narrow(roundDouble(value as number, places, divide));
    },
  });
}

function toWhole(method: 'floor' | 'ceil', divide: Divide): Overload {
  return {
    args: [arg.numeric('number')],
    returns: ([{ type }]) => (type.kind === 'DECIMAL' ? decimal(type.precision, 0) : type),
    inline: ([value], { args: [{ type }] }, out) => {
      if (type.kind === 'DECIMAL') return out.call(divide, value, out.bind(pow10(type.scale)));
      return isFloating(type) ? `Math.${method}(${value})` : value;
    },
  };
}

export const ROUNDING_FUNCTIONS = [
  defineScalar({
    name: 'ROUND',
    doc: 'Rounds to `places` after the point (0 by default; before it if negative), halves away from zero.',
    examples: [
      ['ROUND(2.345, 2)', '2.35'],
      ['ROUND(1250, -2)', '1300'],
      ['ROUND(2.675e0, 2)', '2.68'],
    ],
    overloads: [toPlaces(ROUNDING.nearest)],
  }),
  defineScalar({
    name: 'TRUNCATE',
    doc: 'Like ROUND, but always towards zero.',
    examples: [['TRUNCATE(-19.987, 1)', '-19.9']],
    overloads: [toPlaces(ROUNDING.towardsZero)],
  }),
  defineScalar({
    name: 'FLOOR',
    doc: 'The greatest whole number that is not above the argument.',
    examples: [['FLOOR(-1.5)', '-2']],
    overloads: [toWhole('floor', ROUNDING.down)],
  }),
  defineScalar({
    name: 'CEIL',
    aliases: ['CEILING'],
    doc: 'The least whole number that is not below the argument.',
    examples: [['CEIL(1.2e0)', '2.0']],
    overloads: [toWhole('ceil', ROUNDING.up)],
  }),
];
