import { option } from '../core/options/option.ts';

/** An option that is a regular expression, which must match the whole of a text. */
export const wholeMatch = option.kind('a regular expression', (text) => {
  const ignoresCase = text.startsWith('(?i)');
  try {
    return new RegExp(`^(?:${ignoresCase ? text.slice(4) : text})$`, ignoresCase ? 'i' : '');
  } catch {
    return undefined;
  }
});
