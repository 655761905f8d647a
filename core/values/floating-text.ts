/** FLOAT and DOUBLE as Java writes and reads them. */

const FLOATING_TEXT =
  /^([+-]?(?:NaN|Infinity))$|^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[fFdD]?$/;
const MAX_FLOAT_DIGITS = 9;

/** Plain from a thousandth up to ten million, and like `1.0E7` outside. */
export function formatDouble(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-3 && magnitude < 1e7) {
    return Number.isInteger(value) ? `${value}.0` : String(value);
  }
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (!Number.isFinite(value)) return String(value);
  if (magnitude === Number.MIN_VALUE) return value < 0 ? '-4.9E-324' : '4.9E-324';
  const [digits, exponent] = value.toExponential().split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}E${Number(exponent)}`;
}

/** The double with the fewest digits that rounds to this float. */
export function shortestFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  // Any decimal of six digits survives a float, so a shorter answer is found at six too.
  for (let digits = Math.abs(value) < 1e-38 ? 2 : 6; digits < MAX_FLOAT_DIGITS; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(MAX_FLOAT_DIGITS));
}

export function formatFloat(value: number): string {
  return formatDouble(shortestFloat(value));
}

/** Undefined for text that is no number. Surrounding spaces are ignored. */
export function parseDouble(text: string): number | undefined {
  const match = FLOATING_TEXT.exec(text.trim());
  return match ? Number(match[1] ?? match[2]) : undefined;
}
