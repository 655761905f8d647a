/** Rounding numbers of each representation to a decimal place, which may be left of the point. */
import { divideRounded, pow10, powerOfTen } from './decimal.ts';

export type Divide = (dividend: bigint, divisor: bigint) => bigint;

/** Each takes a positive divisor. */
export const ROUNDING = {
  nearest: divideRounded,
  towardsZero: (dividend, divisor) => dividend / divisor,
  down: (dividend, divisor) => (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor,
  up: (dividend, divisor) => (dividend > 0n ? dividend + divisor - 1n : dividend) / divisor,
} as const satisfies Record<string, Divide>;

/** More digits than any number here has. */
const ALL_DIGITS = 40;

/** Makes the last `digits` digits zeros. */
export function roundDigits(value: bigint, digits: number, divide: Divide): bigint {
  if (digits <= 0) return value;
  const step = pow10(Math.min(digits, ALL_DIGITS));
  return divide(value, step) * step;
}

/** Works on the double's shortest text, so that 2.675 rounds up although it lies just below. */
export function roundDouble(value: number, places: number, divide: Divide): number {
  if (!Number.isFinite(value)) return value;
  const factor = places >= 0 && places <= 15 ? powerOfTen(places) : Number.NaN;
  const scaled = value * factor;
  if (Math.abs(scaled) < 1e12) {
    const nearest = Math.floor(scaled + 0.5);
    if (nearest / factor === value) return value + 0; // Adding 0 turns -0 into 0.
    // Away from where the outcome flips, the error of the product cannot change it.
    const distance = Math.abs(scaled - nearest);
    if (divide === ROUNDING.nearest && distance < 0.499) return nearest / factor;
    if (divide === ROUNDING.towardsZero && distance > 0.001) return Math.trunc(scaled) / factor + 0;
  }
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const scale = fraction.length - Number(exponent);
  return Number(`${roundDigits(BigInt(whole + fraction), scale - places, divide)}e${-scale}`);
}
