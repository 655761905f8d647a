/** Between SQL values and those that users' JavaScript sees. No conversion loses a digit. */
import { inspect } from 'node:util';
import type { DataType, Field } from '../../core/types/data-type.ts';
import { formatType } from '../../core/types/format-type.ts';
import type { Value } from '../../core/types/value.ts';
import { daysOfMillis } from '../../core/values/calendar.ts';
import { formatDecimal, parseDecimal } from '../../core/values/decimal.ts';
import { INTEGER_BITS } from '../../core/values/integers.ts';
import {
  formatDate,
  formatTime,
  formatTimestamp,
  parseDate,
  parseTime,
  parseTimestamp,
} from '../../core/values/temporal-text.ts';
import { mapMillis, type Timestamp, timestampOf } from '../../core/values/timestamps.ts';

export type ToJs = (value: Value) => unknown;
/** Throws a MisfitError. */
export type FromJs = (value: unknown) => Value;

type Values = readonly Value[];
type Entries = readonly Values[];

export class MisfitError extends Error {
  constructor(value: unknown, type: DataType, where = '') {
    const shown = inspect(value, { depth: 2, maxStringLength: 80, breakLength: Infinity });
    super(`${shown}${where} is not a value of type ${formatType(type)}`);
  }
}

const same = (value: Value): Value => value;

export function toJs(type: DataType): ToJs {
  const present = presentToJs(type);
  return present === same ? same : (value) => (value === null ? null : present(value));
}

function presentToJs(type: DataType): ToJs {
  switch (type.kind) {
    case 'DECIMAL':
      return (value) => formatDecimal(value as bigint, type.scale);
    case 'DATE':
      return (value) => formatDate(value as number);
    case 'TIME':
      return (value) => formatTime(value as number, Math.min(type.precision, 3));
    case 'TIMESTAMP':
      return (value) => formatTimestamp(value as Timestamp, type.precision);
    case 'TIMESTAMP_LTZ':
      return (value) => `${formatTimestamp(value as Timestamp, type.precision).replace(' ', 'T')}Z`;
    case 'ARRAY': {
      const element = toJs(type.element);
      return (value) => (value as Values).map(element);
    }
    case 'MAP':
    case 'MULTISET': {
      const key = toJs(type.kind === 'MAP' ? type.key : type.element);
      const item = type.kind === 'MAP' ? toJs(type.value) : same;
      return (value) => new Map((value as Entries).map(([k, v]) => [key(k), item(v)]));
    }
    case 'ROW':
      return rowToJs(type.fields) as ToJs;
    default:
      return same;
  }
}

export function rowToJs(fields: readonly Field[]): (values: Values) => Record<string, unknown> {
  const converters = fields.map(({ type }) => toJs(type));
  // Copying an object that has the keys is quick, and keeps `__proto__` an ordinary name.
  const template: Record<string, unknown> = Object.fromEntries(
    fields.map(({ name }) => [name, null]),
  );
  return (values) => {
    const row = { ...template };
    for (let i = 0; i < fields.length; i++) row[fields[i].name] = converters[i](values[i]);
    return row;
  };
}

/** `where` follows the value in a message, as in " for column id". */
export function fromJs(type: DataType, where?: string): FromJs {
  const present = presentFromJs(type);
  return (value) => {
    const absent = value === null || value === undefined;
    const converted = absent ? undefined : present(value);
    if (converted !== undefined) return converted;
    if (absent && type.nullable) return null;
    throw new MisfitError(value, type, where);
  };
}

/** Each gives undefined for a value that does not fit. */
function presentFromJs(type: DataType): (value: unknown) => Value | undefined {
  switch (type.kind) {
    case 'NULL':
      return () => undefined;
    case 'BOOLEAN':
      return (value) => (typeof value === 'boolean' ? value : undefined);
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
      return integerBelow(2 ** (INTEGER_BITS[type.kind] - 1));
    case 'INTERVAL_YEAR_MONTH':
      return integerBelow(2 ** 31);
    case 'INTERVAL_DAY_TIME':
      return integerBelow(2 ** 53);
    case 'BIGINT':
      return (value) => {
        if (typeof value === 'bigint')
          return BigInt.asIntN(64, value) === value ? value : undefined;
        return Number.isSafeInteger(value) ? BigInt(value as number) : undefined;
      };
    case 'FLOAT':
      return (value) => (typeof value === 'number' ? Math.fround(value) : undefined);
    case 'DOUBLE':
      return (value) => (typeof value === 'number' ? value : undefined);
    case 'DECIMAL':
      return (value) =>
        typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint'
          ? (parseDecimal(String(value), type.precision, type.scale) ?? undefined)
          : undefined;
    case 'CHAR':
    case 'VARCHAR':
      return (value) => (typeof value === 'string' ? value : undefined);
    case 'BINARY':
    case 'VARBINARY':
    case 'VARIANT':
    case 'BITMAP':
      return (value) => (value instanceof Uint8Array ? value : undefined);
    case 'DATE':
      return (value) => {
        if (typeof value === 'string') return parseDate(value);
        return isDate(value) ? daysOfMillis(value.getTime()) : undefined;
      };
    case 'TIME':
      return (value) => (typeof value === 'string' ? parseTime(value) : undefined);
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return (value) => {
        if (typeof value === 'string') return timestampFromText(value, type.precision);
        return isDate(value) ? timestampOf(value.getTime(), 0, type.precision) : undefined;
      };
    case 'ARRAY': {
      const element = fromJs(type.element);
      return (value) => (Array.isArray(value) ? Array.from(value, element) : undefined);
    }
    case 'MAP':
      return entriesFromJs(fromJs(type.key), fromJs(type.value));
    case 'MULTISET':
      return entriesFromJs(fromJs(type.element), fromJs({ kind: 'INT', nullable: false }));
    case 'ROW':
      return rowFromJs(type.fields);
  }
}

function integerBelow(limit: number): (value: unknown) => number | undefined {
  return (value) => {
    const number = typeof value === 'bigint' ? Number(value) : (value as number);
    return Number.isInteger(number) && number >= -limit && number < limit ? number : undefined;
  };
}

function isDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

/** As SQL or as ISO 8601 writes it. With no offset, it is read in UTC. */
function timestampFromText(text: string, precision: number): Timestamp | undefined {
  const [, clock = text, sign, hours = 0, minutes = 0] =
    /^(.*:.*?)(?:Z|([+-])(\d\d):?(\d\d))$/.exec(text) ?? [];
  const parsed = parseTimestamp(clock.replace('T', ' '), precision);
  const offset = (sign === '-' ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
  return parsed === undefined ? undefined : mapMillis(parsed, (millis) => millis - offset);
}

function entriesFromJs(key: FromJs, item: FromJs): (value: unknown) => Value | undefined {
  return (value) => {
    if (typeof value !== 'object' || Array.isArray(value)) return undefined;
    const entries = value instanceof Map ? [...value] : Object.entries(value as object);
    return entries.map(([k, v]) => [key(k), item(v)]);
  };
}

/** From an object, by name, or from an array, by position. */
export function rowFromJs(fields: readonly Field[]): (value: unknown) => Values | undefined {
  const converters = fields.map(({ name, type }) => fromJs(type, `, given for ${name},`));
  return (value) => {
    if (typeof value !== 'object' || value === null) return undefined;
    if (Array.isArray(value)) {
      return value.length === fields.length ? converters.map((to, i) => to(value[i])) : undefined;
    }
    return converters.map((to, i) => to((value as Record<string, unknown>)[fields[i].name]));
  };
}
