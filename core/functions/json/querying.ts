/** The functions that look into JSON text. The parser turns their clauses into arguments. */
import { dataError, userError } from '../../errors/freshet-error.ts';
import type { Expr } from '../../expressions/expr.ts';
import { BOOLEAN, type DataType, STRING } from '../../types/data-type.ts';
import { isText } from '../../types/families.ts';
import { formatType } from '../../types/format-type.ts';
import type { Value } from '../../types/value.ts';
import { canCast } from '../casts/cast-rules.ts';
import { lenientConverterOf } from '../casts/converters.ts';
import { arg } from '../parameters.ts';
import { rememberCompiled } from '../remember-compiled.ts';
import { type CallSite, defineScalar, type ScalarFunction } from '../scalar-function.ts';
import { exactNumberText, type Json, JsonNumber, jsonText, parseJson } from './json-tree.ts';
import { followPath } from './path-evaluation.ts';
import { parsePath } from './path-parser.ts';

/** Why a path gave no answer, and so which of ON EMPTY and ON ERROR applies. */
class Miss {
  constructor(
    readonly isEmpty: boolean,
    readonly reason: string,
  ) {}
}

interface Path {
  readonly lax: boolean;
  find(text: string): Exclude<Json, null> | Miss;
}

const DOCUMENT_AND_PATH = [arg.text('json'), arg.text('path')] as const;
const KEYWORD = arg.constant(arg.text('keyword'));
const ANY_VALUE = arg.orNull(arg.any('value'));

let lastText: string | undefined;
let lastDocument: Json | undefined;

/** A query mostly takes several values from one document, which is then parsed once. */
function documentOf(text: string): Json | undefined {
  if (text !== lastText) [lastText, lastDocument] = [text, parseJson(text)];
  return lastDocument;
}

function compilePath(written: string): Path {
  const mode = /^\s*(strict|lax)\s+/i.exec(written);
  const lax = mode?.[1].toLowerCase() === 'lax';
  try {
    const steps = parsePath(written.slice(mode?.[0].length));
    const find = (text: string): ReturnType<Path['find']> => {
      const root = documentOf(text);
      if (root === undefined) return new Miss(lax, 'The text is not JSON.');
      if (root === null) return new Miss(false, 'The document is null.');
      return followPath(steps, root, root, lax) ?? new Miss(lax, 'The path leads to nothing.');
    };
    return { lax, find };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { lax, find: () => new Miss(false, `The path is not valid: ${error.message}.`) };
  }
}

function isContainer(json: Json): boolean {
  return Array.isArray(json) || json instanceof Map;
}

/** A string without its quotes; anything else as JSON. */
function plainText(json: Json): string {
  if (json instanceof JsonNumber) return exactNumberText(json.written);
  return typeof json === 'string' ? json : jsonText(json);
}

function returningError(name: string, type: DataType, hint: string): Error {
  return userError(`${name} cannot return ${formatType(type)}.`, { hint });
}

function prepareValue({
  type,
  zone,
}: CallSite): (...args: [string, string, Value, string, Value, string, Value]) => Value {
  const pathOf = rememberCompiled(compilePath);
  const convert = lenientConverterOf(STRING, type, zone);
  return (text, written, _type, onEmpty, ifEmpty, onError, ifError) => {
    const path = pathOf(written);
    let found = path.find(text);
    if (!(found instanceof Miss)) {
      const value = isContainer(found) ? undefined : convert(plainText(found));
      if (value !== undefined && value !== null) return value;
      found = new Miss(
        path.lax && value === undefined,
        'The path leads to a value of another type.',
      );
    }
    if ((found.isEmpty ? onEmpty : onError) === 'ERROR') throw dataError(found.reason);
    return found.isEmpty ? ifEmpty : ifError;
  };
}

function queryType([, , { type }]: readonly Expr[]): DataType {
  if (isText(type) || (type.kind === 'ARRAY' && isText(type.element))) return type;
  throw returningError('JSON_QUERY', type, 'It returns STRING or ARRAY<STRING>.');
}

