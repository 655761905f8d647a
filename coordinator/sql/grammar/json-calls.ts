/** The JSON functions, whose clauses become arguments in fixed places (see `Call`). */
import { NULL, STRING } from '../../../core/types/data-type.ts';
import type { Call, Expression } from '../ast/expression.ts';
import { constant } from '../literals.ts';
import { CallGrammar } from './calls.ts';
import type { Rule } from './grammar.ts';
import { callAt, literalAt } from './literals.ts';

export const JSON_FORMS = [
  'JSON_EXISTS',
  'JSON_VALUE',
  'JSON_QUERY',
  'JSON_OBJECT',
  'JSON_ARRAY',
  'JSON_OBJECTAGG',
  'JSON_ARRAYAGG',
];

type Behaviour = Readonly<{ event: 'EMPTY' | 'ERROR'; action: string; value?: Expression }>;
type Form = Pick<Call, 'name' | 'args' | 'orderBy'>;

export abstract class JsonCallGrammar extends CallGrammar {
  protected jsonCall = this.RULE('jsonCall', (): Call => {
    const start = this.start();
    const form = this.OR<Form>([
      this.on('JSON_EXISTS (', () => ({ name: 'JSON_EXISTS', args: this.existsArguments() })),
      this.on('JSON_VALUE (', () => ({ name: 'JSON_VALUE', args: this.valueArguments() })),
      this.on('JSON_QUERY (', () => ({ name: 'JSON_QUERY', args: this.queryArguments() })),
      this.on('JSON_OBJECT (', () => this.construction('JSON_OBJECT', this.jsonMember, 'NULL')),
      this.on('JSON_ARRAY (', () => this.construction('JSON_ARRAY', this.jsonElement, 'ABSENT')),
      this.on('JSON_OBJECTAGG (', () =>
        this.aggregation('JSON_OBJECTAGG', this.jsonMember, 'NULL'),
      ),
      this.on('JSON_ARRAYAGG (', () =>
        this.aggregation('JSON_ARRAYAGG', this.jsonElement, 'ABSENT'),
      ),
    ]);
    this.expect(')');
    return this.sub(this.callClauses, { kind: 'call', span: this.spanFrom(start), ...form });
  });

  private documentAndPath(): Expression[] {
    const document = this.sub(this.expression);
    this.expect(',');
    return [document, this.sub(this.expression)];
  }

  private returning(): Expression {
    const start = this.start();
    const type = this.after('RETURNING', () => this.sub(this.dataType)) ?? STRING;
    return literalAt(this.spanFrom(start), constant(null, type));
  }

  /** The ON EMPTY clause and the ON ERROR clause, in whichever order they were written. */
  private behaviours(actions: readonly string[]): Behaviour[] {
    const clause = (): Behaviour | undefined =>
      this.when(
        () => actions.some((action) => this.at(action)),
        () => {
          const action = this.oneOf(actions);
          const value = this.when(
            () => action === 'DEFAULT',
            () => this.sub(this.expression),
          );
          this.expect('ON');
          return { action, value, event: this.oneOf(['EMPTY', 'ERROR']) };
        },
      );
    const clauses = [clause(), clause()];
    return (['EMPTY', 'ERROR'] as const).map(
      (event) => clauses.findLast((each) => each?.event === event) ?? { event, action: 'NULL' },
    );
  }

  private existsArguments(): Expression[] {
    const operands = this.documentAndPath();
    const onError = this.acceptOneOf(['TRUE', 'FALSE', 'UNKNOWN', 'ERROR']);
    this.when(
      () => onError !== undefined,
      () => this.expect('ON ERROR'),
    );
    return [...operands, this.wordLiteral(onError ?? 'FALSE')];
  }

  private valueArguments(): Expression[] {
    const operands = [...this.documentAndPath(), this.returning()];
    const fallbacks = this.behaviours(['NULL', 'ERROR', 'DEFAULT']).flatMap(({ action, value }) => [
      this.wordLiteral(action),
      value ?? literalAt(this.spanFrom(this.start()), constant(null, NULL)),
    ]);
    return [...operands, ...fallbacks];
  }

  private queryArguments(): Expression[] {
    const operands = [...this.documentAndPath(), this.returning()];
    const wrapper = this.acceptOneOf(['WITHOUT', 'WITH CONDITIONAL', 'WITH UNCONDITIONAL', 'WITH']);
    this.when(
      () => wrapper !== undefined,
      () => this.oneOf(['ARRAY WRAPPER', 'WRAPPER']),
    );
    const fallbacks = this.behaviours(['NULL', 'ERROR', 'EMPTY ARRAY', 'EMPTY OBJECT']);
    const words = [
      wrapper === 'WITH' ? 'WITH UNCONDITIONAL' : (wrapper ?? 'WITHOUT'),
      ...fallbacks.map(({ action }) => action),
    ];
    return [...operands, ...words.map((word) => this.wordLiteral(word))];
  }

  private onNull(): string | undefined {
    return this.acceptOneOf(['NULL ON NULL', 'ABSENT ON NULL'])?.split(' ')[0];
  }

  private construction(name: string, entry: Rule<Expression[]>, usualOnNull: string): Form {
    const isEmpty = (): boolean => this.at(')') || this.peek(2) === 'ON';
    const entries =
      this.when(
        () => !isEmpty(),
        () => this.listOf(entry),
      ) ?? [];
    return { name, args: [this.wordLiteral(this.onNull() ?? usualOnNull), ...entries.flat()] };
  }

  private aggregation(name: string, entry: Rule<Expression[]>, usualOnNull: string): Form {
    const args = this.sub(entry);
    const orderBy = this.after('ORDER BY', () => this.listOf(this.orderItem));
    return { name: `${name}_${this.onNull() ?? usualOnNull}_ON_NULL`, args, orderBy };
  }

  private jsonMember = this.RULE('jsonMember', (): Expression[] => {
    // KEY and VALUE may both be the names of columns: `key VALUE value`, `KEY value VALUE v`.
    const endsMember = (): boolean =>
      [',', ')', 'ABSENT'].includes(this.peek(4)) || this.peek(5) === 'ON';
    const isColumn = (): boolean =>
      [':', ',', '.'].includes(this.peek(2)) ||
      (this.peek(2) === 'VALUE' && (this.peek(3) !== 'VALUE' || endsMember()));
    this.when(
      () => this.at('KEY') && !isColumn(),
      () => this.expect('KEY'),
    );
    const key = this.sub(this.expression);
    this.oneOf(['VALUE', ':', ',']);
    const value = this.sub(this.jsonElement);
    return this.ACTION(() => [key, ...value]);
  });

  private jsonElement = this.RULE('jsonElement', (): Expression[] => {
    const value = this.sub(this.expression);
    return [this.accept('FORMAT JSON') ? callAt(value.span, 'JSON', [value]) : value];
  });
}
