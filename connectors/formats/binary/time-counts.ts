import { dataError } from '../../../core/errors/freshet-error.ts';
import { pow10 } from '../../../core/values/decimal.ts';
import { formatTimestamp } from '../../../core/values/temporal-text.ts';
import { NANOS_PER_MILLI, type Timestamp } from '../../../core/values/timestamps.ts';

/** Gives a timestamp as 64 bits, in units of this precision since 1970. */
export function timeCounter(precision: number, path: string): (value: Timestamp) => bigint {
  const unit = pow10(9 - precision);
  return (value) => {
    const nanos = typeof value === 'number' ? BigInt(value) * NANOS_PER_MILLI : value;
    const count = (nanos < 0n ? nanos - (unit - 1n) : nanos) / unit;
    if (BigInt.asIntN(64, count) === count) return count;
    throw dataError(`Column ${path} holds ${formatTimestamp(value, 9)}, which cannot be stored.`, {
      hint: 'Nanoseconds only reach from 1677 to 2262. Declare a precision of 6 or less.',
    });
  };
}
