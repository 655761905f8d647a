/** What each cast does to a boxed value. */
import { itemTypeOf } from '../../batch/layout.ts';
import { dataError, FreshetError } from '../../errors/freshet-error.ts';
import type {
  ArrayType,
  BinaryType,
  DataType,
  DecimalType,
  IntegerType,
  RowType,
  TextType,
  TimestampType,
} from '../../types/data-type.ts';
import { isFloating, isText } from '../../types/families.ts';
import { formatType } from '../../types/format-type.ts';
import type { Value } from '../../types/value.ts';
import { daysOfMillis, MILLIS_PER_DAY, millisOfDay } from '../../values/calendar.ts';
import {
  decimalFromNumber,
  decimalToNumber,
  fitsPrecision,
  parseDecimal,
  pow10,
  rescale,
} from '../../values/decimal.ts';
import { parseDouble } from '../../values/floating-text.ts';
import { formatValue, quoteValue } from '../../values/format-value.ts';
import {
  INTEGER_BITS,
  parseInteger,
  saturateToBigint,
  wrapInteger,
} from '../../values/integers.ts';
import { parseDate, parseTime, parseTimestamp } from '../../values/temporal-text.ts';
import type { TimeZone } from '../../values/time-zone.ts';
import {
  mapMillis,
  millisOf,
  nanosOfMilli,
  type Timestamp,
  timestampOf,
  truncateMillis,
} from '../../values/timestamps.ts';

/** Takes a value that is not NULL. */
export type Converter = (value: Value) => Value;

/** Gives undefined for a value that has no counterpart. */
type Attempt = (value: never) => Value | undefined;

