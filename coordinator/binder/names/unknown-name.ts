import { type FreshetError, type Span, userError } from '../../../core/errors/freshet-error.ts';
import { didYouMean } from '../../../core/errors/nearest.ts';

const MAX_LISTED = 20;

/** `noun` is what was looked for, such as "column"; `where` follows it, such as " in orders". */
export function unknownName(
  noun: string,
  { name, span }: Readonly<{ name: string; span?: Span }>,
  known: readonly string[],
  where = '',
): FreshetError {
  return userError(`There is no ${noun} '${name}'${where}.`, {
    hint: hintFor(noun, name, [...new Set(known)]),
    span,
  });
}

function hintFor(noun: string, name: string, known: readonly string[]): string {
  const otherCase = known.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
  if (otherCase) return `Did you mean '${otherCase}'? Upper and lower case differ in names.`;
  if (known.length === 0) return `No ${noun} is in sight here.`;
  const listed = known.slice(0, MAX_LISTED).join(', ') + (known.length > MAX_LISTED ? ', ..' : '');
  return didYouMean(name, known) ?? `The choices are: ${listed}.`;
}

/** The one of `choices` that has the name. */
export function requireNamed<T extends Readonly<{ name: string }>>(
  noun: string,
  wanted: Readonly<{ name: string; span?: Span }>,
  choices: readonly T[],
  where = '',
): T {
  const found = choices.find(({ name }) => name === wanted.name);
  if (found) return found;
  const known = choices.map(({ name }) => name);
  throw unknownName(noun, wanted, known, where);
}
