/** Arithmetic on numbers. Integers wrap around, and a DECIMAL that outgrows 38 digits is NULL. */
import { dataError } from '../../errors/freshet-error.ts';
import { emitBody, emitInline } from '../../expressions/compiler/call-forms.ts';
import type { Emitter } from '../../expressions/compiler/emitter.ts';
import type { Operand } from '../../expressions/compiler/operand.ts';
import type { Expr } from '../../expressions/expr.ts';
import { type DataType, type DecimalType, withNullable } from '../../types/data-type.ts';
import { isExactNumeric, isFloating, isInteger } from '../../types/families.ts';
import { divideRounded } from '../../values/decimal.ts';
import { nullIfTooLong, rescaleSource, wrapSource } from '../casts/cast-functions.ts';
import { castTo } from '../casts/cast-to.ts';
import { asDecimal, commonType } from '../casts/common-type.ts';
import { arg } from '../parameters.ts';
import { type CallSite, constantOf, type Overload } from '../scalar-function.ts';
import { type ArithmeticOperator, idealResultType, limitPrecision } from './decimal-types.ts';

const OPERANDS = [arg.numeric('a'), arg.numeric('b')];

/** Source that brings a result into the range of its type. */
export function narrowSource(source: string, type: DataType): string {
  if (type.kind === 'BIGINT') return `BigInt.asIntN(64, ${source})`;
  if (type.kind === 'FLOAT') return `Math.fround(${source})`;
  return isInteger(type) ? wrapSource(source, type) : source;
}

/** Decimals keep their own scales; anything else meets in one type. */
function coerce(types: readonly DataType[]): readonly DataType[] | undefined {
  const hasDecimal = types.some((type) => type.kind === 'DECIMAL');
  if (hasDecimal && types.every(isExactNumeric)) return types.map(asDecimal);
  const common = commonType(types);
  return common && types.map(() => common);
}

function decimalSource(
  operator: ArithmeticOperator,
  site: CallSite,
  values: readonly string[],
  out: Emitter,
): string {
  const [a, b] = site.args.map(({ type }) => type as DecimalType);
  const { scale } = site.type as DecimalType;
  if (operator === '/') {
    const shift = scale + b.scale - a.scale;
    const dividend = rescaleSource(values[0], 0, Math.max(shift, 0), out);
    return out.call(divideRounded, dividend, rescaleSource(values[1], 0, Math.max(-shift, 0), out));
  }
  const exactScale = idealResultType(operator, a, b).scale;
  const terms =
    operator === '*'
      ? values
      : [a, b].map((type, i) => rescaleSource(values[i], type.scale, exactScale, out));
  return rescaleSource(`(${terms.join(` ${operator} `)})`, exactScale, scale, out);
}

function resultSource(
  operator: ArithmeticOperator,
  site: CallSite,
  values: readonly string[],
  out: Emitter,
): string {
  const { type } = site;
  if (type.kind === 'DECIMAL') return decimalSource(operator, site, values, out);
  const outgrowsDouble = operator === '*' && type.kind === 'INT';
  return outgrowsDouble
    ? `Math.imul(${values.join(', ')})`
    : narrowSource(values.join(` ${operator} `), type);
}

function refuseZeroDivisor(): never {
  throw dataError('Division by zero.', {
    hint: 'Dividing by NULLIF(divisor, 0) gives NULL instead.',
  });
}

/** Fails on a zero, and gives the source of a divisor that is safe under a NULL too. */
function guardDivisor(site: CallSite, divisor: string, out: Emitter): string {
  if (isFloating(site.type) || constantOf(site.args[1])) return divisor;
  const isBigint = site.type.kind === 'BIGINT' || site.type.kind === 'DECIMAL';
  const isZero = out.define(`${divisor} === ${isBigint ? out.bind(0n) : 0}`);
  out.block(`if (${isZero})`, () => emitBody(site, out, refuseZeroDivisor, { args: OPERANDS }));
  const nudge = `${isZero} ? 1 : 0`;
  return out.define(isBigint ? `${divisor} + BigInt(${nudge})` : `${divisor} + (${nudge})`);
}

function emitArithmetic(operator: ArithmeticOperator, site: CallSite, out: Emitter): Operand {
  const divides = operator === '/' || operator === '%';
  const result = emitInline(site, out, ([a, b]) =>
    resultSource(operator, site, [a, divides ? guardDivisor(site, b, out) : b], out),
  );
  if (site.type.kind !== 'DECIMAL') return result;
  const [a, b] = site.args.map(({ type }) => type as DecimalType);
  const mayOverflow = idealResultType(operator, a, b).precision > site.type.precision;
  return mayOverflow ? nullIfTooLong(result, site.type, out) : result;
}

function resultType(
  operator: ArithmeticOperator,
  [{ type: a }, { type: b }]: readonly Expr[],
): DataType {
  if (a.kind !== 'DECIMAL' || b.kind !== 'DECIMAL') return a;
  return limitPrecision(idealResultType(operator, a, b));
}

export function numericOverload(operator: ArithmeticOperator): Overload {
  return {
    args: OPERANDS,
    coerce,
    returns: (args) => resultType(operator, args),
    emit: (site, out) => emitArithmetic(operator, site, out),
  };
}

/** For whole numbers, the remainder is found in the wider type and has that of the divisor. */
export const REMAINDER: Overload = {
  args: OPERANDS,
  rewrite: (given) => {
    const types = coerce(given.map(({ type }) => type)) as readonly DataType[];
    const args = given.map((operand, i) => castTo(operand, types[i]));
    const type = withNullable(
      resultType('%', args),
      args.some((operand) => operand.type.nullable),
    );
    const remainder: Expr = { kind: 'call', name: 'MOD', args, type };
    const whole = types.every((each) => isExactNumeric(each) && asDecimal(each).scale === 0);
    return whole ? castTo(remainder, given[1].type) : remainder;
  },
  emit: (site, out) => emitArithmetic('%', site, out),
};
