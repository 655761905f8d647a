import { formatDouble } from '../../../core/values/floating-text.ts';
import type { ValueSource } from './provider.ts';
import { formatted } from './time-providers.ts';

/** The values as Java would print them. */
export function asText(source: ValueSource): ValueSource {
  if (source.choices) return source;
  if (source.numbers === 'instants') return formatted(source, 'yyyy-MM-dd HH:mm:ss.SSS');
  const show = source.numbers === 'doubles' ? formatDouble : String;
  return {
    usesLibrary: source.usesLibrary,
    open(surroundings) {
      const draw = source.open(surroundings);
      return () => show(draw() as number);
    },
  };
}
