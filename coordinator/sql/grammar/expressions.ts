/** Operators, by precedence climbing. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { ComparisonOperator, Expression } from '../ast/expression.ts';
import { Numeral } from '../tokens.ts';
import type { Unspanned } from './grammar.ts';
import { callAt } from './literals.ts';
import { OperandGrammar } from './operands.ts';
import { Precedence, precedenceOf } from './precedence.ts';

const COMPARISONS = ['=', '<>', '!=', '<', '<=', '>', '>='] as const;
const ARITHMETIC = ['+', '-', '*', '/', '%', '||'];
const QUANTIFIERS = ['SOME', 'ANY', 'ALL'];
const JSON_KINDS = ['VALUE', 'OBJECT', 'ARRAY', 'SCALAR'];

type Bare = Unspanned<Expression>;

function call(name: string, ...args: Expression[]): Bare {
  return { kind: 'call', name, args };
}

export abstract class ExpressionGrammar extends OperandGrammar {
  protected expression = this.RULE(
    'expression',
    (): Expression => this.sub(this.operation, Precedence.none),
  );

  private nextPrecedence(): number {
    return precedenceOf(this.peek(), this.peek(2), this.peek(3));
  }

  protected operation = this.RULE('operation', (tighterThan: number): Expression => {
    const start = this.start();
    const countLink = this.chainCounter('operators');
    let left = this.sub(this.prefixed);
    this.MANY({
      GATE: () => this.nextPrecedence() > tighterThan,
      DEF: () => {
        left = this.spanned<Expression>(() => this.sub(this.infix, left, start), start);
        countLink();
      },
    });
    return left;
  });

  private prefixed = this.RULE('prefixed', (): Expression => {
    const start = this.start();
    const prefix = (name: string, tighterThan: number) => (): Expression => {
      const value = this.nested(() => this.sub(this.operation, tighterThan));
      return callAt(this.spanFrom(start), name, [value]);
    };
    return this.OR<Expression>({
      DEF: [
        {
          GATE: () => this.LA(2).tokenType === Numeral,
          ALT: () => this.numberLiteral(start, this.oneOf(['-', '+']) === '-' ? '-' : ''),
        },
        this.on('-', prefix('-', Precedence.product)),
        this.on('+', prefix('+', Precedence.product)),
        this.on('NOT', prefix('NOT', Precedence.not)),
        { ALT: () => this.sub(this.operand) },
      ],
      ERR_MSG: 'an expression',
    });
  });

  private infix = this.RULE('infix', (left: Expression, start: number): Bare => {
    const precedence = this.nextPrecedence();
    const right = (): Expression => this.sub(this.operation, precedence);
    return this.OR<Bare>([
      { ALT: () => call(this.oneOf(ARITHMETIC), left, right()) },
      { ALT: () => this.sub(this.comparison, left) },
      this.on('AND', () => this.junction('AND', left, this.conjunct)),
      this.on('OR', () => this.junction('OR', left, this.disjunct)),
      this.on('IS', () => this.sub(this.isTest, left, start)),
      this.on('OVERLAPS', () => this.overlaps(start, left, right())),
      this.on('NOT', () => this.negated(start, this.sub(this.membership, left))),
      { ALT: () => this.sub(this.membership, left) },
    ]);
  });

  private conjunct = this.RULE(
    'conjunct',
    (): Expression => this.sub(this.operation, Precedence.and),
  );
  private disjunct = this.RULE(
    'disjunct',
    (): Expression => this.sub(this.operation, Precedence.or),
  );

  /** One flat call, so that thousands of conditions make no deep tree. */
  private junction(name: string, left: Expression, term: typeof this.conjunct): Bare {
    return { kind: 'call', name, args: [left, ...this.listOf(term, name)] };
  }

  private negated(start: number, test: Bare): Bare {
    return call(
      'NOT',
      this.spanned<Expression>(() => test, start),
    );
  }

  private overlaps(start: number, ...periods: Expression[]): Bare {
    const endsOf = (period: Expression): readonly Expression[] => {
      if (period.kind === 'call' && period.args.length === 2) {
        if (period.name === 'ROW' || period.name === 'PERIOD') return period.args;
      }
      throw userError('OVERLAPS compares two periods.', {
        hint: 'Write (start, end) OVERLAPS (start, end); an end may be an interval.',
      });
    };
    return this.checked(start, () => call('OVERLAPS', ...periods.flatMap(endsOf)));
  }

  private comparison = this.RULE('comparison', (value: Expression): Bare => {
    const written = this.oneOf(COMPARISONS);
    const operator = written === '!=' ? '<>' : written;
    return this.OR<Bare>({
      DEF: [
        {
          GATE: () => QUANTIFIERS.includes(this.peek()) && this.peek(2) === '(',
          ALT: () => this.sub(this.quantified, value, operator),
        },
        { ALT: () => call(operator, value, this.sub(this.operation, Precedence.comparison)) },
      ],
      ERR_MSG: 'an expression',
    });
  });

  private quantified = this.RULE(
    'quantified',
    (value: Expression, operator: ComparisonOperator): Bare => {
      const quantifier = this.oneOf(QUANTIFIERS) === 'ALL' ? 'ALL' : 'SOME';
      const overList = (): Bare => {
        const items = this.inParentheses(() => this.listOf(this.expression));
        const args = items.map((item) => callAt(item.span, operator, [value, item]));
        return args.length === 1
          ? args[0]
          : { kind: 'call', name: quantifier === 'ALL' ? 'AND' : 'OR', args };
      };
      return this.OR<Bare>([
        {
          GATE: () => this.atSubquery(),
          ALT: () => ({
            kind: 'quantified',
            value,
            operator,
            quantifier,
            query: this.sub(this.subquery),
          }),
        },
        { ALT: overList },
      ]);
    },
  );

  private isTest = this.RULE('isTest', (value: Expression, start: number): Bare => {
    const is = this.accept('NOT') ? 'IS NOT' : 'IS';
    return this.OR<Bare>([
      this.on('NULL', () => call(`${is} NULL`, value)),
      this.on('UNKNOWN', () => call(`${is} NULL`, value)),
      this.on('TRUE', () => call(`${is} TRUE`, value)),
      this.on('FALSE', () => call(`${is} FALSE`, value)),
      this.on('DISTINCT FROM', () =>
        call(`${is} DISTINCT FROM`, value, this.sub(this.operation, Precedence.comparison)),
      ),
      this.on('JSON', () => {
        const test = call(
          'IS_JSON',
          value,
          this.wordLiteral(this.acceptOneOf(JSON_KINDS) ?? 'VALUE'),
        );
        return is === 'IS' ? test : this.negated(start, test);
      }),
    ]);
  });

  private membership = this.RULE('membership', (value: Expression): Bare => {
    const side = (): Expression => this.sub(this.operation, Precedence.membership);
    const pattern = (name: string) => (): Bare =>
      call(name, value, side(), ...(this.after('ESCAPE', () => [side()]) ?? []));
    return this.OR<Bare>([
      this.on('IN', () => this.sub(this.inTest, value)),
      this.on('BETWEEN', () => {
        const isSymmetric = this.acceptOneOf(['SYMMETRIC', 'ASYMMETRIC']) === 'SYMMETRIC';
        const low = side();
        this.expect('AND');
        return call(isSymmetric ? 'BETWEEN SYMMETRIC' : 'BETWEEN', value, low, side());
      }),
      this.on('LIKE', pattern('LIKE')),
      this.on('SIMILAR TO', pattern('SIMILAR TO')),
      this.refuse('ILIKE', 'ILIKE', 'Write LOWER(text) LIKE a pattern in lower case.'),
    ]);
  });

  private inTest = this.RULE(
    'inTest',
    (value: Expression): Bare =>
      this.OR<Bare>({
        DEF: [
          {
            GATE: () => this.atSubquery(),
            ALT: () => ({ kind: 'inQuery', value, query: this.sub(this.subquery) }),
          },
          {
            ALT: () => {
              const items = this.inParentheses(() => this.listOf(this.expression));
              return { kind: 'call', name: 'IN', args: [value, ...items] };
            },
          },
        ],
        ERR_MSG: 'a list or a query in parentheses',
      }),
  );
}
