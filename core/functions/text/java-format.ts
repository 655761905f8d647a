/** Java's format strings: `%[index$][flags][width][.precision]conversion`. */
import { dataError } from '../../errors/freshet-error.ts';
import type { DataType } from '../../types/data-type.ts';
import { isFloating, isInteger, isTimestamp } from '../../types/families.ts';
import type { Value } from '../../types/value.ts';
import { formatDecimal, rescale } from '../../values/decimal.ts';
import { formatValue } from '../../values/format-value.ts';
import { INTEGER_BITS } from '../../values/integers.ts';
import { formatTimestamp } from '../../values/temporal-text.ts';
import { UTC } from '../../values/time-zone.ts';
import type { Timestamp } from '../../values/timestamps.ts';
import type { CallSite } from '../scalar-function.ts';

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([a-zA-Z%]?)/g;
const DEFAULT_PRECISION = 6;

interface Specifier {
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
  /** In lower case. */
  readonly conversion: string;
}

/** A magnitude, exactly: `unscaled / 10^scale`. */
interface Digits {
  readonly unscaled: bigint;
  readonly scale: number;
}

export function prepareJavaFormat({
  args,
}: CallSite): (format: string, ...values: Value[]) => string | null {
  const types = args.slice(1).map(({ type }) => type);
  return (format, ...values) => {
    let [next, index, fits] = [0, -1, true];
    const text = format.replace(SPECIFIER, (_, ...groups: (string | undefined)[]) => {
      const [position, flags = '', width = '0', digits, letter = ''] = groups;
      if (letter === '%' || letter === 'n')
        return letter === 'n' ? '\n' : '%'.padStart(Number(width));
      if (!flags.includes('<')) index = position === undefined ? next++ : Number(position) - 1;
      const conversion = letter.toLowerCase();
      const precision = digits === undefined ? undefined : Number(digits);
      const specifier = { flags, width: Number(width), precision, conversion };
      const isValid =
        index in values && /^[bBsScCdoxXeEfgGtThHaA]$/.test(letter) && flagsFit(specifier);
      const body = isValid ? convert(values[index], types[index], specifier) : undefined;
      fits &&= body !== undefined;
      const cased = letter === conversion ? (body ?? '') : (body ?? '').toUpperCase();
      return flags.includes('-') ? cased.padEnd(specifier.width) : cased.padStart(specifier.width);
    });
    return fits ? text : null;
  };
}

function flagsFit({ flags, width, precision, conversion }: Specifier): boolean {
  if (/[-0]/.test(flags) && width === 0) return false;
  if (/-.*0|0.*-|\+.* | .*\+/.test(flags)) return false;
  if (precision !== undefined && 'cdox'.includes(conversion)) return false;
  if ('bsc'.includes(conversion)) return /^[-<]*$/.test(flags);
  return !'ox'.includes(conversion) || !/[+ ,(]/.test(flags);
}

function convert(value: Value, type: DataType, specifier: Specifier): string | undefined {
  const { conversion, precision } = specifier;
  if ('tha'.includes(conversion)) throw dataError(`Freshet does not support %${conversion}.`);
  if (conversion === 'b') return String(value !== null && value !== false).slice(0, precision);
  if (value === null) return 'null'.slice(0, precision);
  if (conversion === 's') return javaText(value, type).slice(0, precision);
  if ('efg'.includes(conversion)) return convertFraction(value, type, specifier);
  if (!isInteger(type)) return undefined;
  const integer = BigInt(value as number | bigint);
  if (conversion === 'd')
    return signed(String(integer < 0n ? -integer : integer), integer < 0n, specifier);
  if (conversion === 'c') {
    const isCharacter = type.kind !== 'BIGINT' && integer >= 0n && integer <= 0x10ffffn;
    return isCharacter ? String.fromCodePoint(Number(integer)) : undefined;
  }
  const [radix, marker] = conversion === 'x' ? [16, '0x'] : [8, '0'];
  const digits = BigInt.asUintN(INTEGER_BITS[type.kind], integer).toString(radix);
  return zeroPadded(specifier.flags.includes('#') ? marker : '', digits, '', specifier);
}

function javaText(value: Value, type: DataType): string {
  if (typeof value === 'boolean') return String(value);
  if (!isTimestamp(type)) return formatValue(value, type, UTC, 'cast');
  const text = formatTimestamp(value as Timestamp, 9).replace(' ', 'T');
  return text.replace(/(?::00)?\.0{9}$|(?:000)+$/, '');
}

function convertFraction(value: Value, type: DataType, specifier: Specifier): string | undefined {
  if (type.kind === 'DECIMAL') {
    const unscaled = value as bigint;
    const digits = { unscaled: unscaled < 0n ? -unscaled : unscaled, scale: type.scale };
    return signed(fractionText(digits, specifier), unscaled < 0n, specifier);
  }
  if (!isFloating(type)) return undefined;
  const number = value as number;
  if (!Number.isFinite(number)) return String(number);
  // Java rounds the shortest decimal form, half up, and not the binary value.
  const [mantissa, exponent] = Math.abs(number).toExponential().split('e');
  const written = mantissa.replace('.', '');
  const digits = { unscaled: BigInt(written), scale: written.length - 1 - Number(exponent) };
  return signed(fractionText(digits, specifier), number < 0 || Object.is(number, -0), specifier);
}

function fractionText(
  digits: Digits,
  { conversion, precision = DEFAULT_PRECISION }: Specifier,
): string {
  const fixed = (places: number): string =>
    formatDecimal(rescale(digits.unscaled, digits.scale, places), places);
  if (conversion === 'f') return fixed(precision);
  const places = conversion === 'e' ? precision : Math.max(precision, 1) - 1;
  const given = String(digits.unscaled).length - 1;
  const rounded = String(rescale(digits.unscaled, given, places)).padEnd(places + 1, '0');
  const carried = rounded.length - places - 1;
  const exponent = digits.unscaled === 0n ? 0 : given - digits.scale + carried;
  if (conversion === 'g' && exponent >= -4 && exponent <= places) return fixed(places - exponent);
  const mantissa = places === 0 ? rounded[0] : `${rounded[0]}.${rounded.slice(1, places + 1)}`;
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function signed(magnitude: string, isNegative: boolean, specifier: Specifier): string {
  const { flags } = specifier;
  const grouped = flags.includes(',')
    ? magnitude.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
    : magnitude;
  if (!isNegative) return zeroPadded(/[+ ]/.exec(flags)?.[0] ?? '', grouped, '', specifier);
  const [before, after] = flags.includes('(') ? ['(', ')'] : ['-', ''];
  return zeroPadded(before, grouped, after, specifier);
}

function zeroPadded(
  before: string,
  digits: string,
  after: string,
  { flags, width }: Specifier,
): string {
  const room = flags.includes('0') ? width - before.length - after.length : 0;
  return before + digits.padStart(room, '0') + after;
}
