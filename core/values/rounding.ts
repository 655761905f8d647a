/** Rounding numbers of each representation to a decimal place, which may be left of the point. */
import { divideRounded, pow10 } from './decimal.ts';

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
  if (places >= 0 && places <= 15) {
    const scaled = value * 10 ** places;
    const offHalves = Math.abs(2 * scaled - Math.round(2 * scaled));
    // Away from wholes and halves, the error of the product cannot change the outcome.
    if (Math.abs(scaled) < 1e12 && offHalves > 0.01) {
      const whole = divide === ROUNDING.nearest ? Math.round(scaled) : Math.trunc(scaled);
      return whole / 10 ** places + 0; // Never -0.
    }
  }
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const scale = fraction.length - Number(exponent);
  return Number(`${roundDigits(BigInt(whole + fraction), scale - places, divide)}e${-scale}`);
}
