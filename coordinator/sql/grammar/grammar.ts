/**
 * The base of the grammar, which is a chain of classes with a file for each topic:
 * names, types, literals, windows, calls, special forms, expressions, row patterns, table sources,
 * queries, table definitions, definitions, commands, and the parser itself.
 *
 * It is LL(1) with gates. Most keywords are not reserved and reach the parser as names, so the
 * shorthands here match a phrase such as 'IF NOT EXISTS' by its text.
 *
 * chevrotain runs each rule once with dummy values to record it. In that run every optional part
 * counts as absent; each OR, OPTION and MANY must be reached, and whatever looks inside a step's
 * result belongs in an ACTION.
 */
import {
  EmbeddedActionsParser,
  type IOrAlt,
  type IParserErrorMessageProvider,
  type IToken,
  type ParserMethod,
  type TokenType,
} from 'chevrotain';
import { type Span, userError, withSpan } from '../../../core/errors/freshet-error.ts';
import type { Sourced } from '../ast/node.ts';
import { findSubqueries } from '../subqueries.ts';
import { END_OF_STATEMENT, syntaxError, unsupported } from '../syntax-errors.ts';
import { spanOf, tokenize, tokenTypeOf, VOCABULARY, wordOf } from '../tokens.ts';
import { LazyLookahead } from './lazy-lookahead.ts';

export type Rule<Result, Args extends unknown[] = []> = ParserMethod<Args, Result>;
export type Unspanned<T> = T extends unknown ? Omit<T, 'span'> : never;

const MAX_STATEMENT_LENGTH = 4_000_000;
/** These two keep every later recursion over the tree well within the stack. */
const MAX_NESTING = 100;
const MAX_CHAIN = 500;

/** The message is only what was wanted; `syntaxError` writes the sentence. */
const WANTED: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: () => '',
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? '',
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? '',
  buildNotAllInputParsedMessage: () => END_OF_STATEMENT,
};

const phrases = new Map<string, readonly string[]>();

function wordsOf(phrase: string): readonly string[] {
  let words = phrases.get(phrase);
  if (!words) phrases.set(phrase, (words = phrase.split(' ')));
  return words;
}

export abstract class Grammar extends EmbeddedActionsParser {
  protected tokens: readonly IToken[] = [];
  private sql = '';
  private subqueries: ReadonlySet<IToken> = new Set();
  private nesting = 0;
  private recordedSteps = 0;
  /** The furthest offset at which a word was looked for in vain, and those words. */
  private missedAt = -1;
  private missedWords: string[] = [];

  constructor() {
    super(VOCABULARY, {
      maxLookahead: 1,
      lookaheadStrategy: new LazyLookahead({ maxLookahead: 1 }),
      errorMessageProvider: WANTED,
    });
  }

  parse<T>(sql: string, rule: Rule<T>): T {
    if (sql.length > MAX_STATEMENT_LENGTH) {
      throw userError(`A statement has at most ${MAX_STATEMENT_LENGTH} characters.`, {
        hint: 'Split it, or read its rows from a file with the filesystem connector.',
      });
    }
    this.tokens = tokenize(sql);
    this.input = [...this.tokens]; // chevrotain pads its input.
    this.sql = sql;
    this.subqueries = findSubqueries(this.tokens);
    this.nesting = 0;
    this.missedAt = -1;
    const tree = rule.call(this);
    const error = this.errors.at(0);
    return error ? this.fail(error.message || undefined, error.token) : tree;
  }

  private offsetOf(token: IToken): number {
    return Number.isNaN(token.startOffset) ? this.sql.length : token.startOffset;
  }

  /** A phrase that matched in part is the better witness: `ORDER x` lacks its BY. */
  protected fail(wanted?: string, token = this.LA(1)): never {
    const offset = Math.max(this.offsetOf(token), this.missedAt);
    const index = this.tokens.findIndex((candidate) => candidate.startOffset === offset);
    throw syntaxError({
      tokens: this.tokens,
      index: index < 0 ? this.tokens.length : index,
      wanted: offset === this.offsetOf(token) ? wanted : undefined,
      words: offset === this.missedAt ? [...new Set(this.missedWords)] : [],
    });
  }

  /** The word or symbol that many tokens ahead. Unlike `at`, it leaves no trace in errors. */
  protected peek(distance = 1): string {
    return wordOf(this.LA(distance));
  }

  protected at(phrase: string): boolean {
    const words = wordsOf(phrase);
    for (let i = 0; i < words.length; i++) {
      if (this.peek(i + 1) === words[i]) continue;
      const offset = this.offsetOf(this.LA(i + 1));
      if (offset > this.missedAt) [this.missedAt, this.missedWords] = [offset, []];
      if (offset === this.missedAt) this.missedWords.push(words[i]);
      return false;
    }
    return true;
  }

  protected atSubquery(distance = 1): boolean {
    return this.subqueries.has(this.LA(distance));
  }

  /** chevrotain wants a number on each step of a rule. These stay clear of OR1 and its kin. */
  private stepNumber(): number {
    return this.RECORDING_PHASE ? 10 + (this.recordedSteps++ % 240) : 0;
  }

  protected token(type: TokenType, wanted: string): IToken {
    if (!this.RECORDING_PHASE && this.LA(1).tokenType !== type) this.fail(wanted);
    return this.consume(this.stepNumber(), type);
  }

  protected sub<T, Args extends unknown[]>(rule: Rule<T, Args>, ...args: Args): T {
    return this.subrule(this.stepNumber(), rule, { ARGS: args });
  }

