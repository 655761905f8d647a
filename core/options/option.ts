/**
 * An option is declared once: parsing, its TypeScript type, its default and its line in the docs
 * all come from the declaration. Tables' WITH clauses and session settings both use these.
 */
import { userError } from '../errors/freshet-error.ts';
import { didYouMean } from '../errors/nearest.ts';
import { parseDuration, parseMemorySize } from './quantities.ts';
import { isSecretKey, MASK } from './secrets.ts';

export interface Option<T> {
  readonly doc: string;
  /** What a valid value looks like, to follow the words "must be". */
  readonly expects: string;
  /** As a user would write it. */
  readonly defaultText?: string;
  readonly required: boolean;
  /** Other spellings of the key, which the main one beats. */
  readonly aliases: readonly string[];
  /** Undefined for text that is not valid. */
  readonly parse: (text: string) => T | undefined;
}

interface Declaration {
  readonly doc: string;
  readonly default?: string;
  readonly required?: true;
  readonly aliases?: readonly string[];
}

/** Without a default, an option that is not required may be absent. */
type Parsed<T, D> = D extends { default: string } | { required: true } ? T : T | undefined;
type Declare<T> = <D extends Declaration>(declaration: D) => Option<Parsed<T, D>>;

function kind<T>(expects: string, parse: (text: string) => T | undefined): Declare<T> {
  return <D extends Declaration>(declaration: D) =>
    ({
      doc: declaration.doc,
      expects,
      defaultText: declaration.default,
      required: declaration.required ?? false,
      aliases: declaration.aliases ?? [],
      parse,
    }) as Option<Parsed<T, D>>;
}

function integerFrom(least: number): (text: string) => number | undefined {
  return (text) => (/^\s*[+-]?\d+\s*$/.test(text) && +text >= least ? +text : undefined);
}

function choice<const T extends string>(...values: readonly T[]): Declare<T> {
  return kind(`one of ${values.map((value) => `'${value}'`).join(', ')}`, (text) =>
    values.find((value) => value.toLowerCase() === text.trim().toLowerCase()),
  );
}

const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
]);

export const option = {
  /** For a kind of value that is not listed here. */
  kind,
  choice,
  string: kind('text', (text) => text),
  boolean: kind("'true' or 'false'", (text) => BOOLEANS.get(text.trim().toLowerCase())),
  int: kind('a whole number', integerFrom(-Infinity)),
  count: kind('a whole number, 0 or more', integerFrom(0)),
  positiveInt: kind('a whole number above 0', integerFrom(1)),
  number: kind('a number', (text) => (text.trim() && Number.isFinite(+text) ? +text : undefined)),
  /** In milliseconds. */
  duration: kind("a duration such as '500 ms', '10 s' or '1 h'", parseDuration),
  /** In bytes. */
  memorySize: kind("a size such as '64 kb' or '128 mb'", parseMemorySize),
  list: kind("a list separated by ';'", (text) =>
    text
      .split(';')
      .map((item) => item.trim())
      .filter(Boolean),
  ),
};

export type RawOptions = Readonly<Record<string, string>>;
export type OptionSchema = Readonly<Record<string, Option<unknown>>>;
export type OptionValues<Schema extends OptionSchema> = {
  readonly [Key in keyof Schema]: Schema[Key] extends Option<infer T> ? T : never;
};

/** Reads one option. `prefix` goes before the key and its aliases, such as `csv.`. */
export function readOption<T>(key: string, declared: Option<T>, raw: RawOptions, prefix = ''): T {
  const given = [key, ...declared.aliases]
    .map((name) => prefix + name)
    .find((name) => Object.hasOwn(raw, name));
  const text = given === undefined ? declared.defaultText : raw[given];
  if (text === undefined) {
    if (!declared.required) return undefined as T;
    throw userError(`The option '${prefix}${key}' is missing.`, { hint: declared.doc });
  }
  const value = declared.parse(text);
  if (value !== undefined) return value;
  const shown = isSecretKey(key) ? MASK : text;
  throw userError(`The option '${given ?? key}' must be ${declared.expects}, not '${shown}'.`);
}

export function readOptions<Schema extends OptionSchema>(
  schema: Schema,
  raw: RawOptions,
  prefix = '',
): OptionValues<Schema> {
  const entries = Object.entries(schema).map(([key, declared]) => [
    key,
    readOption(key, declared, raw, prefix),
  ]);
  return Object.fromEntries(entries) as OptionValues<Schema>;
}

export function keysOf(schema: OptionSchema, prefix = ''): string[] {
  return Object.entries(schema).flatMap(([key, { aliases }]) =>
    [key, ...aliases].map((name) => prefix + name),
  );
}

/** `owner` completes the sentence, such as "the datagen connector". */
export function refuseUnknownOptions(
  raw: RawOptions,
  known: readonly string[],
  owner: string,
): void {
  const unknown = Object.keys(raw).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw userError(`'${unknown}' is not an option of ${owner}.`, {
    hint: didYouMean(unknown, known) ?? `Its options are: ${known.toSorted().join(', ')}.`,
  });
}
