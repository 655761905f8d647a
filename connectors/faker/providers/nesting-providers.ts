/** The providers whose arguments may themselves be expressions. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { asText } from './as-text.ts';
import {
  MAX_COUNT,
  numberIn,
  OPENER,
  oneOf,
  type Parse,
  type Providers,
  type Surroundings,
  type ValueSource,
} from './provider.ts';

interface JsonField {
  readonly name: ValueSource;
  readonly value: ValueSource;
  /** The length of its array. Below 1, the field holds the value itself. */
  readonly count: number;
}

function anyOf(args: readonly string[], parse: Parse): ValueSource {
  if (args.length === 0) throw userError("It takes the values to choose from, as in 'a','b'.");
  if (!args.some((arg) => arg.includes(OPENER))) return oneOf(args);
  const options = args.map(parse);
  return {
    usesLibrary: options.some(({ usesLibrary }) => usesLibrary),
    open(surroundings) {
      const draws = options.map((source) => asText(source).open(surroundings));
      return () => surroundings.random.pick(draws)();
    },
  };
}

function groupsOf(args: readonly string[], size: number, usage: string): string[][] {
  if (args.length % size !== 0) throw userError(`It takes ${usage} for each field.`);
  return Array.from({ length: args.length / size }, (_, i) => args.slice(i * size, (i + 1) * size));
}

function lengthIn(text: string): number {
  const length = numberIn(text);
  if (Number.isInteger(length)) return length;
  throw userError(`'${text}' is not the length of an array, or -1 for no array.`);
}

function openAsJson(source: ValueSource, surroundings: Surroundings): () => string {
  const draw = asText(source).open(surroundings);
  if (source.jsonValues !== undefined) return () => String(draw());
  return () => JSON.stringify(String(draw()));
}

function openField({ name, value, count }: JsonField, surroundings: Surroundings): () => string {
  const drawName = asText(name).open(surroundings);
  const drawValue = openAsJson(value, surroundings);
  const drawArray = (): string => `[${Array.from({ length: count }, drawValue).join(', ')}]`;
  const draw = count > 0 ? drawArray : drawValue;
  return () => `${JSON.stringify(String(drawName()))}: ${draw()}`;
}

function jsonObject(fields: readonly JsonField[]): ValueSource {
  const jsonValues = fields.reduce(
    (sum, { value, count }) => sum + Math.max(count, 1) * Math.max(value.jsonValues ?? 1, 1),
    0,
  );
  if (jsonValues > MAX_COUNT) {
    throw userError(`It makes more than ${MAX_COUNT} values in one object.`, {
      hint: 'Make its arrays shorter.',
    });
  }
  return {
    jsonValues,
    usesLibrary: fields.some(({ name, value }) => name.usesLibrary || value.usesLibrary),
    open(surroundings) {
      const draws = fields.map((field) => openField(field, surroundings));
      return () => `{${draws.map((draw) => draw()).join(', ')}}`;
    },
  };
}

export const NESTING_PROVIDERS: Providers = {
  'Options.option': anyOf,
  json: (args, parse) =>
    jsonObject(
      groupsOf(args, 2, 'a name and a value').map(([name, value]) => ({
        name: parse(name),
        value: parse(value),
        count: -1,
      })),
    ),
  jsona: (args, parse) =>
    jsonObject(
      groupsOf(args, 3, 'a length, a name and a value').map(([length, name, value]) => ({
        name: parse(name),
        value: parse(value),
        count: lengthIn(length),
      })),
    ),
};
