/** DECIMAL values: unscaled bigints. Rounding takes halves away from zero. */

const powersOfTen: bigint[] = [1n];
/** Powers of ten up to this one are exact in a double. */
const MAX_EXACT_POWER = 22;
const DECIMAL_TEXT = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

export function pow10(exponent: number): bigint {
  while (powersOfTen.length <= exponent) powersOfTen.push(10n ** BigInt(powersOfTen.length));
  return powersOfTen[exponent];
}

const doublePowers = Float64Array.from({ length: 64 }, (_, exponent) => Number(`1e${exponent}`));

/** As a double, from a table, since `**` is slow and not always exact. */
export function powerOfTen(exponent: number): number {
  return doublePowers[exponent];
}

export function divideRounded(dividend: bigint, divisor: bigint): bigint {
  const half = divisor / 2n;
  return (dividend < 0n === divisor < 0n ? dividend + half : dividend - half) / divisor;
}

export function rescale(unscaled: bigint, from: number, to: number): bigint {
  return to >= from ? unscaled * pow10(to - from) : divideRounded(unscaled, pow10(from - to));
}

export function fitsPrecision(unscaled: bigint, precision: number): boolean {
  const limit = pow10(precision);
  return unscaled < limit && unscaled > -limit;
}

/**
 * Reads `-12.5` or `1.25E+3`, rounded to `scale`. It gives null for a number with too many digits,
 * which SQL turns into NULL, and undefined for text that is no number.
 */
export function parseDecimal(
  text: string,
  precision: number,
  scale: number,
): bigint | null | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = 0] = match;
  if (whole === '' && fraction === '') return undefined;
  const digits = (whole + fraction).replace(/^0+/, '');
  const kept = digits.length - fraction.length + Number(exponent) + scale;
  if (digits === '' || kept < 0) return 0n;
  if (kept > precision) return null;
  const truncated = BigInt(digits.slice(0, kept).padEnd(kept, '0'));
  const magnitude = digits.charAt(kept) >= '5' ? truncated + 1n : truncated;
  if (!fitsPrecision(magnitude, precision)) return null;
  return sign === '-' ? -magnitude : magnitude;
}

/** With every digit of the scale, and never an exponent. */
export function formatDecimal(unscaled: bigint, scale: number): string {
  if (scale === 0) return unscaled.toString();
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** The nearest double. */
export function decimalToNumber(unscaled: bigint, scale: number): number {
  const whole = Number(unscaled);
  if (Number.isSafeInteger(whole) && scale <= MAX_EXACT_POWER) return whole / powerOfTen(scale);
  return Number(`${unscaled}e-${scale}`);
}

/** Rounds the double's shortest text, so 1.005 gives 1.01. Results are as in `parseDecimal`. */
export function decimalFromNumber(
  value: number,
  precision: number,
  scale: number,
): bigint | null | undefined {
  const scaled = value * powerOfTen(scale);
  const nearest = Math.round(scaled);
  // Away from a half, the error of the product cannot change the outcome.
  if (
    Math.abs(nearest) < powerOfTen(Math.min(precision, 12)) &&
    Math.abs(scaled - nearest) < 0.49
  ) {
    return BigInt(nearest);
  }
  return parseDecimal(String(value), precision, scale);
}
