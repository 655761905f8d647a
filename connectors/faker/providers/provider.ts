/** A provider is what stands behind one name in an expression, such as `Name.firstName`. */
import type { Faker } from '@faker-js/faker';
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Random } from '../../generated/random.ts';

export const OPENER = '#{';

export type Drawn = string | number | bigint | boolean;

export interface Surroundings {
  readonly random: Random;
  readonly now: () => number;
  /** It draws from `random`. Only for a source that has `usesLibrary`. */
  readonly library: () => Faker;
}

/** Describes a stream of random values. Making one loads nothing. */
export interface ValueSource {
  /** What its numbers are, if not plain ones: milliseconds since 1970, or Java's doubles. */
  readonly numbers?: 'instants' | 'doubles';
  /** All its values, if they are few and equally likely. Columns of those are made much faster. */
  readonly choices?: readonly string[];
  /** Set if its text is a JSON object: how many values that holds, at any depth. */
  readonly jsonValues?: number;
  readonly usesLibrary?: boolean;
  open(surroundings: Surroundings): () => Drawn;
}

/** Reads an argument that may be an expression. */
export type Parse = (text: string) => ValueSource;
/** It throws for arguments that make no sense. */
export type Provider = (args: readonly string[], parse: Parse) => ValueSource;
/** By name. Other names for a provider follow its first, after spaces. */
export type Providers = Readonly<Record<string, Provider>>;

export function oneOf(choices: readonly string[]): ValueSource {
  return {
    choices,
    open:
      ({ random }) =>
      () =>
        random.pick(choices),
  };
}

export function drawing(draw: (random: Random) => Drawn): ValueSource {
  return {
    open:
      ({ random }) =>
      () =>
        draw(random),
  };
}

export function fromLibrary(draw: (library: Faker) => Drawn): ValueSource {
  return {
    usesLibrary: true,
    open(surroundings) {
      const library = surroundings.library();
      return () => draw(library);
    },
  };
}

/** `usage` shows the arguments that are taken, and `counts` says how many there may be. */
export function expectArguments(args: readonly string[], usage: string, ...counts: number[]): void {
  if (!counts.includes(args.length)) throw userError(`It takes ${usage}.`);
}

export function plain(source: () => ValueSource): Provider {
  return (args) => {
    expectArguments(args, 'no arguments', 0);
    return source();
  };
}

/** One of some texts, which `|` separates. */
export function listed(texts: string): Provider {
  return plain(() => oneOf(texts.trim().split(/\s*\|\s*/)));
}

export function numberIn(text: string): number {
  if (text.trim() !== '' && Number.isFinite(+text)) return +text;
  throw userError(`'${text}' is not a number.`);
}

export const MAX_COUNT = 100_000;

/** Of digits, characters or words. */
export function countIn(text: string): number {
  const count = numberIn(text);
  if (Number.isInteger(count) && count >= 0 && count <= MAX_COUNT) return count;
  throw userError(`'${text}' is not a count from 0 to ${MAX_COUNT}.`);
}

export function textOf(random: Random, alphabet: string, length: number): string {
  let text = '';
  for (let i = 0; i < length; i++) text += random.pick(alphabet);
  return text;
}
