/** How tightly operators bind, loosest first. As in Flink, `||` binds as tightly as `*`. */
export const Precedence = {
  none: 0,
  or: 1,
  and: 2,
  not: 3,
  is: 4,
  comparison: 5,
  membership: 6,
  sum: 7,
  product: 8,
} as const;

function all(words: string, precedence: number): (readonly [string, number])[] {
  return words.split(' ').map((word) => [word, precedence]);
}

const BY_FIRST_WORD = new Map([
  ...all('OR', Precedence.or),
  ...all('AND', Precedence.and),
  ...all('IS', Precedence.is),
  ...all('= <> != < <= > >= OVERLAPS', Precedence.comparison),
  ...all('IN BETWEEN LIKE ILIKE SIMILAR', Precedence.membership),
  ...all('+ -', Precedence.sum),
  ...all('* / % ||', Precedence.product),
]);

/** The precedence of the operator that these words open, or `none`. */
export function precedenceOf(first: string, second: string, third: string): number {
  if (first === 'IS' && (second === 'NOT' ? third : second) === 'DISTINCT') {
    return Precedence.comparison;
  }
  if (first !== 'NOT') return BY_FIRST_WORD.get(first) ?? Precedence.none;
  const negatable = BY_FIRST_WORD.get(second) === Precedence.membership;
  return negatable ? Precedence.membership : Precedence.none;
}
