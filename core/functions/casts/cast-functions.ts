/** The code of casts. Those that queries run on every row are inline; the rest call a converter. */
import { layoutOf } from '../../batch/layout.ts';
import { emitBody, emitInline } from '../../expressions/compiler/call-forms.ts';
import type { Emitter } from '../../expressions/compiler/emitter.ts';
import { anyOf, type Operand, rangeArguments } from '../../expressions/compiler/operand.ts';
import type { DataType, DecimalType, IntegerType } from '../../types/data-type.ts';
import {
  isBinary,
  isExactNumeric,
  isFloating,
  isInteger,
  isText,
  isTimestamp,
} from '../../types/families.ts';
import type { Value } from '../../types/value.ts';
import { type ByteRange, ScratchRange, skipCharacters } from '../../values/bytes.ts';
import { MILLIS_PER_DAY } from '../../values/calendar.ts';
import { divideRounded, pow10, powerOfTen } from '../../values/decimal.ts';
import {
  INTEGER_BITS,
  int64ToInt32,
  int64ToNumber,
  readDigits,
  writeBigint,
  writeDigits,
} from '../../values/integers.ts';
import { NANOS_PER_MILLI } from '../../values/timestamps.ts';
import { arg } from '../parameters.ts';
import { type CallSite, defineScalar } from '../scalar-function.ts';
import { keepsRepresentation } from './cast-rules.ts';
import { asDecimal } from './common-type.ts';
import { type Converter, converterOf, lenientConverterOf } from './converters.ts';

/** Source that wraps a whole number into TINYINT, SMALLINT or INT. */
export function wrapSource(source: string, { kind }: IntegerType): string {
  const unused = 32 - INTEGER_BITS[kind];
  return unused === 0 ? `(${source}) | 0` : `((${source}) << ${unused}) >> ${unused}`;
}

/** Source that changes the scale of an unscaled bigint. */
export function rescaleSource(value: string, from: number, to: number, out: Emitter): string {
  if (from === to) return value;
  const factor = out.bind(pow10(Math.abs(to - from)));
  return to > from ? `(${value} * ${factor})` : out.call(divideRounded, value, factor);
}

/** Makes NULL of a decimal with more digits than its type allows. */
export function nullIfTooLong(operand: Operand, { precision }: DecimalType, out: Emitter): Operand {
  const [value, limit] = [out.valueOf(operand), pow10(precision)];
  const outside = `(${value} >= ${out.bind(limit)} || ${value} <= ${out.bind(-limit)})`;
  // Comparing with a limit beyond 64 bits is slow, and needless for a value within them.
  const overflow =
    limit < 2n ** 63n ? outside : `(BigInt.asIntN(64, ${value}) !== ${value} && ${outside})`;
  return { ...operand, isNull: out.define(anyOf([operand.isNull, overflow])) };
}

function emitToDecimal(site: CallSite, from: DecimalType, to: DecimalType, out: Emitter): Operand {
  const isNumber = layoutOf(site.args[0].type) === 'i32';
  const result = emitInline(site, out, ([value]) =>
    rescaleSource(isNumber ? `BigInt(${value})` : value, from.scale, to.scale, out),
  );
  const carry = to.scale < from.scale ? 1 : 0;
  const alwaysFits = from.precision - from.scale + carry <= to.precision - to.scale;
  return alwaysFits ? result : nullIfTooLong(result, to, out);
}

function inlineCast(
  from: DataType,
  to: DataType,
  out: Emitter,
): ((value: string) => string) | undefined {
  if (isInteger(from) || isFloating(from)) {
    const isLong = from.kind === 'BIGINT';
    const double = (value: string): string => (isLong ? out.call(int64ToNumber, value) : value);
    if (to.kind === 'DOUBLE') return double;
    if (to.kind === 'FLOAT') return (value) => `Math.fround(${double(value)})`;
    if (!isInteger(from) || !isInteger(to)) return undefined;
    if (to.kind === 'BIGINT') return (value) => `BigInt(${value})`;
    return (value) => wrapSource(isLong ? out.call(int64ToInt32, value) : value, to);
  }
  if (from.kind === 'DECIMAL' && to.kind === 'DOUBLE' && from.precision <= 15) {
    return (value) => `${out.call(int64ToNumber, value)} / ${powerOfTen(from.scale)}`;
  }
  if (from.kind === 'TIMESTAMP' && layoutOf(from) === 'f64' && to.kind === 'DATE') {
    return (value) => `Math.floor(${value} / ${MILLIS_PER_DAY}) | 0`;
  }
  if (isTimestamp(from) && isTimestamp(to) && from.kind === to.kind) {
    if (layoutOf(from) === 'f64' && layoutOf(to) === 'i128')
      return (ms) => `BigInt(${ms}) * ${out.bind(NANOS_PER_MILLI)}`;
  }
  return undefined;
}

