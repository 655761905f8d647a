/** How Avro and Parquet keep a plain value, and how that becomes a value of the declared column. */
import type { DataType } from '../../../core/types/data-type.ts';
import {
  isBinary,
  isFloating,
  isInteger,
  isText,
  isTimestamp,
} from '../../../core/types/families.ts';
import { formatType } from '../../../core/types/format-type.ts';
import type { Value } from '../../../core/types/value.ts';
import { asBuffer } from '../../../core/values/bytes.ts';
import { MILLIS_PER_DAY } from '../../../core/values/calendar.ts';
import { decimalToNumber, fitsPrecision, pow10, rescale } from '../../../core/values/decimal.ts';
import { wrapInteger } from '../../../core/values/integers.ts';
import { holdsNanos, millisOf, NANOS_PER_MILLI } from '../../../core/values/timestamps.ts';
import { Malformed } from '../decoding/record-reader.ts';

export type RawValue = boolean | number | bigint | Uint8Array;
/** It throws Malformed for a value that the column cannot hold. */
export type Conversion = (raw: RawValue) => Value;

export interface StoredScalar {
  /** What it would best be declared as. A time counts in units of its precision: 3, 6 or 9. */
  readonly type: DataType;
  /** Sixteen bytes that stand for the text of a UUID. */
  readonly isUuid?: boolean;
}

/** From two's complement, with the high byte first. */
function bigintOfBytes(bytes: Uint8Array): bigint {
  let value = bytes[0] > 0x7f ? -1 : 0;
  for (let i = 0; i < bytes.length; i++) {
    value = 256 * value + bytes[i];
    if (Math.abs(value) < 2 ** 52) continue;
    return BigInt.asIntN(8 * bytes.length, BigInt(`0x${asBuffer(bytes).toString('hex')}`));
  }
  return BigInt(value);
}

function wholeOf(raw: RawValue): bigint {
  return raw instanceof Uint8Array ? bigintOfBytes(raw) : BigInt(raw);
}

function uuidText(raw: RawValue): string {
  return asBuffer(raw as Uint8Array)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function tooLarge(path: string, type: DataType): Malformed {
  const declared = formatType(type, { nullability: false });
  return new Malformed(
    `Column ${path} holds a number too large for ${declared}.`,
    'Declare a wider type.',
  );
}

function fromExact(scale: number, type: DataType, path: string): Conversion | undefined {
  if (isFloating(type)) {
    const round = type.kind === 'FLOAT' ? Math.fround : Number;
    return (raw) => round(decimalToNumber(wholeOf(raw), scale));
  }
  if (type.kind === 'DECIMAL') {
    return (raw) => {
      const unscaled = rescale(wholeOf(raw), scale, type.scale);
      if (fitsPrecision(unscaled, type.precision)) return unscaled;
      throw tooLarge(path, type);
    };
  }
  if (!isInteger(type) || scale !== 0) return undefined;
  return (raw) => {
    const whole = wholeOf(raw);
    const value = wrapInteger(whole, type.kind);
    if (BigInt(value) === whole) return value;
    throw tooLarge(path, type);
  };
}

function fromTime(precision: number, type: DataType): Conversion {
  const inNanos = isTimestamp(type) && holdsNanos(type.precision);
  if (precision === 3 && !inNanos) return Number;
  const unit = pow10(9 - precision);
  return inNanos ? (raw) => wholeOf(raw) * unit : (raw) => millisOf(wholeOf(raw) * unit);
}

function fromDays(type: DataType): Conversion | undefined {
  if (type.kind === 'DATE') return Number;
  if (!isTimestamp(type)) return undefined;
  if (!holdsNanos(type.precision)) return (raw) => Number(raw) * MILLIS_PER_DAY;
  return (raw) => BigInt(Number(raw) * MILLIS_PER_DAY) * NANOS_PER_MILLI;
}

const same: Conversion = (raw) => raw;

/** Whether the raw value is the column's value as it is, so that a reader may copy it. */
export function isVerbatim(conversion: Conversion): boolean {
  return conversion === same;
}

/** Undefined if the two do not go together. `path` names the column in errors. */
export function conversionOf(
  stored: StoredScalar,
  type: DataType,
  path: string,
): Conversion | undefined {
  const from = stored.type;
  if (isText(from) || isBinary(from)) {
    if (stored.isUuid && isText(type)) return uuidText;
    return isText(type) || isBinary(type) ? same : undefined;
  }
  if (from.kind === 'DECIMAL') return fromExact(from.scale, type, path);
  if (from.kind === 'TIME' || isTimestamp(from)) {
    if (isInteger(type)) return fromExact(0, type, path);
    const fits = from.kind === 'TIME' ? type.kind === 'TIME' : isTimestamp(type);
    return fits ? fromTime(from.precision, type) : undefined;
  }
  if (from.kind === type.kind || (from.kind === 'FLOAT' && type.kind === 'DOUBLE')) return same;
  if (from.kind === 'DOUBLE' && type.kind === 'FLOAT') return (raw) => Math.fround(raw as number);
  if (from.kind === 'DATE') return fromDays(type) ?? fromExact(0, type, path);
  if (!isInteger(from)) return undefined;
  // As in Flink, a bare number counts days or milliseconds.
  if (isTimestamp(type) || type.kind === 'TIME') return fromTime(3, type);
  return type.kind === 'DATE' ? Number : fromExact(0, type, path);
}

/** `stored` is what the data has, in words. */
export function mismatch(path: string, type: DataType, stored: string): Malformed {
  const declared = formatType(type, { nullability: false });
  return new Malformed(
    `Column ${path} is declared as ${declared}, but is stored as ${stored}.`,
    'Declare it as it is stored, and CAST it in a computed column.',
  );
}

/** The unit that a timestamp of this precision is written in. */
export function storedPrecision(precision: number): 3 | 6 | 9 {
  return precision <= 3 ? 3 : precision <= 6 ? 6 : 9;
}
