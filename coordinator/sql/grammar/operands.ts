/** What stands between operators: literals, names, calls, constructors, CASE and subqueries. */
import type { Case, Expression } from '../ast/expression.ts';
import type { Path } from '../ast/node.ts';
import { countsMonths } from '../interval-literals.ts';
import { refuseVastTree } from '../written-out.ts';
import type { Unspanned } from './grammar.ts';
import { JSON_FORMS } from './json-calls.ts';
import { callAt } from './literals.ts';
import { NILADIC_FUNCTIONS, SPECIAL_FORMS, SpecialFormGrammar } from './special-forms.ts';

export abstract class OperandGrammar extends SpecialFormGrammar {
  protected operand = this.RULE('operand', (): Expression => {
    const start = this.start();
    const countLink = this.chainCounter('subscripts and fields');
    let value = this.nested(() => this.sub(this.primary));
    this.MANY(() => {
      const row = value;
      value = this.spanned<Expression>(
        () =>
          this.OR<Unspanned<Expression>>([
            this.on('.', () => ({ kind: 'field', row, field: this.sub(this.identifier) })),
            this.on('[', () => {
              const index = this.sub(this.expression);
              this.expect(']');
              return { kind: 'call', name: 'ITEM', args: [row, index] };
            }),
          ]),
        start,
      );
      countLink();
    });
    return value;
  });

  private primary = this.RULE('primary', (): Expression => {
    const start = this.start();
    const node = (parse: () => Unspanned<Expression>) => (): Expression =>
      this.spanned(parse, start);
    const construct = (name: string, closer: string): (() => Expression) =>
      node(() => ({ kind: 'call', name, args: this.listUntil(closer, this.expression) }));
    const calls = (names: readonly string[]) => (): boolean =>
      this.peek(2) === '(' && names.includes(this.peek());
    return this.OR<Expression>({
      DEF: [
        ...this.literalAlternatives(),
        { GATE: calls(['CAST', 'TRY_CAST']), ALT: () => this.sub(this.cast) },
        { GATE: calls(SPECIAL_FORMS), ALT: () => this.sub(this.specialForm) },
        { GATE: calls(JSON_FORMS), ALT: () => this.sub(this.jsonCall) },
        { GATE: calls(['LEFT', 'RIGHT']), ALT: () => this.reservedCall() },
        { GATE: () => NILADIC_FUNCTIONS.includes(this.peek()), ALT: () => this.niladicCall() },
        { ALT: () => this.sub(this.caseExpression) },
        { ALT: () => this.sub(this.jdbcEscape) },
        this.on(
          'EXISTS',
          node(() => ({ kind: 'exists', query: this.sub(this.subquery) })),
        ),
        this.on('ARRAY [', construct('ARRAY', ']')),
        this.on(
          'ARRAY',
          node(() => ({ kind: 'arrayQuery', query: this.sub(this.subquery) })),
        ),
        this.on('MAP [', construct('MAP', ']')),
        this.on('ROW (', construct('ROW', ')')),
        this.refuse('MULTISET [', 'MULTISET[…]', 'Use ARRAY[…], or COLLECT in a query.'),
        this.refuse('?', 'parameters', 'Write the value in the statement.'),
        {
          GATE: () => this.atSubquery(),
          ALT: node(() => ({ kind: 'scalarQuery', query: this.sub(this.subquery) })),
        },
        { ALT: () => this.sub(this.parenthesized) },
        { ALT: () => this.sub(this.nameOrCall) },
      ],
      ERR_MSG: 'an expression',
    });
  });

  private reservedCall(): Expression {
    const path = this.spanned<Path>(() => ({ parts: [this.oneOf(['LEFT', 'RIGHT'])] }));
    return this.sub(this.callOf, path);
  }

  private niladicCall(): Expression {
    return this.spanned(() => ({
      kind: 'call',
      word: this.LA(1).image,
      name: this.oneOf(NILADIC_FUNCTIONS),
      args: this.after('(', () => this.listUntil(')', this.expression)) ?? [],
    }));
  }

  private nameOrCall = this.RULE('nameOrCall', (): Expression => {
    const start = this.start();
    const path = this.sub(this.path);
    return this.OR<Expression>([
      { ALT: () => this.sub(this.callOf, path) },
      this.on('. *', () => ({ kind: 'star', span: this.spanFrom(start), qualifier: path.parts })),
      { ALT: () => ({ kind: 'reference', ...path }) },
    ]);
  });

  /** `(a)`, the row `(a, b)`, or the interval `(later - earlier) DAY`. */
  private parenthesized = this.RULE('parenthesized', (): Expression => {
    const start = this.start();
    const values = this.inParentheses(() => this.listOf(this.expression));
    const value = values.length === 1 ? values[0] : callAt(this.spanFrom(start), 'ROW', values);
    const operands = value.kind === 'call' && value.name === '-' ? value.args : [];
    const difference = this.when(
      () => operands.length === 2 && this.atIntervalUnit(),
      () => {
        const unit = countsMonths(this.sub(this.intervalQualifier).from) ? 'MONTH' : 'SECOND';
        return callAt(this.spanFrom(start), 'INTERVAL BETWEEN', [
          this.wordLiteral(unit),
          ...operands,
        ]);
      },
    );
    return difference ?? value;
  });

  private caseExpression = this.RULE(
    'caseExpression',
    (): Case =>
      this.spanned(() => {
        this.expect('CASE');
        const subject = this.when(
          () => !this.at('WHEN'),
          () => this.sub(this.expression),
        );
        const branches: Case['branches'][number][] = [];
        const branch = (): void => {
          const when = this.sub(this.caseCondition, subject);
          this.expect('THEN');
          branches.push({ when, result: this.sub(this.expression) });
        };
        this.following('WHEN', branch);
        this.MANY({ GATE: () => this.at('WHEN'), DEF: () => this.following('WHEN', branch) });
        const otherwise = this.after('ELSE', () => this.sub(this.expression));
        this.expect('END');
        if (subject) refuseVastTree(branches, subject.span);
        return { kind: 'case', branches, otherwise };
      }),
  );

  private caseCondition = this.RULE('caseCondition', (subject?: Expression): Expression => {
    const start = this.start();
    const first = this.sub(this.expression);
    const others = this.when(
      () => subject !== undefined && this.at(','),
      () => this.following(',', () => this.listOf(this.expression)),
    );
    if (!subject) return first;
    const tests = [first, ...(others ?? [])].map((value) =>
      callAt(value.span, '=', [subject, value]),
    );
    return tests.length === 1 ? tests[0] : callAt(this.spanFrom(start), 'OR', tests);
  });
}
