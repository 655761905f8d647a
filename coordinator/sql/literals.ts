/** The type and the value of each kind of literal but intervals. */
import { userError } from '../../core/errors/freshet-error.ts';
import * as types from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';

export interface Constant {
  readonly type: types.DataType;
  readonly value: Value;
}

export function constant(value: Value, type: types.DataType): Constant {
  return { type: types.withNullable(type, value === null), value };
}

export function textConstant(text: string): Constant {
  return constant(text, types.char(text.length));
}

export function numberConstant(text: string): Constant {
  if (/e/i.test(text)) {
    if (Number.isFinite(Number(text))) return constant(Number(text), types.DOUBLE);
    throw userError('This number is too large for a DOUBLE.', { hint: 'The limit is 1.79E308.' });
  }
  const [whole, fraction = ''] = text.replace('-', '').split('.');
  const significant = whole.replace(/^0+/, '').length + fraction.length;
  if (significant > types.MAX_DECIMAL_PRECISION) {
    throw userError(`An exact number has at most 38 digits, but this one has ${significant}.`, {
      hint: 'Round it, or add E0 to make it a DOUBLE.',
    });
  }
  const unscaled = BigInt(text.replace('.', ''));
  if (fraction === '') {
    if (BigInt.asIntN(32, unscaled) === unscaled) return constant(Number(unscaled), types.INT);
    if (BigInt.asIntN(64, unscaled) === unscaled) return constant(unscaled, types.BIGINT);
  }
  const precision = Math.min(whole.length + fraction.length, types.MAX_DECIMAL_PRECISION);
  return constant(unscaled, types.decimal(precision, fraction.length));
}

export function binaryConstant(digits: string): Constant {
  const hex = digits.replace(/\s/g, '');
  if (!/^[\da-f]*$/i.test(hex) || hex.length % 2 === 1) {
    throw userError('A binary literal is made of pairs of hexadecimal digits.', {
      hint: "For example: x'0aff'.",
    });
  }
  return constant(Uint8Array.from(Buffer.from(hex, 'hex')), types.binary(hex.length / 2));
}

const BACKSLASH_ESCAPE =
  /''|\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([^]))/g;
const CONTROL_CHARACTERS: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};

/** The text of a string token. The escapes of `U&'…'` are left to `decodeUnicodeEscapes`. */
export function unquote(image: string): string {
  const body = image.slice(image.indexOf("'") + 1, -1);
  if (!/^e/i.test(image)) return body.replaceAll("''", "'");
  return body.replace(BACKSLASH_ESCAPE, (all: string, ...groups: (string | undefined)[]) => {
    const [octal, byte, short, long, other] = groups;
    if (all === "''") return "'";
    if (other !== undefined) return CONTROL_CHARACTERS[other] ?? other;
    return octal ? fromCode(octal, 8) : fromCode(byte ?? short ?? long ?? '', 16);
  });
}

export function decodeUnicodeEscapes(text: string, escape: string): string {
  if (!/^[^\da-f+"\s]$/i.test(escape)) {
    throw userError('UESCAPE takes one character, and no hexadecimal digit, + or blank.');
  }
  const mark = `\\u${escape.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const escapes = new RegExp(`${mark}(${mark}|[\\da-fA-F]{4}|\\+[\\da-fA-F]{6})?`, 'g');
  return text.replace(escapes, (_, code: string | undefined) => {
    if (code !== undefined) return code === escape ? escape : fromCode(code, 16);
    throw userError(`In a Unicode string, ${escape} must be followed by four hexadecimal digits.`, {
      hint: `Write ${escape}${escape} for the character itself.`,
    });
  });
}

function fromCode(digits: string, radix: number): string {
  const code = Number.parseInt(digits, radix);
  if (code > 0x10ffff) throw userError(`${digits} is beyond the last Unicode character, 10FFFF.`);
  return String.fromCodePoint(code);
}

export type TemporalKind = 'DATE' | 'TIME' | 'TIMESTAMP';

const MILLIS_PER_DAY = 86_400_000;
const EXAMPLES = { DATE: '2024-01-31', TIME: '23:59:00', TIMESTAMP: '2024-01-31 23:59:00.123' };

export function temporalConstant(kind: TemporalKind, text: string): Constant {
  const parsed = readTemporal(kind, text.trim());
  if (parsed) return parsed;
  throw userError(`'${text}' is not a valid ${kind}.`, {
    hint: `Write it like ${kind} '${EXAMPLES[kind]}'.`,
  });
}

function readTemporal(kind: TemporalKind, text: string): Constant | undefined {
  if (kind === 'DATE') {
    const days = readDays(text);
    return days === undefined ? undefined : constant(days, types.DATE);
  }
  if (kind === 'TIME') {
    const clock = readClock(text);
    return clock && constant(clock.millis, types.time(Math.min(clock.fraction.length, 3)));
  }
  const [date, time = '0:0:0', ...rest] = text.split(/ +|T/);
  const [days, clock] = [readDays(date), readClock(time)];
  if (days === undefined || !clock || rest.length > 0) return undefined;
  const millis = days * MILLIS_PER_DAY + clock.millis;
  const type = types.timestamp(clock.fraction.length);
  if (type.precision <= 3) return constant(millis, type);
  const nanos = BigInt(clock.fraction.padEnd(9, '0').slice(3));
  return constant(BigInt(millis) * 1_000_000n + nanos, type);
}

function readDays(text: string): number | undefined {
  const match = /^(\d{1,4})-(\d\d?)-(\d\d?)$/.exec(text);
  if (!match) return undefined;
  const [year, month, day] = match.slice(1).map(Number);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 ? date.getTime() / MILLIS_PER_DAY : undefined;
}

function readClock(text: string): { millis: number; fraction: string } | undefined {
  const match = /^([01]?\d|2[0-3]):([0-5]?\d):([0-5]?\d)(?:\.(\d*))?$/.exec(text);
  if (!match) return undefined;
  const [hour, minute, second] = match.slice(1).map(Number);
  const fraction = (match.at(4) ?? '').slice(0, 9);
  const millis = Number(fraction.padEnd(3, '0').slice(0, 3));
  return { millis: ((hour * 60 + minute) * 60 + second) * 1000 + millis, fraction };
}
