/**
 * Powers with whole exponents, rounded once. V8's `Math.pow` is off by a unit for some that people
 * notice, such as 10 to the -5. Each number here is a pair of doubles, `high + low`.
 */

const SPLITTER = 2 ** 27 + 1;
const MAX_EXPONENT = 1024;

/** The rounding error of `a * b`, found by splitting each into halves whose products are exact. */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

export function power(base: number, exponent: number): number {
  if (!Number.isInteger(exponent) || Math.abs(exponent) > MAX_EXPONENT) return base ** exponent;
  const count = Math.abs(exponent);
  let high = 1;
  let low = 0;
  for (let bit = 31 - Math.clz32(count); bit >= 0; bit--) {
    low = productError(high, high) + 2 * high * low;
    high *= high;
    if ((count >> bit) & 1) {
      low = productError(high, base) + low * base;
      high *= base;
    }
  }
  // Near the ends of the range, the halves overflow or lose digits.
  if (!(Math.abs(high) > 1e-280 && Math.abs(high) < 1e280)) return base ** exponent;
  if (exponent >= 0) return high + low;
  const inverse = 1 / high;
  return inverse + inverse * (1 - inverse * high - productError(inverse, high) - inverse * low);
}
