/** Functions that put text together. */
import { char, STRING, varbinary, varchar } from '../../types/data-type.ts';
import { isBinary, isText } from '../../types/families.ts';
import type { Value } from '../../types/value.ts';
import { type ByteRange, skipCharacters } from '../../values/bytes.ts';
import { commonType } from '../casts/common-type.ts';
import { arg, parameterKind } from '../parameters.ts';
import { defineScalar, type Example, overload, type ScalarFunction } from '../scalar-function.ts';
import { prepareJavaFormat } from './java-format.ts';
import { combinedLength } from './text-types.ts';
import { findBytes, TextBuilder } from './utf8.ts';

const textOrBytes = parameterKind<Value>('STRING or BYTES', {
  takes: (type) => isText(type) || isBinary(type),
  target: STRING,
});

function preparePair(): (a: ByteRange, b: ByteRange) => ByteRange {
  const result = new TextBuilder();
  return (a, b) => result.clear().appendRange(a).appendRange(b);
}

function prepareReplace(): (text: ByteRange, part: ByteRange, by: ByteRange) => ByteRange {
  const result = new TextBuilder();
  return (text, part, by) => {
    const { data, end } = text;
    const length = part.end - part.start;
    let found = findBytes(text, part, text.start);
    if (found < 0) return text;
    let copied = text.start;
    for (result.clear(); found >= 0; ) {
      result.append(data, copied, found).appendRange(by);
      copied = found + length;
      // An empty part is found before each character, and at the end.
      if (length > 0) found = findBytes(text, part, copied);
      else found = found < end ? skipCharacters(data, found, end, 1) : -1;
    }
    return result.append(data, copied, end);
  };
}

function overlay(text: string, by: string, start: number, length = by.length): string {
  if (start < 1 || start > text.length) return text;
  return text.slice(0, start - 1) + by + (length > 0 ? text.slice(start - 1 + length) : '');
}

function padding(name: string, side: 'padStart' | 'padEnd', example: Example): ScalarFunction {
  return defineScalar({
    name,
    doc: `Pads the ${side === 'padStart' ? 'start' : 'end'} of the text up to \`length\` UTF-16 units, or cuts it to that length. A negative length or empty padding gives NULL.`,
    examples: [example],
    args: [arg.text('text'), arg.int('length'), arg.text('padding')],
    returns: STRING,
    nullable: true,
    run: (text, length, pad) =>
      length < 0 || pad === '' ? null : text.slice(0, length)[side](length, pad),
  });
}

export const BUILDING_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: '||',
    syntax: 'a || b',
    doc: 'Joins two texts, or two binary values.',
    examples: [["'fresh' || 'et'", 'freshet']],
    overloads: [
      overload({
        args: [arg.utf8('a'), arg.utf8('b')],
        returns: (args) =>
          (args.every(({ type }) => type.kind === 'CHAR') ? char : varchar)(combinedLength(args)),
        range: 'scratch',
        prepare: preparePair,
      }),
      overload({
        args: [arg.byteRange('a'), arg.byteRange('b')],
        returns: (args) => varbinary(combinedLength(args)),
        range: 'scratch',
        prepare: preparePair,
      }),
    ],
  }),
  defineScalar({
    name: 'CONCAT',
    doc: 'Joins texts. It is NULL if any of them is.',
    examples: [["CONCAT('a', '-', 'b')", 'a-b']],
    args: [arg.repeated(arg.utf8('text'))],
    returns: STRING,
    range: 'scratch',
    prepare: () => {
      const result = new TextBuilder();
      return (...texts) => {
        result.clear();
        for (const text of texts) result.appendRange(text);
        return result;
      };
    },
  }),
  defineScalar({
    name: 'CONCAT_WS',
    doc: 'Joins texts with a separator, skipping NULLs.',
    examples: [["CONCAT_WS('-', 'a', NULL, 'b')", 'a-b']],
    args: [arg.utf8('separator'), arg.optional(arg.repeated(arg.orNull(arg.utf8('text'))))],
    returns: STRING,
    range: 'scratch',
    prepare: () => {
      const result = new TextBuilder();
      return (separator, ...texts) => {
        result.clear();
        let isFirst = true;
        for (const text of texts) {
          if (text === null) continue;
          if (!isFirst) result.appendRange(separator);
          result.appendRange(text);
          isFirst = false;
        }
        return result;
      };
    },
  }),
  defineScalar({
    name: 'REPLACE',
    doc: 'Replaces each occurrence of `part`.',
    examples: [["REPLACE('a-b-c', '-', ', ')", 'a, b, c']],
    args: [arg.utf8('text'), arg.utf8('part'), arg.utf8('replacement')],
    returns: STRING,
    range: 'scratch',
    prepare: prepareReplace,
  }),
  defineScalar({
    name: 'OVERLAY',
    syntax: 'OVERLAY(text PLACING replacement FROM start [FOR length])',
    doc: 'Replaces `length` UTF-16 units, by default as many as the replacement has. As in Flink, a length of 0 drops all that follows.',
    examples: [["OVERLAY('123456' PLACING '**' FROM 2 FOR 4)", '1**6']],
    args: [
      arg.text('text'),
      arg.text('replacement'),
      arg.int('start'),
      arg.optional(arg.int('length')),
    ],
    returns: (args) => varchar(combinedLength(args)),
    run: overlay,
  }),
  defineScalar({
    name: 'REPEAT',
    doc: 'The text, `count` times over.',
    examples: [["REPEAT('ab', 2)", 'abab']],
    args: [arg.text('text'), arg.int('count')],
    returns: STRING,
    run: (text, count) => text.repeat(Math.max(count, 0)),
  }),
  padding('LPAD', 'padStart', ["LPAD('7', 3, '0')", '007']),
  padding('RPAD', 'padEnd', ["RPAD('ab', 5, '.-')", 'ab.-.']),
  defineScalar({
    name: 'ELT',
    doc: 'The value at `index`, counted from 1, or NULL if there is none.',
    examples: [["ELT(2, 'low', 'high')", 'high']],
    args: [arg.bigint('index'), arg.repeated(arg.orNull(textOrBytes('value')))],
    coerce: ([index, ...values]) => {
      const type = commonType(values);
      return type && [index, ...values.map(() => type)];
    },
    returns: (args) => args[1].type,
    nullable: true,
    run: (index, ...values) => values[Number(index) - 1] ?? null,
  }),
  defineScalar({
    name: 'PRINTF',
    doc: "Formats values as Java's `String.format` does, but for `%t`, `%h` and `%a`. It is NULL if the format does not suit them.",
    examples: [["PRINTF('%s: %,.2f (%03d)', 'sum', 1234.5E0, 7)", 'sum: 1,234.50 (007)']],
    args: [arg.text('format'), arg.optional(arg.repeated(arg.orNull(arg.any('value'))))],
    returns: STRING,
    nullable: true,
    prepare: prepareJavaFormat,
  }),
];
