/** Turns the text of a CSV cell or a JSON value into a value of its column. */
import type { DataType, TimestampType } from '../../../core/types/data-type.ts';
import { isBinary, isText } from '../../../core/types/families.ts';
import { formatType } from '../../../core/types/format-type.ts';
import type { Value } from '../../../core/types/value.ts';
import { MILLIS_PER_DAY } from '../../../core/values/calendar.ts';
import { parseDecimal } from '../../../core/values/decimal.ts';
import { parseDouble } from '../../../core/values/floating-text.ts';
import { type IntegerKind, parseInteger } from '../../../core/values/integers.ts';
import { holdsNanos, timestampOf, truncateMillis } from '../../../core/values/timestamps.ts';
import { plainNumber } from './number-spellings.ts';
import { Malformed } from './record-reader.ts';
import { type Spellings, UNREADABLE, Unreadable } from './spellings.ts';
import { readMoment, readTime } from './time-spellings.ts';

export type ScalarParser = (text: string) => Value | Unreadable;

/** The column that a parser serves. */
export interface Target {
  /** Such as `person.name`. */
  readonly path: string;
  readonly type: DataType;
  readonly spellings: Spellings;
  readonly warn: (message: string) => void;
}

const BOOLEANS = new Map([
  ...['true', 't', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'f', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
]);
const WHOLE_NUMBER = /^[+-]?\d+(?:\.0*)?$/;
const INFINITY = /^([+-]?)inf(?:inity)?$/i;
const BASE64 = /^[\w+/-]*={0,2}$/;
const MAX_SHOWN_LENGTH = 60;

/** Text keeps its spaces. For any other type they mean nothing, and nothing at all is NULL. */
export function scalarParser(target: Target): ScalarParser {
  if (isText(target.type)) return (text) => text;
  if (isBinary(target.type)) return parseBase64;
  const parse = trimmedParser(target);
  return (text) => {
    const trimmed = text.trim();
    return trimmed === '' ? null : parse(trimmed);
  };
}

/** `shown` is the value as the file has it. */
export function badValue(target: Target, shown: string, why: Unreadable, at: number): Malformed {
  const short = shown.length > MAX_SHOWN_LENGTH ? `${shown.slice(0, MAX_SHOWN_LENGTH)}…` : shown;
  const type = formatType(target.type, { nullability: false });
  const skip = `Set '${target.spellings.prefix}ignore-parse-errors' to 'true' to read it as NULL.`;
  const message = `Column ${target.path} holds ${short}, which is not a valid ${type}.`;
  return new Malformed(message, why.hint ?? skip, at);
}

function trimmedParser(target: Target): ScalarParser {
  const { type, spellings } = target;
  const numeric = (parse: ScalarParser): ScalarParser => {
    return (text) => {
      const plain = plainNumber(text, spellings);
      return plain instanceof Unreadable ? plain : parse(plain);
    };
  };
  switch (type.kind) {
    case 'BOOLEAN':
      return (text) => BOOLEANS.get(text.toLowerCase()) ?? UNREADABLE;
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'BIGINT':
      return numeric((text) => parseWhole(text, type.kind));
    case 'FLOAT':
      return numeric((text) => parseFloating(text, Math.fround));
    case 'DOUBLE':
      return numeric((text) => parseFloating(text, Number));
    case 'DECIMAL':
      return numeric((text) => {
        const value = parseDecimal(text, type.precision, type.scale);
        if (value === null) {
          target.warn(`Numbers too large for ${target.path} ${formatType(type)} are read as NULL.`);
        }
        return value === undefined ? UNREADABLE : value;
      });
    case 'DATE':
      return (text) => parseDate(text, spellings);
    case 'TIME':
      return (text) => {
        const time = readTime(text);
        if (time instanceof Unreadable) return time;
        return time.offset ? UNREADABLE : truncateMillis(time.millis, type.precision);
      };
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return (text) => parseTimestamp(text, type, spellings);
    case 'INTERVAL_YEAR_MONTH':
    case 'INTERVAL_DAY_TIME':
      return (text) => (WHOLE_NUMBER.test(text) ? Number(text) : UNREADABLE);
    default:
      return () => (type.kind === 'NULL' ? null : UNREADABLE);
  }
}

function parseWhole(text: string, kind: IntegerKind): Value | Unreadable {
  if (!WHOLE_NUMBER.test(text)) return UNREADABLE;
  return parseInteger(text, kind) ?? new Unreadable('It is out of range: declare a wider type.');
}

function parseFloating(text: string, round: (value: number) => number): Value | Unreadable {
  const value = parseDouble(text.replace(INFINITY, '$1Infinity').replace(/^nan$/i, 'NaN'));
  return value === undefined ? UNREADABLE : round(value);
}

function parseBase64(written: string): Value | Unreadable {
  const text = written.replace(/\s/g, '');
  if (BASE64.test(text) && text.length % 4 !== 1) return Buffer.from(text, 'base64');
  return new Unreadable('Bytes are written in base64.');
}

function parseDate(text: string, spellings: Spellings): Value | Unreadable {
  const moment = readMoment(text, spellings);
  if (moment instanceof Unreadable) return moment;
  if (moment.millis % MILLIS_PER_DAY === 0) return moment.millis / MILLIS_PER_DAY;
  return new Unreadable('It has a time of day: declare the column as a TIMESTAMP.');
}

/** As in Flink, digits beyond the declared precision stay, as far as the column can hold them. */
function parseTimestamp(
  text: string,
  type: TimestampType,
  spellings: Spellings,
): Value | Unreadable {
  const moment = readMoment(text, spellings);
  if (moment instanceof Unreadable) return moment;
  if (type.kind === 'TIMESTAMP' && moment.offset) {
    return new Unreadable('It has an offset from UTC: declare the column as TIMESTAMP_LTZ.');
  }
  if (type.kind === 'TIMESTAMP_LTZ' && moment.offset === undefined) {
    return new Unreadable('It has no Z or offset from UTC: declare the column as TIMESTAMP.');
  }
  const millis = moment.millis - (moment.offset ?? 0);
  return timestampOf(millis, moment.nanos, holdsNanos(type.precision) ? 9 : 3);
}
