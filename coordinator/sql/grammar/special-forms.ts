/** Functions with keywords among their arguments. `Call` lists what each becomes. */
import type { Call, Expression } from '../ast/expression.ts';
import type { Rule, Unspanned } from './grammar.ts';
import { JsonCallGrammar } from './json-calls.ts';
import { callAt } from './literals.ts';
import { Precedence } from './precedence.ts';

export const SPECIAL_FORMS = [
  'EXTRACT',
  'FLOOR',
  'CEIL',
  'CEILING',
  'TIMESTAMPADD',
  'TIMESTAMPDIFF',
  'TRIM',
  'SUBSTRING',
  'OVERLAY',
  'POSITION',
];

/** Called without parentheses. */
export const NILADIC_FUNCTIONS = [
  'CURRENT_DATE',
  'CURRENT_TIME',
  'CURRENT_TIMESTAMP',
  'LOCALTIME',
  'LOCALTIMESTAMP',
];

const TIME_UNITS =
  `MILLENNIUM CENTURY DECADE YEAR ISOYEAR QUARTER MONTH WEEK DAY DOY DOW ISODOW HOUR
  MINUTE SECOND MILLISECOND MICROSECOND NANOSECOND EPOCH`.split(/\s+/);

const UNIT_SPELLINGS = new Map([
  ...TIME_UNITS.flatMap((unit) =>
    [unit, `${unit}S`, `SQL_TSI_${unit}`].map((spelling) => [spelling, unit] as const),
  ),
  ['DAYOFWEEK', 'DOW'],
  ['DAYOFYEAR', 'DOY'],
  ['FRAC_SECOND', 'MICROSECOND'],
  ['SQL_TSI_FRAC_SECOND', 'MICROSECOND'],
]);

const JDBC_NAMES = new Map([
  ['UCASE', 'UPPER'],
  ['LCASE', 'LOWER'],
  ['LENGTH', 'CHAR_LENGTH'],
  ['CURDATE', 'CURRENT_DATE'],
  ['CURTIME', 'LOCALTIME'],
]);

type Form = Pick<Call, 'name' | 'args'>;

export abstract class SpecialFormGrammar extends JsonCallGrammar {
  protected abstract readonly operation: Rule<Expression, [tighterThan: number]>;

  protected specialForm = this.RULE('specialForm', (): Call => {
    const start = this.start();
    const form = (name: string, args: () => Expression[]): ReturnType<typeof this.on<Form>> =>
      this.on(`${name} (`, () => ({ name, args: args() }));
    const { name, args } = this.OR<Form>([
      form('EXTRACT', () => [this.sub(this.timeUnit), this.valueAfter('FROM')]),
      this.on('FLOOR (', () => this.rounding('FLOOR')),
      this.on('CEIL (', () => this.rounding('CEIL')),
      this.on('CEILING (', () => this.rounding('CEIL')),
      form('TIMESTAMPADD', () => this.unitAndTwoValues()),
      form('TIMESTAMPDIFF', () => this.unitAndTwoValues()),
      form('TRIM', () => this.trimArguments()),
      form('SUBSTRING', () => [this.sub(this.expression), ...this.range()]),
      form('OVERLAY', () => [
        this.sub(this.expression),
        this.valueAfter('PLACING', ','),
        ...this.range(),
      ]),
      form('POSITION', () => [
        this.sub(this.operation, Precedence.membership),
        this.valueAfter('IN', ','),
        ...this.optionalValueAfter('FROM', ','),
      ]),
    ]);
    this.expect(')');
    return callAt(this.spanFrom(start), name, args);
  });

  private valueAfter(...separators: string[]): Expression {
    this.oneOf(separators);
    return this.sub(this.expression);
  }

  private optionalValueAfter(...separators: string[]): Expression[] {
    const isPresent = (): boolean => separators.some((separator) => this.at(separator));
    return this.when(isPresent, () => [this.valueAfter(...separators)]) ?? [];
  }

  private range(): Expression[] {
    return [this.valueAfter('FROM', ','), ...this.optionalValueAfter('FOR', ',')];
  }

  private timeUnit = this.RULE('timeUnit', (): Expression => {
    const spelling = this.oneOf([...UNIT_SPELLINGS.keys()], 'a unit, such as DAY, HOUR or SECOND');
    return this.wordLiteral(UNIT_SPELLINGS.get(spelling) ?? spelling);
  });

  private unitAndTwoValues(): Expression[] {
    return [this.sub(this.timeUnit), this.valueAfter(','), this.valueAfter(',')];
  }

  private rounding(name: string): Form {
    const value = this.sub(this.expression);
    const unit = this.after('TO', () => this.sub(this.timeUnit));
    return unit ? { name: `${name} TO`, args: [value, unit] } : { name, args: [value] };
  }

  private trimArguments(): Expression[] {
    const side = this.wordLiteral(this.acceptOneOf(['BOTH', 'LEADING', 'TRAILING']) ?? 'BOTH');
    const blank = this.wordLiteral(' ');
    const first = this.when(
      () => !this.at('FROM'),
      () => this.sub(this.expression),
    );
    const operands = [...(first ? [first] : []), ...this.optionalValueAfter('FROM')];
    return operands.length === 2 ? [side, ...operands] : [side, blank, ...operands];
  }

  protected cast = this.RULE(
    'cast',
    (): Expression =>
      this.spanned(() => {
        const isTry = this.oneOf(['CAST', 'TRY_CAST']) === 'TRY_CAST';
        return this.inParentheses((): Unspanned<Expression> => {
          const value = this.sub(this.expression);
          this.expect('AS');
          return { kind: 'cast', value, target: this.sub(this.typeSpec), isTry };
        });
      }),
  );

  /** `{d '…'}`, `{t '…'}`, `{ts '…'}` and `{fn f(…)}`, as tools send them through JDBC. */
  protected jdbcEscape = this.RULE('jdbcEscape', (): Expression => {
    const start = this.start();
    this.expect('{');
    const value = this.OR<Expression>([
      this.on('D', () => this.temporalLiteral(start, 'DATE')),
      this.on('T', () => this.temporalLiteral(start, 'TIME')),
      this.on('TS', () => this.temporalLiteral(start, 'TIMESTAMP')),
      this.on('FN', () => this.sub(this.expression)),
    ]);
    this.expect('}');
    const name = value.kind === 'call' ? JDBC_NAMES.get(value.name) : undefined;
    return name && value.kind === 'call' ? callAt(value.span, name, value.args) : value;
  });
}
