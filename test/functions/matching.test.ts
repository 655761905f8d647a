/** The matchers that work on bytes, against the runtime's regular expressions. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileJavaRegex } from '../../core/functions/regex/java-regex.ts';
import { compileLike } from '../../core/functions/regex/like.ts';
import { textOf } from '../../core/functions/text/utf8.ts';

const joined = (units, maxLength) =>
  fc.array(fc.constantFrom(...units), { maxLength }).map((parts) => parts.join(''));

/** Other values lie on both sides, as in a column. */
function rangeOf(text) {
  const data = Buffer.from(`ab${text}ba`);
  return { data, start: 2, end: data.length - 2 };
}

test('LIKE agrees with the equivalent regular expression', () => {
  const property = fc.property(
    joined(Array.from('ab%_é😀'), 6),
    joined(Array.from('abé😀\n'), 6),
    (pattern, text) => {
      const regExp = new RegExp(`^${pattern.replaceAll('_', '.').replaceAll('%', '.*')}$`, 'su');
      expect(compileLike(pattern, '')(rangeOf(text))).toBe(regExp.test(text));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('a regular expression finds the same groups once it is compiled to code', () => {
  const piece = joined(
    ['a', 'b', 'é', '.', 'a*', 'b+?', 'é?', '[^a]*', '\\w{1,2}', '^', '$', '(a?)', '|'],
    3,
  );
  const pattern = fc.tuple(piece, piece, piece).map(([a, b, c]) => `${a}(${b})${c}`);
  const texts = fc.array(joined(Array.from('aaabbb é\n'), 6), { minLength: 100, maxLength: 100 });
  const property = fc.property(pattern, texts, (source, samples) => {
    const regex = compileJavaRegex(source);
    for (const group of [0, 1]) {
      const found = samples.map((text) => regex.extract(rangeOf(text), group));
      expect(found.map((part) => (part?.data ? textOf(part) : part))).toEqual(
        samples.map((text) => regex.first(text)?.[group] ?? null),
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
