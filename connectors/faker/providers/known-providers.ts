import { userError } from '../../../core/errors/freshet-error.ts';
import { nearest } from '../../../core/errors/nearest.ts';
import { EVERYDAY_PROVIDERS } from './everyday-providers.ts';
import { LIBRARY_PROVIDERS } from './library-providers.ts';
import { NESTING_PROVIDERS } from './nesting-providers.ts';
import { NUMBER_PROVIDERS } from './number-providers.ts';
import type { Provider } from './provider.ts';
import { STORY_PROVIDERS } from './story-providers.ts';
import { TEXT_PROVIDERS } from './text-providers.ts';
import { TIME_PROVIDERS } from './time-providers.ts';

const FAMILIES = [
  NESTING_PROVIDERS,
  NUMBER_PROVIDERS,
  TIME_PROVIDERS,
  TEXT_PROVIDERS,
  LIBRARY_PROVIDERS,
  EVERYDAY_PROVIDERS,
  STORY_PROVIDERS,
];

function looseName(name: string): string {
  return name.toLowerCase().replaceAll('_', '');
}

function namedProviders(): (readonly [string, Provider])[] {
  return FAMILIES.flatMap((family) => Object.entries(family)).flatMap(([names, provider]) =>
    names.split(' ').map((name) => [name, provider] as const),
  );
}

export function providerNames(): string[] {
  return namedProviders().map(([name]) => name);
}

let byLooseName: ReadonlyMap<string, Provider> | undefined;

function hintFor(name: string): string {
  const names = providerNames();
  const guess = nearest(name.replaceAll('_', ''), names);
  if (guess) return `Did you mean '${guess}'?`;
  const [family, method = family] = name.split('.').map(looseName);
  const related = [0, 1]
    .map((part) =>
      names.filter((known) => looseName(known.split('.')[part] ?? '') === [family, method][part]),
    )
    .find((found) => found.length > 0);
  if (related) return `The nearest are ${related.join(', ')}.`;
  return "For values of your own, write #{Options.option 'a','b'}.";
}

export function providerNamed(name: string): Provider {
  byLooseName ??= new Map(namedProviders().map(([own, found]) => [looseName(own), found]));
  // Java Faker also takes the names of its word lists, such as `harry_potter.spells`.
  const loose = looseName(name);
  for (const spelling of [loose, loose.replace(/s$/, ''), `${loose}s`]) {
    const provider = byLooseName.get(spelling);
    if (provider) return provider;
  }
  throw userError('There is no such expression.', { hint: hintFor(name) });
}
