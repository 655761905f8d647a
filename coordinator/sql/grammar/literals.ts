import type { IOrAlt } from 'chevrotain';
import { type Span, userError } from '../../../core/errors/freshet-error.ts';
import { BOOLEAN, NULL, type TimestampType } from '../../../core/types/data-type.ts';
import type { Call, Expression, Literal } from '../ast/expression.ts';
import { intervalConstant } from '../interval-literals.ts';
import {
  binaryConstant,
  type Constant,
  constant,
  numberConstant,
  type TemporalKind,
  temporalConstant,
  textConstant,
} from '../literals.ts';
import { HexText, Numeral, Text } from '../tokens.ts';
import type { Rule } from './grammar.ts';
import { TypeGrammar } from './types.ts';

const TEMPORAL_KINDS: readonly TemporalKind[] = ['DATE', 'TIME', 'TIMESTAMP'];

export function literalAt(span: Span, value: Constant): Literal {
  return { kind: 'literal', span, ...value };
}

export function callAt(span: Span, name: string, args: readonly Expression[]): Call {
  return { kind: 'call', span, name, args };
}

export abstract class LiteralGrammar extends TypeGrammar {
  protected abstract readonly operand: Rule<Expression>;

  private literalFrom(start: number, read: () => Constant): Literal {
    return this.checked(start, () => literalAt(this.spanFrom(start), read()));
  }

  /** A keyword that acts as an argument. */
  protected wordLiteral(word: string): Literal {
    return this.literalFrom(this.LA(0).startOffset, () => textConstant(word));
  }

  /** The alternatives of an expression that are literals. */
  protected literalAlternatives(): IOrAlt<Expression>[] {
    const start = this.start();
    const keyword = (word: string, value: Constant): IOrAlt<Expression> =>
      this.on(word, () => this.literalFrom(start, () => value));
    return [
      { ALT: () => this.numberLiteral(start, '') },
      { ALT: () => this.textLiteral(start) },
      { ALT: () => this.sub(this.binaryLiteral) },
      keyword('TRUE', constant(true, BOOLEAN)),
      keyword('FALSE', constant(false, BOOLEAN)),
      keyword('UNKNOWN', constant(null, BOOLEAN)),
      keyword('NULL', constant(null, NULL)),
      this.on('INTERVAL', () => this.sub(this.interval, start)),
      {
        GATE: () => this.atText(2) && TEMPORAL_KINDS.some((kind) => this.peek() === kind),
        ALT: () => this.temporalLiteral(start, this.oneOf(TEMPORAL_KINDS)),
      },
      { GATE: () => this.at('DECIMAL') && this.atText(2), ALT: () => this.decimalLiteral(start) },
      {
        GATE: () => this.peek(2) === 'WITH' && this.peek(3) === 'LOCAL',
        ALT: () => this.instantLiteral(start),
      },
    ];
  }

  protected numberLiteral(start: number, sign: '' | '-'): Literal {
    const { image } = this.token(Numeral, 'a number');
    return this.literalFrom(start, () => numberConstant(sign + image));
  }

  private decimalLiteral(start: number): Literal {
    this.expect('DECIMAL');
    const text = this.sub(this.text);
    return this.literalFrom(start, () => {
      if (/^-?(?:\d+\.?\d*|\.\d+)$/.test(text)) return numberConstant(text);
      throw userError(`'${text}' is not a decimal number.`, {
        hint: "For example: DECIMAL '1.50'.",
      });
    });
  }

  private textLiteral(start: number): Literal {
    const text = this.sub(this.text);
    return this.literalFrom(start, () => textConstant(text));
  }

  private binaryLiteral = this.RULE('binaryLiteral', (): Literal => {
    const start = this.start();
    let digits = this.CONSUME(HexText).image.slice(2, -1);
    this.MANY(() => (digits += this.CONSUME(Text).image.slice(1, -1)));
    return this.literalFrom(start, () => binaryConstant(digits));
  });

  protected temporalLiteral(start: number, kind: TemporalKind): Literal {
    const text = this.sub(this.text);
    return this.literalFrom(start, () => temporalConstant(kind, text));
  }

  /** Its instant depends on the session's time zone, which the parser does not know. */
  private instantLiteral(start: number): Expression {
    this.expect('TIMESTAMP WITH LOCAL TIME ZONE');
    const value = this.temporalLiteral(start, 'TIMESTAMP');
    return this.ACTION(() => {
      const type: TimestampType = { ...(value.type as TimestampType), kind: 'TIMESTAMP_LTZ' };
      const { span } = value;
      return { kind: 'cast', span, value, target: { span, type }, isTry: false };
    });
  }

  private interval = this.RULE('interval', (start: number): Expression => {
    const negated = this.acceptOneOf(['-', '+']) === '-';
    const amount = this.sub(this.operand);
    const qualifier = this.sub(this.intervalQualifier);
    return this.checked(start, () => {
      const span = this.spanFrom(start);
      const written = amount.kind === 'literal' ? amount.value : undefined;
      if (typeof written === 'string' || typeof written === 'number') {
        return literalAt(span, intervalConstant(String(written), qualifier, negated));
      }
      const unit = literalAt(span, intervalConstant('1', qualifier, negated));
      return callAt(span, '*', [amount, unit]);
    });
  });
}
