/** MATCH_RECOGNIZE. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type {
  AfterMatchSkip,
  MatchRecognize,
  RowPatternSyntax,
  TableSource,
} from '../ast/query.ts';
import { ExpressionGrammar } from './expressions.ts';
import type { Unspanned } from './grammar.ts';

type Bounds = Readonly<{ min: number; max: number | null }>;
type Part<Key extends 'measures' | 'subsets' | 'definitions'> = MatchRecognize[Key][number];

/** PERMUTE is written out, and six parts have 720 orders. */
const MAX_PERMUTED = 6;

function permutations<T>(items: readonly T[]): T[][] {
  if (items.length <= 1) return [[...items]];
  return items.flatMap((item, i) =>
    permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]),
  );
}

export abstract class RowPatternGrammar extends ExpressionGrammar {
  /** What stands in its parentheses. */
  protected matchClauses = this.RULE(
    'matchClauses',
    (input: TableSource): Unspanned<MatchRecognize> => ({
      kind: 'matchRecognize',
      input,
      partitionBy: this.partitionBy(),
      orderBy: this.orderBy(),
      measures: this.after('MEASURES', () => this.listOf(this.measure)) ?? [],
      allRows:
        this.acceptOneOf(['ONE ROW PER MATCH', 'ALL ROWS PER MATCH']) === 'ALL ROWS PER MATCH',
      afterMatch: this.after('AFTER MATCH SKIP', () => this.sub(this.skip)),
      pattern: this.following('PATTERN', () => this.inParentheses(() => this.sub(this.pattern))),
      within: this.after('WITHIN', () => this.sub(this.expression)),
      subsets: this.after('SUBSET', () => this.listOf(this.subset)) ?? [],
      definitions: this.after('DEFINE', () => this.listOf(this.definition)) ?? [],
    }),
  );

  private measure = this.RULE(
    'measure',
    (): Part<'measures'> =>
      this.spanned(() => {
        const scope = this.when(
          () => (this.at('RUNNING') || this.at('FINAL')) && this.peek(3) === '(',
          () => this.oneOf(['RUNNING', 'FINAL']),
        );
        const value = this.sub(this.expression);
        this.expect('AS');
        return { value, alias: this.sub(this.identifier), final: scope === 'FINAL' };
      }),
  );

  private skip = this.RULE(
    'skip',
    (): AfterMatchSkip =>
      this.spannedChoice([
        this.on('PAST LAST ROW', () => ({ kind: 'pastLastRow' })),
        this.on('TO NEXT ROW', () => ({ kind: 'nextRow' })),
        this.on('TO FIRST', () => ({ kind: 'first', variable: this.sub(this.identifier) })),
        this.on('TO LAST', () => ({ kind: 'last', variable: this.sub(this.identifier) })),
        this.on('TO', () => ({ kind: 'last', variable: this.sub(this.identifier) })),
      ]),
  );

  private subset = this.RULE(
    'subset',
    (): Part<'subsets'> =>
      this.spanned(() => {
        const name = this.sub(this.identifier);
        this.expect('=');
        return { name, variables: this.sub(this.nameList) };
      }),
  );

  private definition = this.RULE(
    'definition',
    (): Part<'definitions'> =>
      this.spanned(() => {
        const variable = this.sub(this.identifier);
        this.expect('AS');
        return { variable, condition: this.sub(this.expression) };
      }),
  );

  private pattern = this.RULE('pattern', (): RowPatternSyntax => {
    const start = this.start();
    const parts = this.nested(() => this.listOf(this.sequence, '|'));
    return parts.length === 1
      ? parts[0]
      : { kind: 'alternation', span: this.spanFrom(start), parts };
  });

  private sequence = this.RULE('sequence', (): RowPatternSyntax => {
    const start = this.start();
    const parts: RowPatternSyntax[] = [];
    this.AT_LEAST_ONE({
      DEF: () => parts.push(this.sub(this.repetition)),
      ERR_MSG: 'a pattern variable',
    });
    return parts.length === 1 ? parts[0] : { kind: 'sequence', span: this.spanFrom(start), parts };
  });

  private repetition = this.RULE('repetition', (): RowPatternSyntax => {
    const start = this.start();
    const part = this.OR<RowPatternSyntax>([
      this.refuse('^', 'anchors in a row pattern'),
      this.refuse('$', 'anchors in a row pattern'),
      this.refuse('{ -', 'exclusions in a row pattern'),
      this.on('PERMUTE (', () => this.permutation(start)),
      { ALT: () => this.inParentheses(() => this.sub(this.pattern)) },
      {
        ALT: () => this.spanned(() => ({ kind: 'variable', variable: this.sub(this.identifier) })),
      },
    ]);
    const bounds = this.OPTION({
      GATE: () => this.peek(2) !== '-',
      DEF: () => this.sub(this.bounds),
    });
    const greedy = !this.accept('?');
    return bounds ? { kind: 'repeat', span: this.spanFrom(start), part, ...bounds, greedy } : part;
  });

  private permutation(start: number): RowPatternSyntax {
    const items = this.listOf(this.pattern);
    this.expect(')');
    return this.checked(start, () => {
      if (items.length > MAX_PERMUTED)
        throw userError(`PERMUTE takes at most ${MAX_PERMUTED} parts.`);
      const span = this.spanFrom(start);
      const orders = permutations(items).map(
        (parts) => ({ kind: 'sequence', span, parts }) as const,
      );
      return { kind: 'alternation', span, parts: orders };
    });
  }

  private bounds = this.RULE(
    'bounds',
    (): Bounds =>
      this.OR<Bounds>([
        this.on('*', () => ({ min: 0, max: null })),
        this.on('+', () => ({ min: 1, max: null })),
        this.on('?', () => ({ min: 0, max: 1 })),
        this.on('{', () => this.countedBounds()),
      ]),
  );

  private countedBounds(): Bounds {
    const start = this.LA(0).startOffset;
    const min =
      this.when(
        () => !this.at(','),
        () => this.sub(this.count),
      ) ?? 0;
    const upper = this.after(
      ',',
      () =>
        this.when(
          () => !this.at('}'),
          () => this.sub(this.count),
        ) ?? null,
    );
    this.expect('}');
    const max = upper === undefined ? min : upper;
    return this.checked(start, () => {
      if (max === null || min <= max) return { min, max };
      throw userError(`A part cannot repeat at least ${min} and at most ${max} times.`);
    });
  }
}
