/** The type that a piece of text suggests. When in doubt it is STRING, which misreads nothing. */
import type { DataType } from '../../../core/types/data-type.ts';
import * as types from '../../../core/types/data-type.ts';
import { storedPrecision } from '../binary/stored-scalar.ts';
import { type Spellings, Unreadable } from '../decoding/spellings.ts';
import { readMoment, readTime } from '../decoding/time-spellings.ts';

/** A zero before other digits marks a code, such as a postal one. */
const NUMBER = /^[+-]?(?=\.?\d)(0|[1-9]\d*)?(?:\.(\d+))?(e[+-]?\d+)?$/i;
/** The most that a DOUBLE is ever printed with. */
const MAX_DOUBLE_DIGITS = 17;
const MAX_PRECISION = types.MAX_DECIMAL_PRECISION;

/** For a number with a decimal point and no grouping. */
export function numberTypeOf(text: string): DataType | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, whole = '', fraction = '', exponent] = match;
  if (exponent) return types.DOUBLE;
  if (fraction === '' && BigInt.asIntN(64, BigInt(text)) === BigInt(text)) return types.BIGINT;
  const digits = (whole + fraction).replace(/^0+/, '').length;
  if (fraction !== '' && digits <= MAX_DOUBLE_DIGITS) return types.DOUBLE;
  const precision = whole.length + fraction.length;
  return precision > MAX_PRECISION ? types.STRING : types.decimal(precision, fraction.length);
}

export function timeTypeOf(text: string, spellings: Spellings): DataType | undefined {
  if (/^\d+$/.test(text)) return undefined;
  const time = readTime(text);
  if (!(time instanceof Unreadable)) {
    return time.offset === undefined && time.nanos === 0 ? types.time(3) : undefined;
  }
  const moment = readMoment(text, spellings);
  if (moment instanceof Unreadable) return undefined;
  if (!text.includes(':') && moment.offset === undefined) return types.DATE;
  const precision = storedPrecision(/:\d\d[.,](\d+)/.exec(text)?.[1].length ?? 0);
  return (moment.offset === undefined ? types.timestamp : types.timestampLtz)(precision);
}
