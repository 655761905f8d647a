import { dataError } from '../../errors/freshet-error.ts';
import { array, BOOLEAN, INT, map, STRING } from '../../types/data-type.ts';
import { type ByteRange, ScratchRange } from '../../values/bytes.ts';
import { arg } from '../parameters.ts';
import { rememberCompiled } from '../remember-compiled.ts';
import { defineScalar, type Overload, overload, type ScalarFunction } from '../scalar-function.ts';
import { compileJavaRegex, type JavaRegex } from './java-regex.ts';
import { compileLike } from './like.ts';
import { similarToRegex } from './similar-to.ts';

function regexOrNull(pattern: string): JavaRegex | null {
  const regex = compileJavaRegex(pattern);
  return regex instanceof SyntaxError ? null : regex;
}

function regexOrFail(pattern: string): JavaRegex {
  const regex = compileJavaRegex(pattern);
  if (regex instanceof SyntaxError) throw dataError(`The pattern is not valid: ${regex.message}.`);
  return regex;
}

/** For a body whose second argument is a regular expression; an invalid one gives NULL. */
function withRegex<Text, Rest extends unknown[], Result>(
  body: (text: Text, regex: JavaRegex, ...rest: Rest) => Result,
): () => (text: Text, pattern: string, ...rest: Rest) => Result | null {
  return () => {
    const regexOf = rememberCompiled(regexOrNull);
    return (text, pattern, ...rest) => {
      const regex = regexOf(pattern);
      return regex && body(text, regex, ...rest);
    };
  };
}

function sqlPatternTest(
  compile: (pattern: string, escape: string) => (text: ByteRange) => boolean,
): Overload {
  return overload({
    args: [arg.utf8('text'), arg.text('pattern'), arg.optional(arg.text('escape'))],
    returns: BOOLEAN,
    prepare: () => {
      const byEscape = rememberCompiled((escape) =>
        rememberCompiled((pattern) => compile(pattern, escape)),
      );
      return (text, pattern, escape = '') => byEscape(escape)(pattern)(text);
    },
  });
}

function prepareExtract(): (text: ByteRange, pattern: string, group?: number) => ByteRange | null {
  const regexOf = rememberCompiled(regexOrNull);
  const scratch = new ScratchRange();
  return (text, pattern, group = 0) => {
    const regex = regexOf(pattern);
    const found = regex?.hasGroup(group) ? regex.extract(text, group) : null;
    return typeof found === 'string' ? scratch.setText(found) : found;
  };
}

export const PATTERN_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'LIKE',
    syntax: 'text [NOT] LIKE pattern [ESCAPE character]',
    doc: 'Whether the whole text fits the pattern, where `%` is any run of characters and `_` is one.',
    examples: [["'50% off' LIKE '__!%%' ESCAPE '!'", 'TRUE']],
    overloads: [sqlPatternTest(compileLike)],
  }),
  defineScalar({
    name: 'SIMILAR TO',
    syntax: 'text [NOT] SIMILAR TO pattern [ESCAPE character]',
    doc: 'As LIKE, with the alternatives, classes and repetitions of regular expressions.',
    examples: [["'404' SIMILAR TO '(4|5)[0-9]{2}'", 'TRUE']],
    overloads: [
      sqlPatternTest((pattern, escape) => {
        const regex = regexOrFail(similarToRegex(pattern, escape));
        return (text) => regex.occursIn(text);
      }),
    ],
  }),
  defineScalar({
    name: 'REGEXP',
    doc: "Whether a regular expression, in Java's dialect, matches anywhere. An empty or invalid one never does.",
    examples: [
      ["REGEXP('Error 42', '(?i)^error \\d+')", 'TRUE'],
      ["REGEXP('a', '')", 'FALSE'],
    ],
    args: [arg.utf8('text'), arg.text('regex')],
    returns: BOOLEAN,
    prepare: () => {
      const regexOf = rememberCompiled(regexOrNull);
      return (text, pattern) => pattern !== '' && (regexOf(pattern)?.occursIn(text) ?? false);
    },
  }),
  defineScalar({
    name: 'REGEXP_EXTRACT',
    doc: 'A group of the first match, by default all of it, or NULL.',
    examples: [["REGEXP_EXTRACT('a=1&b=2', 'b=([^&]*)', 1)", '2']],
    args: [arg.utf8('text'), arg.text('regex'), arg.optional(arg.int('group'))],
    returns: STRING,
    nullable: true,
    range: 'scratch',
    prepare: prepareExtract,
  }),
  defineScalar({
    name: 'REGEXP_SUBSTR',
    doc: 'The first match, or NULL.',
    examples: [["REGEXP_SUBSTR('room 12b', '\\d+')", '12']],
    args: [arg.text('text'), arg.text('regex')],
    rewrite: (args, { call }) => call('REGEXP_EXTRACT', ...args),
  }),
  defineScalar({
    name: 'REGEXP_EXTRACT_ALL',
    doc: 'A group of every match, by default the first group. It is NULL if there is no such group.',
    examples: [["REGEXP_EXTRACT_ALL('a=1&b=2', '(\\w)=')", '[a, b]']],
    args: [arg.text('text'), arg.text('regex'), arg.optional(arg.int('group'))],
    returns: array(STRING),
    nullable: true,
    prepare: withRegex((text: string, regex, group: number = 1) =>
      regex.hasGroup(group) ? regex.all(text).map((match) => regex.groupOf(match, group)) : null,
    ),
  }),
  defineScalar({
    name: 'REGEXP_COUNT',
    doc: 'The number of matches.',
    examples: [["REGEXP_COUNT('one two', '\\w+')", '2']],
    args: [arg.text('text'), arg.text('regex')],
    returns: INT,
    nullable: true,
    prepare: withRegex((text: string, regex) => regex.all(text).length),
  }),
  defineScalar({
    name: 'REGEXP_INSTR',
    doc: 'Where the first match begins, in UTF-16 units from 1, or 0.',
    examples: [["REGEXP_INSTR('room 12', '\\d')", '6']],
    args: [arg.text('text'), arg.text('regex')],
    returns: INT,
    nullable: true,
    prepare: withRegex((text: string, regex) => (regex.first(text)?.index ?? -1) + 1),
  }),
  defineScalar({
    name: 'REGEXP_REPLACE',
    doc: 'Replaces every match. As in Flink, the replacement is plain text: `$1` is not a group.',
    examples: [["REGEXP_REPLACE('a  b c', '\\s+', '_')", 'a_b_c']],
    args: [arg.text('text'), arg.text('regex'), arg.text('replacement')],
    returns: STRING,
    nullable: true,
    prepare: withRegex((text: string, regex, replacement: string) =>
      text.replace(
        regex.regExp,
        replacement.includes('$') ? replacement.replaceAll('$', '$$$$') : replacement,
      ),
    ),
  }),
  defineScalar({
    name: 'STR_TO_MAP',
    doc: 'Splits the text into entries, by default at `,`, and each into a key and a value, by default at `=`. Both separators are regular expressions.',
    examples: [["STR_TO_MAP('a=1,b')", '{a=1, b=NULL}']],
    args: [arg.text('text'), arg.optional(arg.text('between')), arg.optional(arg.text('within'))],
    returns: map(STRING, STRING),
    nullable: true,
    prepare: () => {
      const [outer, inner] = [rememberCompiled(regexOrFail), rememberCompiled(regexOrFail)];
      return (text, between = ',', within = '=') => {
        const entries = outer(between)
          .split(text)
          .map((entry) => inner(within).split(entry, 2));
        return [...new Map(entries.map(([key, value]) => [key, value ?? null]))];
      };
    },
  }),
];
