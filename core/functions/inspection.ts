/** Functions that describe a value or the session. */
import { literal } from '../expressions/expr.ts';
import { BOOLEAN, type DataType, MAX_LENGTH, STRING } from '../types/data-type.ts';
import { isInteger, isNumeric, isText } from '../types/families.ts';
import { formatType } from '../types/format-type.ts';
import { parseDouble } from '../values/floating-text.ts';
import { partTypesOf } from './casts/cast-rules.ts';
import { arg } from './parameters.ts';
import { constantOf, defineScalar, type Overload } from './scalar-function.ts';

/** A quoted name or comment, which stays as it is, or a type with a longer spelling. */
const ABBREVIATION = /`[^`]*`|'[^']*'|\bSTRING\b|\bBYTES\b|TIMESTAMP_LTZ(\(\d\))/g;
const INTERVAL_NAME = /`[^`]*`|'[^']*'|INTERVAL (YEAR|MONTH)?[\w()]*(?: TO [\w()]+)?/g;

function isDeclarable(type: DataType): boolean {
  return (
    !('length' in type && type.length === 0) && (partTypesOf(type)?.every(isDeclarable) ?? true)
  );
}

/** Flink keeps only the family of an interval. */
function nameOf(type: DataType): string {
  return formatType(type).replace(INTERVAL_NAME, (text, months?: string) => {
    if (!text.startsWith('INTERVAL')) return text;
    return months ? 'INTERVAL MONTH' : 'INTERVAL SECOND(3)';
  });
}

function standardNameOf(type: DataType): string | null {
  if (!isDeclarable(type)) return null;
  return nameOf(type).replace(ABBREVIATION, (text, precision?: string) => {
    if (precision) return `TIMESTAMP${precision} WITH LOCAL TIME ZONE`;
    if (text === 'STRING') return `VARCHAR(${MAX_LENGTH})`;
    return text === 'BYTES' ? `VARBINARY(${MAX_LENGTH})` : text;
  });
}

/** For text, whether it matches; for another type, a fixed answer. NULL text gives FALSE. */
function looksLike(
  matches: (text: string) => boolean,
  holdsForType: (type: DataType) => boolean,
): Overload {
  return {
    args: [arg.orNull(arg.any('value'))],
    returns: BOOLEAN,
    rewrite: ([{ type }]) => (isText(type) ? undefined : literal(holdsForType(type), BOOLEAN)),
    run: (text: string | null) => text !== null && matches(text),
  };
}

export const INSPECTION_FUNCTIONS = [
  defineScalar({
    name: 'TYPEOF',
    doc: 'The name of the type of the value. With `in_full`, it is spelt as in standard SQL.',
    examples: [
      ['TYPEOF(1.50)', 'DECIMAL(3, 2) NOT NULL'],
      ['TYPEOF(CAST(NULL AS STRING), TRUE)', 'VARCHAR(2147483647)'],
    ],
    args: [arg.any('value'), arg.optional(arg.constant(arg.boolean('in_full')))],
    rewrite: ([{ type }, inFull]) =>
      literal(constantOf(inFull) ? standardNameOf(type) : nameOf(type), STRING),
  }),
  defineScalar({
    name: 'IS_DIGIT',
    doc: 'Whether the value is an integer, or text of one or more digits and nothing else.',
    examples: [["IS_DIGIT('2024')", 'TRUE']],
    overloads: [looksLike((text) => /^\p{Nd}+$/u.test(text), isInteger)],
  }),
  defineScalar({
    name: 'IS_ALPHA',
    doc: 'Whether the value is text of one or more letters and nothing else.',
    examples: [["IS_ALPHA('größe')", 'TRUE']],
    overloads: [
      looksLike(
        (text) => /^\p{L}+$/u.test(text),
        () => false,
      ),
    ],
  }),
  defineScalar({
    name: 'IS_DECIMAL',
    doc: 'Whether the value is a number, or text that can be read as one.',
    examples: [["IS_DECIMAL('-1.5e3')", 'TRUE']],
    overloads: [looksLike((text) => parseDouble(text) !== undefined, isNumeric)],
  }),
  defineScalar({
    name: 'CURRENT_DATABASE',
    doc: 'The name of the current database, as of when the statement is planned.',
    examples: [['CURRENT_DATABASE()', 'default_database']],
    args: [],
    rewrite: (_, { currentDatabase }) => literal(currentDatabase ?? null, STRING),
  }),
];