const BOOLEAN_WORDS = new Map([
  ...['true', 't', 'yes', 'y', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', '0'].map((word) => [word, false] as const),
]);

function toText(from: DataType, { kind, length }: TextType, zone: TimeZone): Attempt {
  return (value: Value) => {
    const text = formatValue(value, from, zone, 'cast');
    if (kind === 'VARCHAR' && text.length <= length) return text;
    const characters = Array.from(text).slice(0, length);
    return characters.join('') + (kind === 'CHAR' ? ' '.repeat(length - characters.length) : '');
  };
}

function toBinary({ kind, length }: BinaryType): Attempt {
  return (value: string | Uint8Array) => {
    const bytes = typeof value === 'string' ? Buffer.from(value) : value;
    if (kind === 'VARBINARY' || bytes.length >= length) return bytes.subarray(0, length);
    return Buffer.concat([bytes], length);
  };
}

/** As in Java, a float stops at the ends of INT or BIGINT, and an integer that is too wide wraps. */
function toInteger(from: DataType, { kind }: IntegerType): Attempt {
  if (isText(from)) return (text: string) => parseInteger(text, kind);
  if (from.kind === 'DECIMAL')
    return (value: bigint) => wrapInteger(value / pow10(from.scale), kind);
  if (!isFloating(from)) return (value: number | bigint) => wrapInteger(BigInt(value), kind);
  const bits = Math.max(INTEGER_BITS[kind], INTEGER_BITS.INT);
  return (value: number) => wrapInteger(saturateToBigint(value, bits), kind);
}

function toDouble(from: DataType): (value: never) => number | undefined {
  if (from.kind === 'DECIMAL') return (value: bigint) => decimalToNumber(value, from.scale);
  return isText(from) ? parseDouble : Number;
}

function toDecimal(from: DataType, { precision, scale }: DecimalType): Attempt {
  if (isText(from)) return (text: string) => parseDecimal(text.trim(), precision, scale);
  if (isFloating(from)) return (value: number) => decimalFromNumber(value, precision, scale);
  const fromScale = from.kind === 'DECIMAL' ? from.scale : 0;
  return (value: number | bigint) => {
    const unscaled = rescale(BigInt(value), fromScale, scale);
    return fitsPrecision(unscaled, precision) ? unscaled : null;
  };
}

/** The milliseconds on the wall clock. A TIME falls on the first day of 1970. */
function wallClockOf(from: DataType, zone: TimeZone): (value: Timestamp) => number {
  if (from.kind === 'DATE') return (days) => (days as number) * MILLIS_PER_DAY;
  return from.kind === 'TIMESTAMP_LTZ' ? (value) => zone.toWallClock(millisOf(value)) : millisOf;
}

function toTimestamp(from: DataType, { kind, precision }: TimestampType, zone: TimeZone): Attempt {
  const place = (wallClock: number): number =>
    kind === 'TIMESTAMP_LTZ' ? zone.toInstant(wallClock) : wallClock;
  if (isText(from)) {
    return (text: string) => {
      const wallClock = parseTimestamp(text, precision);
      return wallClock === undefined ? undefined : mapMillis(wallClock, place);
    };
  }
  const wallClock = wallClockOf(from, zone);
  return (value: Timestamp) => {
    const millis = from.kind === kind ? millisOf(value) : place(wallClock(value));
    return timestampOf(millis, nanosOfMilli(value), precision);
  };
}

function toTime(from: DataType, precision: number, zone: TimeZone): Attempt {
  const read = isText(from) ? parseTime : wallClockOf(from, zone);
  return (value: never) => {
    const millis = read(value);
    return millis === undefined ? undefined : truncateMillis(millisOfDay(millis), precision);
  };
}

function partConverter(from: DataType, to: DataType, zone: TimeZone): Converter {
  const convert = converterOf(from, to, zone);
  return (value) => (value === null ? null : convert(value));
}

function attemptOf(from: DataType, to: DataType, zone: TimeZone): Attempt {
  switch (to.kind) {
    case 'CHAR':
    case 'VARCHAR':
      return toText(from, to, zone);
    case 'BINARY':
    case 'VARBINARY':
      return toBinary(to);
    case 'BOOLEAN':
      return isText(from) ? (text: string) => BOOLEAN_WORDS.get(text.toLowerCase()) : Boolean;
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'BIGINT':
      return toInteger(from, to);
    case 'DOUBLE':
      return toDouble(from);
    case 'FLOAT': {
      const widen = toDouble(from);
      return (value) => {
        const double = widen(value);
        return double === undefined ? undefined : Math.fround(double);
      };
    }
    case 'DECIMAL':
      return toDecimal(from, to);
    case 'DATE': {
      const wallClock = wallClockOf(from, zone);
      return isText(from) ? parseDate : (value: Timestamp) => daysOfMillis(wallClock(value));
    }
    case 'TIME':
      return toTime(from, to.precision, zone);
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return toTimestamp(from, to, zone);
    case 'INTERVAL_YEAR_MONTH':
    case 'INTERVAL_DAY_TIME':
      return Number; // An integer counts months or milliseconds, whatever the unit.
    case 'ARRAY':
    case 'MAP':
    case 'MULTISET': {
      const convert = partConverter(itemTypeOf(from as ArrayType), itemTypeOf(to), zone);
      return (items: readonly Value[]) => items.map(convert);
    }
    case 'ROW': {
      const { fields } = from as RowType;
      const converters = to.fields.map(({ type }, i) => partConverter(fields[i].type, type, zone));
      return (values: readonly Value[]) => converters.map((convert, i) => convert(values[i]));
    }
    case 'NULL':
    case 'VARIANT':
    case 'BITMAP':
      return (value) => value;
  }
}

/** Like `converterOf`, but gives NULL for a value that has no counterpart. */
export function lenientConverterOf(from: DataType, to: DataType, zone: TimeZone): Converter {
  if (from.kind === 'NULL') return () => null;
  const attempt = attemptOf(from, to, zone);
  return (value) => {
    try {
      return attempt(value as never) ?? null;
    } catch (error) {
      if (error instanceof FreshetError) return null; // From a part of a nested value.
      throw error;
    }
  };
}

/** For types that `canCast` allows. It throws a `dataError` at a value that has no counterpart. */
export function converterOf(from: DataType, to: DataType, zone: TimeZone): Converter {
  if (from.kind === 'NULL') return () => null;
  const attempt = attemptOf(from, to, zone);
  return (value) => {
    const result = attempt(value as never);
    if (result !== undefined) return result;
    const target = formatType(to, { nullability: false });
    throw dataError(`${quoteValue(value, from, zone)} is not a valid ${target}.`, {
      hint: 'TRY_CAST gives NULL for such a value.',
    });
  };
}
