/** Reads any JSON value as a value of a SQL type. */
import { type DataType, type Field, INT } from '../../../core/types/data-type.ts';
import { isBinary, isInteger, isNumeric, isText } from '../../../core/types/families.ts';
import type { Value } from '../../../core/types/value.ts';
import { formatDouble } from '../../../core/values/floating-text.ts';
import { Malformed } from '../decoding/record-reader.ts';
import {
  badValue,
  type ScalarParser,
  scalarParser,
  type Target,
} from '../decoding/scalar-parser.ts';
import { type Spellings, UNREADABLE, Unreadable } from '../decoding/spellings.ts';
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  type JsonCursor,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from './json-cursor.ts';

export interface JsonRules {
  readonly skipsErrors: boolean;
  readonly failsOnMissing: boolean;
  readonly spellings: Spellings;
  readonly warn: (message: string) => void;
}

export type Reader<T = Value> = (cursor: JsonCursor) => T;

const NULL_OPENER = 0x6e;
/** A number with more characters than this may lose digits as a double. */
const MAX_DOUBLE_LENGTH = 17;

/**
 * Reads an object, giving the values of the named keys in their order, and undefined for a key that
 * it lacks. The cursor must be at its brace.
 */
export function keysReader<T>(
  readers: readonly (readonly [key: string, read: Reader<T>])[],
): Reader<(T | undefined)[]> {
  const indexOf = new Map(readers.map(([key], index) => [key, index]));
  const quoted = readers.map(([key]) => Buffer.from(JSON.stringify(key)));
  return (cursor) => {
    const values = new Array<T | undefined>(readers.length);
    let likely = 0;
    for (let more = cursor.enter(CLOSE_BRACE); more; more = cursor.more(CLOSE_BRACE)) {
      const isLikely = likely < quoted.length && cursor.acceptKey(quoted[likely]);
      const index = isLikely ? likely : indexOf.get(cursor.readKey());
      if (index === undefined) {
        cursor.skipValue();
      } else {
        values[index] = readers[index][1](cursor);
        likely = index + 1;
      }
    }
    return values;
  };
}

/** Like `keysReader`, for the fields of a row. */
export function fieldsReader(
  fields: readonly Field[],
  parent: string,
  rules: JsonRules,
): Reader<(Value | undefined)[]> {
  return keysReader(
    fields.map(({ name, type }) => [name, valueReader(type, parent + name, rules)]),
  );
}

/** Reads an object as a row. The cursor must be at its brace. */
export function rowReader(
  fields: readonly Field[],
  parent: string,
  rules: JsonRules,
): Reader<Value[]> {
  const read = fieldsReader(fields, parent, rules);
  return (cursor) => {
    const start = cursor.at;
    const values = read(cursor);
    for (let i = 0; i < values.length; i++) {
      if (values[i] !== undefined) continue;
      if (rules.failsOnMissing) {
        const hint = `Without '${rules.spellings.prefix}fail-on-missing-field' it is read as NULL.`;
        throw new Malformed(`The key ${parent}${fields[i].name} is missing.`, hint, start);
      }
      values[i] = null;
    }
    return values as Value[];
  };
}

/** Reads an array. The cursor must be at its bracket. */
export function itemsReader<T>(readItem: Reader<T>): Reader<T[]> {
  return (cursor) => {
    const items: T[] = [];
    for (let more = cursor.enter(CLOSE_BRACKET); more; more = cursor.more(CLOSE_BRACKET)) {
      items.push(readItem(cursor));
    }
    return items;
  };
}

function entriesReader(readValue: Reader): Reader {
  return (cursor) => {
    const entries = new Map<string, Value>();
    for (let more = cursor.enter(CLOSE_BRACE); more; more = cursor.more(CLOSE_BRACE)) {
      entries.set(cursor.readKey(), readValue(cursor));
    }
    return [...entries];
  };
}

