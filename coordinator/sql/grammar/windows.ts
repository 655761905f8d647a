/** ORDER BY, and the windows of OVER. */
import type {
  Expression,
  FrameEdge,
  OrderItem,
  WindowFrame,
  WindowSpec,
} from '../ast/expression.ts';
import type { Rule } from './grammar.ts';
import { LiteralGrammar } from './literals.ts';

export abstract class WindowGrammar extends LiteralGrammar {
  protected abstract readonly expression: Rule<Expression>;

  protected orderItem = this.RULE(
    'orderItem',
    (): OrderItem =>
      this.spanned(() => ({
        value: this.sub(this.expression),
        descending: this.acceptOneOf(['ASC', 'DESC']) === 'DESC',
        nullsFirst: this.after('NULLS', () => this.oneOf(['FIRST', 'LAST']) === 'FIRST'),
      })),
  );

  protected orderBy(): OrderItem[] {
    return this.after('ORDER BY', () => this.listOf(this.orderItem)) ?? [];
  }

  protected partitionBy(): Expression[] {
    return this.after('PARTITION BY', () => this.listOf(this.expression)) ?? [];
  }

  protected windowSpec = this.RULE(
    'windowSpec',
    (): WindowSpec =>
      this.spanned(() =>
        this.OR([
          { ALT: () => ({ base: this.sub(this.identifier), partitionBy: [], orderBy: [] }) },
          { ALT: () => this.inParentheses(() => this.windowClauses()) },
        ]),
      ),
  );

  private windowClauses(): Omit<WindowSpec, 'span'> {
    const atFrame = (): boolean => this.at('ROWS') || this.at('RANGE');
    const clauses = {
      base: this.when(
        () => this.atName() && !atFrame(),
        () => this.sub(this.identifier),
      ),
      partitionBy: this.partitionBy(),
      orderBy: this.orderBy(),
      frame: this.when(atFrame, () => this.sub(this.frame)),
    };
    this.refuseIfAt('GROUPS', 'GROUPS frames', 'Use ROWS or RANGE.');
    this.accept('EXCLUDE NO OTHERS');
    this.refuseIfAt('EXCLUDE', 'EXCLUDE in a window frame');
    return clauses;
  }

  private frame = this.RULE(
    'frame',
    (): WindowFrame =>
      this.spanned(() => {
        const unit = this.oneOf(['ROWS', 'RANGE']) === 'ROWS' ? 'rows' : 'range';
        const between = this.accept('BETWEEN');
        const start = this.sub(this.frameEdge);
        const end = this.when(
          () => between,
          () => {
            this.expect('AND');
            return this.sub(this.frameEdge);
          },
        );
        return { unit, start, end: end ?? { kind: 'current', span: start.span } };
      }),
  );

  private frameEdge = this.RULE('frameEdge', (): FrameEdge => {
    const direction = (): 'preceding' | 'following' =>
      this.oneOf(['PRECEDING', 'FOLLOWING']) === 'PRECEDING' ? 'preceding' : 'following';
    return this.spannedChoice([
      this.on('CURRENT ROW', () => ({ kind: 'current' })),
      this.on('UNBOUNDED', () => ({ kind: direction() })),
      { ALT: () => ({ offset: this.sub(this.expression), kind: direction() }) },
    ]);
  });
}
