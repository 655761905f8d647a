/** The functions that write JSON text. */
import { dataError } from '../../errors/freshet-error.ts';
import type { Expr } from '../../expressions/expr.ts';
import { STRING } from '../../types/data-type.ts';
import { arg } from '../parameters.ts';
import { defineScalar, type ScalarFunction } from '../scalar-function.ts';
import { jsonText, objectText, parseJson, unescaped } from './json-tree.ts';
import { jsonWriter } from './to-json.ts';

const ON_NULL = arg.constant(arg.text('keyword'));
const VALUES = arg.optional(arg.repeated(arg.orNull(arg.any('value'))));
const JSON_TEXTS = arg.optional(arg.repeated(arg.orNull(arg.text('json'))));
const GIVE_JSON = new Set(['JSON', 'JSON OBJECT', 'JSON ARRAY']);

/**
 * A value that a JSON constructor made goes in as JSON, and any other text as a string. That is
 * settled as the call is bound, before folding and merging change what its arguments look like.
 */
function alreadyJson([value]: readonly Expr[]): Expr | undefined {
  return value.kind === 'call' && GIVE_JSON.has(value.name) ? value : undefined;
}

function quote(text: string): string {
  const escape = (character: string): string => {
    if (character > '\x7f') return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    return character === '/' ? '\\/' : character;
  };
  return JSON.stringify(text).replace(/[/\u007f-\uffff]/g, escape);
}

export const JSON_CONSTRUCTORS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'JSON_STRING',
    doc: 'Any value as JSON. Rows and maps become objects with their keys sorted.',
    examples: [["JSON_STRING(MAP['a', ARRAY[1, 2]])", '{"a":[1,2]}']],
    args: [arg.any('value')],
    returns: STRING,
    rewrite: alreadyJson,
    prepare: ({ args }) => jsonWriter(args[0].type),
  }),
  defineScalar({
    name: 'JSON',
    doc: 'Marks text as JSON, so that JSON_OBJECT and JSON_ARRAY embed it without quotes. Empty text gives NULL.',
    examples: [["JSON_ARRAY(JSON('[1]'), '[1]')", '[[1],"[1]"]']],
    args: [arg.text('json')],
    returns: STRING,
    nullable: true,
    run: (text) => {
      const json = parseJson(text);
      if (json !== undefined) return jsonText(json);
      if (text.trim() === '') return null;
      throw dataError('The text is not JSON.');
    },
  }),
  defineScalar({
    name: 'JSON_OBJECT',
    syntax: 'JSON_OBJECT([KEY] key VALUE value, ... [NULL | ABSENT ON NULL])',
    doc: 'A JSON object with its keys sorted. NULL values are kept by default; a NULL key gives NULL.',
    examples: [["JSON_OBJECT('b' VALUE 1, 'a' VALUE JSON_ARRAY())", '{"a":[],"b":1}']],
    args: [ON_NULL, VALUES],
    rewrite: ([onNull, ...parts], { call }) =>
      call(
        'JSON OBJECT',
        onNull,
        ...parts.map((part, i) => (i % 2 === 0 ? part : call('JSON_STRING', part))),
      ),
  }),
  defineScalar({
    name: 'JSON_ARRAY',
    syntax: 'JSON_ARRAY(value, ... [NULL | ABSENT ON NULL])',
    doc: 'A JSON array. NULLs are left out by default.',
    examples: [["JSON_ARRAY(1, NULL, 'a')", '[1,"a"]']],
    args: [ON_NULL, VALUES],
    rewrite: ([onNull, ...items], { call }) =>
      call('JSON ARRAY', onNull, ...items.map((item) => call('JSON_STRING', item))),
  }),
  defineScalar({
    name: 'JSON_QUOTE',
    doc: 'The text as a JSON string, in ASCII.',
    examples: [[`JSON_QUOTE('"é"')`, '"\\"\\u00e9\\""']],
    args: [arg.text('text')],
    returns: STRING,
    run: quote,
  }),
  defineScalar({
    name: 'JSON_UNQUOTE',
    doc: 'The text of a JSON string. Anything else is left as it is.',
    examples: [[`JSON_UNQUOTE('"\\u00e9"')`, 'é']],
    args: [arg.text('json')],
    returns: STRING,
    run: (text) => (text.startsWith('"') && text.endsWith('"') ? (unescaped(text) ?? text) : text),
  }),
];

export const JSON_ASSEMBLERS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'JSON OBJECT',
    doc: 'JSON_OBJECT, once each value is JSON text.',
    examples: [],
    args: [ON_NULL, JSON_TEXTS],
    returns: STRING,
    nullable: (args) => args.some(({ type }, i) => i % 2 === 1 && type.nullable),
    run: (onNull, ...parts) => {
      const members: [string, string][] = [];
      for (let i = 0; i < parts.length; i += 2) {
        const [key, json] = [parts[i], parts[i + 1]];
        if (key === null) return null;
        if (json !== null || onNull === 'NULL') members.push([key, json ?? 'null']);
      }
      return objectText(members);
    },
  }),
  defineScalar({
    name: 'JSON ARRAY',
    doc: 'JSON_ARRAY, once each value is JSON text.',
    examples: [],
    args: [ON_NULL, JSON_TEXTS],
    returns: STRING,
    run: (onNull, ...items) => {
      const kept = onNull === 'NULL' ? items : items.filter((json) => json !== null);
      return `[${kept.map((json) => json ?? 'null').join(',')}]`;
    },
  }),
];
