/** Signs, powers, logarithms and trigonometry. Outside its domain, a function gives NaN. */
import { literal } from '../../expressions/expr.ts';
import { DOUBLE, decimal, MAX_DECIMAL_PRECISION, STRING } from '../../types/data-type.ts';
import { pow10 } from '../../values/decimal.ts';
import { power } from '../../values/power.ts';
import { signed } from '../operators/arithmetic.ts';
import { narrowSource } from '../operators/numeric-arithmetic.ts';
import { arg } from '../parameters.ts';
import { defineScalar, type Example, type ScalarFunction } from '../scalar-function.ts';

function ofDouble(
  name: string,
  doc: string,
  compute: (x: number) => number,
  example: Example,
): ScalarFunction {
  return defineScalar({
    name,
    doc,
    examples: [example],
    args: [arg.double('x')],
    returns: DOUBLE,
    inline: ([x], _, out) => out.call(compute, x),
  });
}

function constant(name: string, doc: string, value: number): ScalarFunction {
  const examples: Example[] = [[`${name}()`, String(value)]];
  return defineScalar({ name, doc, examples, args: [], rewrite: () => literal(value, DOUBLE) });
}

export const ELEMENTARY_FUNCTIONS = [
  defineScalar({
    name: 'ABS',
    doc: 'The argument without its sign, in the same type.',
    examples: [['ABS(-12.50)', '12.50']],
    args: [signed('number')],
    returns: ([number]) => number.type,
    inline: ([value], { type }) => {
      const isBigint = type.kind === 'BIGINT' || type.kind === 'DECIMAL';
      return narrowSource(
        isBigint ? `${value} < 0n ? -${value} : ${value}` : `Math.abs(${value})`,
        type,
      );
    },
  }),
  defineScalar({
    name: 'SIGN',
    doc: '-1, 0 or 1, in the type of the argument.',
    examples: [['SIGN(-12.50)', '-1.00']],
    args: [arg.numeric('number')],
    returns: ([{ type }]) => {
      if (type.kind !== 'DECIMAL' || type.scale < type.precision) return type;
      const scale = Math.min(type.scale, MAX_DECIMAL_PRECISION - 1);
      return decimal(scale + 1, scale); // The argument's type has no room for a 1.
    },
    inline: ([value], { type }, out) => {
      if (type.kind !== 'BIGINT' && type.kind !== 'DECIMAL') return `Math.sign(${value})`;
      const one = out.bind(pow10(type.kind === 'DECIMAL' ? type.scale : 0));
      return `${value} > 0n ? ${one} : ${value} < 0n ? -${one} : 0n`;
    },
  }),
  defineScalar({
    name: 'POWER',
    doc: '`base` raised to `exponent`.',
    examples: [
      ['POWER(2, 10)', '1024.0'],
      ['POWER(10, -5)', '1.0E-5'],
    ],
    args: [arg.double('base'), arg.double('exponent')],
    returns: DOUBLE,
    inline: ([base, exponent], _, out) => out.call(power, base, exponent),
  }),
  ofDouble('SQRT', 'The square root.', Math.sqrt, ['SQRT(6.25)', '2.5']),
  ofDouble('EXP', 'e raised to `x`.', Math.exp, ['EXP(0)', '1.0']),
  ofDouble('LN', 'The natural logarithm.', Math.log, ['LN(0)', '-Infinity']),
  ofDouble('LOG10', 'The logarithm to base 10.', Math.log10, ['LOG10(1000)', '3.0']),
  ofDouble('LOG2', 'The logarithm to base 2.', (x) => Math.log(x) / Math.LN2, ['LOG2(8)', '3.0']),
  defineScalar({
    name: 'LOG',
    doc: 'The logarithm of `x` to `base`, or the natural one.',
    examples: [['LOG(2, 32)', '5.0']],
    overloads: [
      { args: [arg.double('x')], rewrite: ([x], { call }) => call('LN', x) },
      {
        args: [arg.double('base'), arg.double('x')],
        returns: DOUBLE,
        inline: ([base, x]) => `Math.log(${x}) / Math.log(${base})`,
      },
    ],
  }),
  ofDouble('SIN', 'The sine of `x` radians.', Math.sin, ['SIN(PI() / 2)', '1.0']),
  ofDouble('COS', 'The cosine of `x` radians.', Math.cos, ['COS(0)', '1.0']),
  ofDouble('TAN', 'The tangent of `x` radians.', Math.tan, ['TAN(0)', '0.0']),
  ofDouble('COT', 'The cotangent of `x` radians.', (x) => 1 / Math.tan(x), ['COT(0)', 'Infinity']),
  ofDouble('ASIN', 'The arc sine, in radians.', Math.asin, ['ASIN(2)', 'NaN']),
  ofDouble('ACOS', 'The arc cosine, in radians.', Math.acos, ['ACOS(1)', '0.0']),
  ofDouble('ATAN', 'The arc tangent, in radians.', Math.atan, ['ATAN(1)', '0.7853981633974483']),
  defineScalar({
    name: 'ATAN2',
    doc: 'The angle of the point (`x`, `y`), in radians.',
    examples: [['ATAN2(0, -1)', '3.141592653589793']],
    args: [arg.double('y'), arg.double('x')],
    returns: DOUBLE,
    inline: ([y, x]) => `Math.atan2(${y}, ${x})`,
  }),
  ofDouble('SINH', 'The hyperbolic sine.', Math.sinh, ['SINH(0)', '0.0']),
  ofDouble('COSH', 'The hyperbolic cosine.', Math.cosh, ['COSH(0)', '1.0']),
  ofDouble('TANH', 'The hyperbolic tangent.', Math.tanh, ['TANH(100)', '1.0']),
  ofDouble('DEGREES', '`x` radians in degrees.', (x) => x * (180 / Math.PI), [
    'DEGREES(PI())',
    '180.0',
  ]),
  ofDouble('RADIANS', '`x` degrees in radians.', (x) => x * (Math.PI / 180), [
    'RADIANS(180)',
    '3.141592653589793',
  ]),
  constant('PI', 'The ratio of a circle to its diameter.', Math.PI),
  constant('E', 'The base of the natural logarithm.', Math.E),
  defineScalar({
    name: 'BIN',
    doc: 'The integer in base 2. A negative one takes 64 digits.',
    examples: [['BIN(12)', '1100']],
    args: [arg.bigint('integer')],
    returns: STRING,
    run: (integer) => BigInt.asUintN(64, integer).toString(2),
  }),
];
