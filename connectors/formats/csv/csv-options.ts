import { userError } from '../../../core/errors/freshet-error.ts';
import { type Option, type OptionValues, option } from '../../../core/options/option.ts';
import { SPELLING_OPTIONS } from '../decoding/spellings.ts';

const NAMED_CHARACTERS = new Map([
  ['\\t', '\t'],
  ['\\\\', '\\'],
]);

function codeOf(text: string, limit: number): number | undefined {
  const hex = /^\\u([0-9a-f]{4})$/i.exec(text)?.[1];
  const meant = hex ? String.fromCharCode(+`0x${hex}`) : (NAMED_CHARACTERS.get(text) ?? text);
  const code = meant.charCodeAt(0);
  return meant.length === 1 && code < limit && !'\r\n'.includes(meant) ? code : undefined;
}

const anyCharacter = option.kind("one character, such as ';', '\\t' or '\\u0001'", (text) =>
  codeOf(text, 0xd800),
);
const character = option.kind('one ASCII character', (text) => codeOf(text, 0x80));

function flag(doc: string, initial = 'false'): Option<boolean> {
  return option.boolean({ default: initial, doc });
}

export const CSV_OPTIONS = {
  'field-delimiter': anyCharacter({
    doc: 'A comma, unless a file that is read plainly uses semicolons, tabs or bars.',
  }),
  'quote-character': character({ doc: 'It encloses values. By default `"`.' }),
  'disable-quote-character': flag('Takes quotes as ordinary text, and writes none.'),
  'escape-character': character({ doc: 'It makes the next character ordinary text.' }),
  'array-element-delimiter': option.kind('one character', (text) =>
    text.length === 1 ? text : undefined,
  )({ default: ';', doc: 'It stands between the parts of an ARRAY or a ROW.' }),
  'null-literal': option.string({ doc: 'The text that stands for NULL.' }),
  'empty-string-as-null': flag('Reads an empty cell as NULL in a STRING column too.'),
  'trim-spaces': flag('Drops the spaces around values that are not quoted.'),
  'allow-comments': flag('Skips the lines that start with `#`.'),
  'allow-trailing-comma': flag('Allows one empty cell after the last column.', 'true'),
  'ignore-trailing-unmappable': flag('Allows any cells after the last column.'),
  'ignore-parse-errors': flag(
    'Reads an unreadable or missing cell as NULL, and skips a broken line.',
  ),
  'fail-on-missing-columns': flag('Takes a short line as broken, even when errors are ignored.'),
  'write-bigdecimal-in-scientific-notation': flag('Writes `1E+5` in place of `100000`.', 'true'),
  header: option.choice(
    'auto',
    'true',
    'false',
  )({
    default: 'auto',
    doc: 'Whether files open with column names. `true` also writes them. Not in Flink.',
  }),
  ...SPELLING_OPTIONS,
};

export type CsvOptions = OptionValues<typeof CSV_OPTIONS>;

/** Characters are given by their codes, or are NONE. Only the delimiter may be beyond ASCII. */
export interface Dialect {
  readonly delimiter: number;
  readonly quote: number;
  readonly escape: number;
  readonly comments: boolean;
  readonly trimSpaces: boolean;
}

export const NONE = -1;
const COMMA = 0x2c;
const DOUBLE_QUOTE = 0x22;

export function dialectOf(options: CsvOptions, prefix: string): Dialect {
  const unquoted = options['disable-quote-character'];
  if (unquoted && options['quote-character'] !== undefined) {
    throw userError(
      `'${prefix}quote-character' and '${prefix}disable-quote-character' cannot both be set.`,
    );
  }
  const delimiter = options['field-delimiter'] ?? COMMA;
  const quote = unquoted ? NONE : (options['quote-character'] ?? DOUBLE_QUOTE);
  const escape = options['escape-character'] ?? NONE;
  if (delimiter === quote || delimiter === escape) {
    throw userError(`'${prefix}field-delimiter' must differ from the quote and the escape.`);
  }
  return {
    delimiter,
    quote,
    escape: escape === quote ? NONE : escape, // A doubled quote is one already.
    comments: options['allow-comments'],
    trimSpaces: options['trim-spaces'],
  };
}

export function delimiterBytes({ delimiter }: Dialect): Buffer {
  return Buffer.from(String.fromCharCode(delimiter));
}