function prepareQuery({
  type,
}: CallSite): (...args: [string, string, Value, string, string, string]) => Value {
  const pathOf = rememberCompiled(compilePath);
  const asArray = type.kind === 'ARRAY';
  return (text, written, _type, wrapper, onEmpty, onError) => {
    const path = pathOf(written);
    let found = path.find(text);
    if (!(found instanceof Miss)) {
      const wraps =
        wrapper === 'WITH UNCONDITIONAL' ||
        (wrapper === 'WITH CONDITIONAL' && !Array.isArray(found));
      const json = wraps ? [found] : found;
      if (asArray && Array.isArray(json))
        return json.map((item) => (item === null ? null : plainText(item)));
      if (!asArray && isContainer(json)) return jsonText(json);
      found = new Miss(path.lax, 'The path leads to a value of another type.');
    }
    const action = found.isEmpty ? onEmpty : onError;
    if (action === 'NULL') return null;
    if (action === 'EMPTY ARRAY') return asArray ? [] : '[]';
    if (action === 'EMPTY OBJECT' && !asArray) return '{}';
    throw dataError(found.reason);
  };
}

export const JSON_QUERY_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'IS_JSON',
    syntax: 'text IS [NOT] JSON [VALUE | OBJECT | ARRAY | SCALAR]',
    doc: 'Whether the text is JSON, of that kind. NULL is not.',
    examples: [["'[1]' IS JSON ARRAY", 'TRUE']],
    args: [arg.orNull(arg.text('text')), KEYWORD],
    returns: BOOLEAN,
    run: (text, kind) => {
      const json = text === null ? undefined : documentOf(text);
      if (json === undefined) return false;
      if (kind === 'OBJECT') return json instanceof Map;
      if (kind === 'ARRAY') return Array.isArray(json);
      return kind === 'VALUE' || !isContainer(json);
    },
  }),
  defineScalar({
    name: 'JSON_EXISTS',
    syntax: 'JSON_EXISTS(json, path [TRUE | FALSE | UNKNOWN | ERROR ON ERROR])',
    doc: "Whether the path leads to a value other than null. A path such as `'$.a[0].b'` may use `*`, `..`, slices and filters. What is missing is an error, or is empty if the path opens with `lax`.",
    examples: [[`JSON_EXISTS('{"a": [1]}', '$.a[0]')`, 'TRUE']],
    args: [...DOCUMENT_AND_PATH, KEYWORD],
    returns: BOOLEAN,
    nullable: true,
    prepare: () => {
      const pathOf = rememberCompiled(compilePath);
      return (text, path, onError) => {
        const found = pathOf(path).find(text);
        if (!(found instanceof Miss)) return true;
        if (found.isEmpty) return false;
        if (onError === 'ERROR') throw dataError(found.reason);
        return onError === 'UNKNOWN' ? null : onError === 'TRUE';
      };
    },
  }),
  defineScalar({
    name: 'JSON_VALUE',
    syntax:
      'JSON_VALUE(json, path [RETURNING type] [NULL | ERROR | DEFAULT value ON EMPTY] [... ON ERROR])',
    doc: 'The scalar that the path leads to, by default as text and NULL if there is none.',
    examples: [
      [`JSON_VALUE('{"a": {"b": 2}}', '$.a.b' RETURNING INT) + 1`, '3'],
      [`JSON_VALUE('{}', 'lax $.a' DEFAULT 'none' ON EMPTY)`, 'none'],
    ],
    args: [...DOCUMENT_AND_PATH, ANY_VALUE, KEYWORD, ANY_VALUE, KEYWORD, ANY_VALUE],
    coerce: (types) => {
      const result = { ...(isText(types[2]) ? STRING : types[2]), nullable: true };
      const isResult = (i: number): boolean => i >= 2 && i % 2 === 0;
      const fits = types.every((type, i) => !isResult(i) || canCast(type, result, 'explicit'));
      return fits ? types.map((type, i) => (isResult(i) ? result : type)) : undefined;
    },
    returns: ([, , { type }]) => {
      if (canCast(STRING, type, 'explicit')) return type;
      throw returningError('JSON_VALUE', type, 'Use JSON_QUERY for objects and arrays.');
    },
    nullable: true,
    prepare: prepareValue,
  }),
  defineScalar({
    name: 'JSON_QUERY',
    syntax:
      'JSON_QUERY(json, path [RETURNING ARRAY<STRING>] [WITH [CONDITIONAL] ARRAY WRAPPER] [NULL | ERROR | EMPTY ARRAY | EMPTY OBJECT ON EMPTY] [... ON ERROR])',
    doc: 'The object or array that the path leads to, as compact JSON with its keys sorted.',
    examples: [[`JSON_QUERY('[{"n": 1}, {"n": 5}]', '$[?(@.n > 2)].n')`, '[5]']],
    args: [...DOCUMENT_AND_PATH, ANY_VALUE, KEYWORD, KEYWORD, KEYWORD],
    returns: queryType,
    nullable: true,
    prepare: prepareQuery,
  }),
];
