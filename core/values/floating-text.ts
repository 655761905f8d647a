/** FLOAT and DOUBLE as Java 17 writes and reads them. */
import { divideRounded, pow10 } from './decimal.ts';

const DECIMAL_TEXT =
  /^([+-]?(?:NaN|Infinity))$|^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[fFdD]?$/;
const HEX_TEXT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[fd]?$/i;
const MAX_FLOAT_DIGITS = 9;
const [FLOAT_BITS, DOUBLE_BITS] = [24, 53];

function scientific(negative: boolean, digits: string, exponent: number): string {
  return `${negative ? '-' : ''}${digits[0]}.${digits.slice(1) || '0'}E${exponent}`;
}

/**
 * Java writes a whole number that fits a long from its exact digits, and drops only those that lie
 * wholly below its precision. So the FLOAT 123456789 is 1.23456792E8, though 1.2345679E8 would do.
 */
function formatLargeInteger(value: number, significantBits: number): string {
  const exact = BigInt(Math.abs(value));
  const spareBits = Math.max(exact.toString(2).length - significantBits - 2, 0);
  const dropped = Math.floor(spareBits * Math.log10(2));
  const kept = divideRounded(exact, pow10(dropped)).toString();
  return scientific(value < 0, kept.replace(/0+$/, ''), kept.length + dropped - 1);
}

function isLargeInteger(value: number, significantBits: number): boolean {
  return Math.abs(value) >= 2 ** significantBits && Math.abs(value) < 2 ** 63;
}

function formatShortest(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-3 && magnitude < 1e7) {
    return Number.isInteger(value) ? `${value}.0` : String(value);
  }
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (!Number.isFinite(value)) return String(value);
  if (magnitude === Number.MIN_VALUE) return scientific(value < 0, '49', -324);
  const [digits, exponent] = magnitude.toExponential().split('e');
  return scientific(value < 0, digits.replace('.', ''), Number(exponent));
}

/** Plain from a thousandth up to ten million, and like `1.0E7` outside. */
export function formatDouble(value: number): string {
  return isLargeInteger(value, DOUBLE_BITS)
    ? formatLargeInteger(value, DOUBLE_BITS)
    : formatShortest(value);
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
  if (isLargeInteger(value, FLOAT_BITS)) return formatLargeInteger(value, FLOAT_BITS);
  return formatShortest(shortestFloat(value));
}

function parseHexDouble(text: string): number | undefined {
  const match = HEX_TEXT.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent] = match;
  const size = Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length);
  return sign === '-' ? -size : size;
}

/** Undefined for text that is no number. Surrounding spaces are ignored. */
export function parseDouble(text: string): number | undefined {
  const match = DECIMAL_TEXT.exec(text.trim());
  return match ? Number(match[1] ?? match[2]) : parseHexDouble(text.trim());
}
