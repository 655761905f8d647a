/** Calls of the plain form `f(…)`, their arguments, and the clauses that may follow them. */
import type { Call, Expression, TableArgument } from '../ast/expression.ts';
import type { Path } from '../ast/node.ts';
import type { Query } from '../ast/query.ts';
import type { Rule, Unspanned } from './grammar.ts';
import { WindowGrammar } from './windows.ts';

/** `SELECT * FROM path`. */
export function wholeTable(path: Path): Query {
  const { span } = path;
  return {
    kind: 'select',
    span,
    hints: [],
    distinct: false,
    items: [{ span, value: { kind: 'star', span, qualifier: [] } }],
    from: { kind: 'table', span, path, hints: [] },
    windows: [],
  };
}

export abstract class CallGrammar extends WindowGrammar {
  protected abstract readonly subquery: Rule<Query>;

  /** What follows a function's name. */
  protected callOf = this.RULE('callOf', (path: Path): Call => {
    this.expect('(');
    const distinct = this.acceptOneOf(['DISTINCT', 'ALL']) === 'DISTINCT';
    const args =
      this.when(
        () => !this.at(')'),
        () => this.listOf(this.argument),
      ) ?? [];
    const treatment = this.nullTreatment();
    const orderBy = this.after('ORDER BY', () => this.listOf(this.orderItem));
    const ignoreNulls = this.nullTreatment() ?? treatment;
    this.expect(')');
    const call = this.ACTION((): Call => {
      const name = path.parts.join('.').toUpperCase();
      return { kind: 'call', span: path.span, name, args, path, distinct, orderBy, ignoreNulls };
    });
    return this.sub(this.callClauses, call);
  });

  protected callClauses = this.RULE('callClauses', (call: Call): Call => {
    const ignoreNulls = this.nullTreatment();
    const orderBy = this.after('WITHIN GROUP', () => this.inParentheses(() => this.orderBy()));
    const filter = this.when(
      () => this.peek() === 'FILTER' && this.peek(2) === '(',
      () => {
        this.expect('FILTER');
        return this.inParentheses(() => {
          this.expect('WHERE');
          return this.sub(this.expression);
        });
      },
    );
    const over = this.after('OVER', () => this.sub(this.windowSpec));
    return this.ACTION(() => ({
      ...call,
      span: this.spanFrom(call.span.start),
      ignoreNulls: ignoreNulls ?? call.ignoreNulls,
      orderBy: orderBy ?? call.orderBy,
      filter,
      over,
    }));
  });

  private nullTreatment(): boolean | undefined {
    const treatment = this.acceptOneOf(['IGNORE NULLS', 'RESPECT NULLS']);
    return treatment && treatment === 'IGNORE NULLS';
  }

  private argument = this.RULE('argument', (): Expression => {
    const start = this.start();
    const name = this.when(
      () => this.peek(2) === '=>',
      () => {
        const identifier = this.sub(this.identifier);
        this.expect('=>');
        return identifier;
      },
    );
    const value = this.sub(this.argumentValue);
    return name ? { kind: 'namedArgument', span: this.spanFrom(start), name, value } : value;
  });

  private argumentValue = this.RULE('argumentValue', (): Expression => {
    const start = this.start();
    const node = (parse: () => Unspanned<Expression>) => (): Expression =>
      this.spanned(parse, start);
    const refuseModel = this.refuse('MODEL', 'models').ALT;
    return this.OR<Expression>({
      DEF: [
        this.on(
          '*',
          node(() => ({ kind: 'star', qualifier: [] })),
        ),
        this.on('TABLE', () => this.sub(this.tableArgument, start, this.sub(this.namedTable))),
        this.on(
          'DESCRIPTOR (',
          node(() => ({ kind: 'descriptor', columns: this.listUntil(')', this.identifier) })),
        ),
        {
          GATE: () => this.peek() === 'DEFAULT' && (this.peek(2) === ',' || this.peek(2) === ')'),
          ALT: this.on(
            'DEFAULT',
            node(() => ({ kind: 'default' })),
          ).ALT,
        },
        {
          GATE: () => this.peek() === 'MODEL' && this.atName(2) && this.peek(3) === ',',
          ALT: refuseModel,
        },
        { ALT: () => this.valueOrPartitionedQuery(start) },
      ],
      ERR_MSG: 'an expression',
    });
  });

  private valueOrPartitionedQuery(start: number): Expression {
    const value = this.sub(this.expression);
    const query = value.kind === 'scalarQuery' ? value.query : undefined;
    const table = this.when(
      () => query !== undefined && this.at('PARTITION BY'),
      () => this.sub(this.tableArgument, start, query as Query),
    );
    return table ?? value;
  }

  private namedTable = this.RULE(
    'namedTable',
    (): Query =>
      this.OR({
        DEF: [
          { GATE: () => this.atSubquery(), ALT: () => this.sub(this.subquery) },
          { ALT: () => wholeTable(this.inParentheses(() => this.sub(this.path))) },
          { ALT: () => wholeTable(this.sub(this.path)) },
        ],
        ERR_MSG: 'a table',
      }),
  );

  /** A comma ends the argument, so several keys need parentheses. */
  private tableArgument = this.RULE(
    'tableArgument',
    (start: number, query: Query): TableArgument => {
      const keys =
        <T>(rule: Rule<T>) =>
        (): T[] =>
          this.when(
            () => this.at('('),
            () => this.inParentheses(() => this.listOf(rule)),
          ) ?? [this.sub(rule)];
      const partitionBy = this.after('PARTITION BY', keys(this.expression)) ?? [];
      const orderBy = this.after('ORDER BY', keys(this.orderItem)) ?? [];
      return { kind: 'tableArgument', span: this.spanFrom(start), query, partitionBy, orderBy };
    },
  );
}
