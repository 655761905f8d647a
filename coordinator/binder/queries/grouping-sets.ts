/** Multiplies out GROUP BY, with its ROLLUP, CUBE and GROUPING SETS, into plain lists of keys. */
import { type Span, userError } from '../../../core/errors/freshet-error.ts';
import type { Expression } from '../../sql/ast/expression.ts';
import type { GroupBy, GroupingElement } from '../../sql/ast/query.ts';

/** Positions in the list of distinct keys, in ascending order. */
export type GroupingSet = readonly number[];

/** Every row is aggregated once for each set. */
const MAX_SETS = 4096;

/** `numberOf` gives equal keys the same number. */
export function groupingSetsOf(
  { elements, distinct, span }: GroupBy,
  numberOf: (key: Expression) => number,
): GroupingSet[] {
  const setsOf = (element: GroupingElement): GroupingSet[] => {
    if (element.kind === 'keys') return [element.keys.map(numberOf)];
    if (element.kind === 'groupingSets') return element.elements.flatMap(setsOf);
    const parts = element.elements.map(({ keys }) => keys.map(numberOf));
    if (element.kind === 'cube') {
      return product(
        parts.map((part) => [part, []]),
        span,
      );
    }
    return [...parts.map((_, i) => parts.slice(0, parts.length - i).flat()), []];
  };
  const sets = product(elements.map(setsOf), span).map((set) =>
    [...new Set(set)].sort((a, b) => a - b),
  );
  if (!distinct) return sets;
  const repeats = repeatNumbers(sets);
  return sets.filter((_, i) => repeats[i] === 0);
}

function product(factors: readonly (readonly GroupingSet[])[], span: Span): GroupingSet[] {
  if (factors.reduce((count, factor) => count * factor.length, 1) > MAX_SETS) {
    throw userError(`GROUP BY makes more than ${MAX_SETS} grouping sets.`, {
      hint: 'List those that you need with GROUPING SETS.',
      span,
    });
  }
  return factors.reduce<GroupingSet[]>(
    (sets, factor) => sets.flatMap((set) => factor.map((more) => [...set, ...more])),
    [[]],
  );
}

/** For each set, how many earlier ones equal it. That is its GROUP_ID. */
export function repeatNumbers(sets: readonly GroupingSet[]): number[] {
  const seen = new Map<string, number>();
  return sets.map((set) => {
    const earlier = seen.get(set.join()) ?? 0;
    seen.set(set.join(), earlier + 1);
    return earlier;
  });
}