  protected expect(phrase: string): void {
    if (!this.RECORDING_PHASE && !this.at(phrase)) this.fail();
    for (const word of wordsOf(phrase)) this.consume(this.stepNumber(), tokenTypeOf(word));
  }

  /** A part that must come, and that opens with `phrase`. */
  protected following<T>(phrase: string, rest: () => T): T {
    this.expect(phrase);
    return rest();
  }

  /** An optional part, which `gate` alone decides on. */
  protected when<T>(gate: () => boolean, part: () => T): T | undefined {
    if (this.RECORDING_PHASE) this.option(this.stepNumber(), part);
    return !this.RECORDING_PHASE && gate() ? part() : undefined;
  }

  /** An optional part that opens with `phrase`. */
  protected after<T>(phrase: string, rest: () => T): T | undefined {
    const { GATE, ALT } = this.on(phrase, rest);
    return this.when(GATE, ALT);
  }

  protected accept(phrase: string): boolean {
    return this.after(phrase, () => true) ?? false;
  }

  /** An alternative, for OR, that opens with `phrase`. */
  protected on<T>(phrase: string, rest: () => T): { GATE: () => boolean; ALT: () => T } {
    return { GATE: () => this.at(phrase), ALT: () => this.following(phrase, rest) };
  }

  /** The first of `choices` that comes next. */
  protected oneOf<const Phrase extends string>(
    choices: readonly Phrase[],
    wanted?: string,
  ): Phrase {
    if (this.RECORDING_PHASE) {
      const openings = new Map(choices.map((each) => [tokenTypeOf(wordsOf(each)[0]), each]));
      this.or(
        this.stepNumber(),
        [...openings.values()].map((each) => this.on(each, () => each)),
      );
      return choices[0];
    }
    const choice = choices.find((each) => this.at(each)) ?? this.fail(wanted);
    this.expect(choice);
    return choice;
  }

  protected acceptOneOf<const Phrase extends string>(
    choices: readonly Phrase[],
  ): Phrase | undefined {
    return this.when(
      () => choices.some((each) => this.at(each)),
      () => this.oneOf(choices),
    );
  }

  /** An alternative that names a feature of SQL which Freshet lacks. */
  protected refuse(phrase: string, feature: string, hint?: string): IOrAlt<never> {
    const ALT = (): never => {
      const start = this.start();
      this.expect(phrase);
      return this.ACTION(() => {
        throw unsupported(feature, this.spanFrom(start), hint);
      });
    };
    return { GATE: () => wordsOf(phrase).every((word, i) => this.peek(i + 1) === word), ALT };
  }

  protected refuseIfAt(phrase: string, feature: string, hint?: string): void {
    const { GATE, ALT } = this.refuse(phrase, feature, hint);
    this.when(() => GATE?.() ?? false, ALT);
  }

  /** One or more. */
  protected listOf<T>(rule: Rule<T>, separator = ','): T[] {
    const items = [this.sub(rule)];
    const { GATE, ALT } = this.on(separator, () => items.push(this.sub(rule)));
    if (this.RECORDING_PHASE) this.many(this.stepNumber(), ALT);
    else while (GATE()) ALT();
    return items;
  }

  /** None or more, before `closer`. */
  protected listUntil<T>(closer: string, rule: Rule<T>): T[] {
    const items = this.when(
      () => !this.at(closer),
      () => this.listOf(rule),
    );
    this.expect(closer);
    return items ?? [];
  }

  protected inParentheses<T>(inner: () => T): T {
    this.expect('(');
    const result = inner();
    this.expect(')');
    return result;
  }

  protected start(): number {
    return this.offsetOf(this.LA(1));
  }

  /** Up to the end of the last token taken. */
  protected spanFrom(start: number): Span {
    return { start, end: Math.max(start, spanOf(this.LA(0)).end) };
  }

  /** Gives the node the span of what `parse` takes. */
  protected spanned<T extends { span: Span }>(parse: () => Unspanned<T>, start = this.start()): T {
    return { ...parse(), span: this.spanFrom(start) } as unknown as T;
  }

  /** The rule's OR, with a span on whichever node it gives. */
  protected spannedChoice<T extends { span: Span }>(
    alternatives: IOrAlt<Unspanned<T>>[],
    wanted?: string,
  ): T {
    return this.spanned(() => this.OR({ DEF: alternatives, ERR_MSG: wanted }));
  }

  protected sourced<T>(rule: Rule<T>): Sourced<T> {
    const start = this.start();
    const tree = this.sub(rule);
    return { tree, text: this.sql.slice(start, this.spanFrom(start).end) };
  }

  /** An ACTION whose errors point at the text from `start` on. */
  protected checked<T>(start: number, action: () => T): T {
    return this.ACTION(() => withSpan(this.spanFrom(start), action));
  }

  protected nested<T>(inner: () => T): T {
    if (++this.nesting > MAX_NESTING) {
      throw userError(`The statement is nested more than ${MAX_NESTING} levels deep.`, {
        span: this.spanFrom(this.start()),
        hint: 'Move its inner parts into views.',
      });
    }
    const result = inner();
    this.nesting--;
    return result;
  }

  /** Counts the links of a chain such as `a + b + c`, each of which makes the tree deeper. */
  protected chainCounter(links: string): () => void {
    let count = 0;
    return () => {
      if (++count <= MAX_CHAIN) return;
      throw userError(`There are more than ${MAX_CHAIN} ${links} in a row.`, {
        span: spanOf(this.LA(0)),
        hint: 'Group them with parentheses, or move some into a view.',
      });
    };
  }
}