/** `path` names the column in errors. */
export function valueReader(type: DataType, path: string, rules: JsonRules): Reader {
  const target: Target = { path, type, spellings: rules.spellings, warn: rules.warn };
  const read = presentReader(target, rules);
  return (cursor) => {
    const opener = cursor.peek();
    const start = cursor.at;
    if (opener === NULL_OPENER) {
      cursor.readToken(); // No other token begins so.
      return null;
    }
    const value = read(cursor);
    if (!(value instanceof Unreadable)) return value;
    if (rules.skipsErrors) return null;
    throw badValue(target, cursor.data.toString('utf8', start, cursor.at), value, start);
  };
}

function presentReader(target: Target, rules: JsonRules): Reader<Value | Unreadable> {
  const { type, path } = target;
  switch (type.kind) {
    case 'ROW':
      return opening(OPEN_BRACE, rowReader(type.fields, `${path}.`, rules));
    case 'ARRAY':
      return opening(OPEN_BRACKET, itemsReader(valueReader(type.element, `${path}[]`, rules)));
    case 'MAP':
      return opening(OPEN_BRACE, entriesReader(valueReader(type.value, `${path}[]`, rules)));
    case 'MULTISET':
      return opening(OPEN_BRACE, entriesReader(valueReader(INT, `${path}[]`, rules)));
    default:
      return scalarReader(target);
  }
}

function opening(opener: number, read: Reader): Reader<Value | Unreadable> {
  return (cursor) => {
    if (cursor.peek() === opener) return read(cursor);
    cursor.skipValue();
    return UNREADABLE;
  };
}

function scalarReader(target: Target): Reader<Value | Unreadable> {
  const parseString = scalarParser(target);
  const parseToken = tokenParser(target);
  return (cursor) => {
    const opener = cursor.peek();
    if (opener === QUOTE) return parseString(cursor.readString());
    if (opener !== OPEN_BRACE && opener !== OPEN_BRACKET) return parseToken(cursor.readToken());
    const start = cursor.at;
    cursor.skipValue(); // It also bounds the depth for `compactText`.
    if (!isText(target.type)) return UNREADABLE;
    cursor.at = start;
    return compactText(cursor);
  };
}

/** For a number or a word outside quotes, which is spelt as JSON says whatever the options are. */
function tokenParser(target: Target): ScalarParser {
  const { type, path, spellings } = target;
  if (isBinary(type)) return () => UNREADABLE;
  if (!isNumeric(type)) return scalarParser(target);
  const parse = scalarParser({ ...target, spellings: { ...spellings, decimalSeparator: '.' } });
  if (!isInteger(type)) return parse;
  return (token) => {
    const number = /[.eE]/.test(token) ? Number(token) : Number.NaN;
    if (!Number.isFinite(number)) return parse(token);
    if (!Number.isInteger(number)) {
      target.warn(`Column ${path} is ${type.kind}, so the fractions of its numbers are dropped.`);
    }
    return parse(/[eE]/.test(token) ? String(BigInt(Math.trunc(number))) : token.split('.')[0]);
  };
}

/** An object or an array as a STRING column holds it: with no spaces, and numbers in one form. */
function compactText(cursor: JsonCursor): string {
  const opener = cursor.peek();
  if (opener === QUOTE) return JSON.stringify(cursor.readString());
  if (opener === OPEN_BRACKET) return `[${itemsReader(compactText)(cursor).join(',')}]`;
  if (opener === OPEN_BRACE) {
    const entries = entriesReader(compactText)(cursor) as [string, string][];
    return `{${entries.map(([key, text]) => `${JSON.stringify(key)}:${text}`).join(',')}}`;
  }
  const token = cursor.readToken();
  const isDouble = /\d[.eE]/.test(token) && token.length <= MAX_DOUBLE_LENGTH;
  return isDouble && Number.isFinite(+token) ? formatDouble(+token) : token;
}