/** Cuts without copying. */
function emitToVarying(site: CallSite, length: number, out: Emitter): Operand {
  const operand = out.evaluate(site.args[0]);
  const range = out.rangeOf(operand);
  const end = isText(site.type)
    ? out.call(skipCharacters, rangeArguments(range), length)
    : `Math.min(${range.end}, ${range.start} + ${length})`;
  return { type: site.type, isNull: operand.isNull, range: { ...range, end: out.define(end) } };
}

/** Plain digits are read from the bytes; anything else goes the long way. */
function integerReader({ kind }: IntegerType, convert: Converter): (text: ByteRange) => Value {
  const limit = 2 ** (INTEGER_BITS[kind] - 1);
  return ({ data, start, end }) => {
    const value = readDigits(data, start, end);
    if (!(Math.abs(value) < limit)) return convert(data.toString('utf8', start, end));
    return kind === 'BIGINT' ? BigInt(value) : value;
  };
}

/** Writes the digits as bytes, without the making of a string. */
function emitIntegerText(site: CallSite, out: Emitter): Operand {
  const operand = out.evaluate(site.args[0]);
  const write = operand.type.kind === 'BIGINT' ? writeBigint : writeDigits;
  const written = out.define(out.call(write, out.valueOf(operand), out.bind(new ScratchRange())));
  return { type: site.type, isNull: operand.isNull, range: out.readRange(written) };
}

function emitCast(site: CallSite, out: Emitter): Operand {
  const [from, to] = [site.args[0].type, site.type];
  if (keepsRepresentation(from, to)) return { ...out.evaluate(site.args[0]), type: to };
  if (isExactNumeric(from) && to.kind === 'DECIMAL')
    return emitToDecimal(site, asDecimal(from), to, out);
  if ((isText(from) && to.kind === 'VARCHAR') || (isBinary(from) && to.kind === 'VARBINARY')) {
    return emitToVarying(site, to.length, out);
  }
  if (isInteger(from) && to.kind === 'VARCHAR' && to.length > asDecimal(from).precision) {
    return emitIntegerText(site, out);
  }
  const inline = inlineCast(from, to, out);
  if (inline) return emitInline(site, out, ([value]) => inline(value));
  const convert = (site.name === 'CAST' ? converterOf : lenientConverterOf)(from, to, site.zone);
  if (isText(from) && isInteger(to)) {
    return emitBody(site, out, integerReader(to, convert), { args: [arg.utf8('value')] });
  }
  return emitBody(site, out, convert, { args: [arg.any('value')] });
}

export const CAST_FUNCTIONS = [
  defineScalar({
    name: 'CAST',
    syntax: 'CAST(value AS type)',
    doc:
      'Converts a value, and fails on text that the type cannot read. A fraction is dropped on the ' +
      'way to an integer and rounded on the way to a DECIMAL. An integer that is too large wraps ' +
      'around, and a DECIMAL that is too large is NULL. Text is cut to its length, and CHAR is padded.',
    examples: [
      ["CAST(' 42 ' AS INT)", '42'],
      ['CAST(2.345 AS DECIMAL(3, 2))', '2.35'],
      ["CAST('2024-05-06' AS TIMESTAMP(0))", '2024-05-06 00:00:00'],
    ],
    args: [arg.any('value')],
    emit: emitCast,
  }),
  defineScalar({
    name: 'TRY_CAST',
    syntax: 'TRY_CAST(value AS type)',
    doc: 'Like CAST, but gives NULL where CAST would fail.',
    examples: [["TRY_CAST('many' AS INT)", null]],
    args: [arg.any('value')],
    emit: emitCast,
  }),
];
