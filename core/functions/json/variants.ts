/** A VARIANT is held as compact JSON in UTF-8, with sorted keys, so equal ones have equal bytes. */
import { dataError } from '../../errors/freshet-error.ts';
import { MAX_DECIMAL_PRECISION, VARIANT } from '../../types/data-type.ts';
import { asBuffer } from '../../values/bytes.ts';
import { formatDouble } from '../../values/floating-text.ts';
import { arg, ofKind, parameterKind } from '../parameters.ts';
import { defineScalar, overload, type ScalarFunction } from '../scalar-function.ts';
import { type Json, jsonText, parseJson } from './json-tree.ts';

const variant = parameterKind<Uint8Array>('VARIANT', { takes: ofKind('VARIANT') });
const PARSE_ARGUMENTS = [
  arg.text('json'),
  arg.optional(arg.boolean('allow_duplicate_keys')),
] as const;

/** A number that fits a DECIMAL stays exact, without its trailing zeros. Any other is a DOUBLE. */
function numberText(written: string): string {
  const digits = written.replace(/^-?0?|\./g, '').length;
  if (/e/i.test(written) || digits > MAX_DECIMAL_PRECISION) {
    return Number.isFinite(Number(written)) ? formatDouble(Number(written)) : written;
  }
  const trimmed = written.includes('.') ? written.replace(/\.?0*$/, '') : written;
  return trimmed === '-0' ? '0' : trimmed;
}

function variantOf(json: Json | undefined): Uint8Array | null {
  return json === undefined ? null : Buffer.from(jsonText(json, numberText));
}

export function parseVariant(text: string, allowDuplicateKeys = false): Uint8Array | null {
  return variantOf(parseJson(text, { uniqueKeys: !allowDuplicateKeys }));
}

function treeOf(bytes: Uint8Array): Json | undefined {
  return parseJson(asBuffer(bytes).toString());
}

export const VARIANT_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'PARSE_JSON',
    doc: 'JSON text as a VARIANT. It fails on anything else, and on a repeated key unless that is allowed.',
    examples: [[`PARSE_JSON('{"b": 1.50, "a": [true]}')`, '{"a":[true],"b":1.5}']],
    args: PARSE_ARGUMENTS,
    returns: VARIANT,
    run: (text, allowDuplicateKeys) => {
      const parsed = parseVariant(text, allowDuplicateKeys);
      if (parsed) return parsed;
      const reason = parseJson(text) === undefined ? 'The text is not JSON.' : 'A key is repeated.';
      throw dataError(reason, { hint: 'TRY_PARSE_JSON gives NULL instead.' });
    },
  }),
  defineScalar({
    name: 'TRY_PARSE_JSON',
    doc: 'As PARSE_JSON, but gives NULL where that fails.',
    examples: [["TRY_PARSE_JSON('{')", null]],
    args: PARSE_ARGUMENTS,
    returns: VARIANT,
    nullable: true,
    run: parseVariant,
  }),
  defineScalar({
    name: 'ITEM',
    syntax: 'variant[position] or variant[key]',
    doc: 'An element of a VARIANT, counted from 1, or a member of it. It is NULL if there is none.',
    examples: [[`PARSE_JSON('{"a": [7, 8]}')['a'][2]`, '8']],
    overloads: [
      overload({
        args: [variant('variant'), arg.int('position')],
        returns: VARIANT,
        nullable: true,
        run: (bytes, position) => {
          const json = treeOf(bytes);
          return Array.isArray(json) ? variantOf(json[position - 1]) : null;
        },
      }),
      overload({
        args: [variant('variant'), arg.text('key')],
        returns: VARIANT,
        nullable: true,
        run: (bytes, key) => {
          const json = treeOf(bytes);
          return json instanceof Map ? variantOf(json.get(key)) : null;
        },
      }),
    ],
  }),
];
