/** Reads a JSON path, in the dialect of Jayway's JsonPath that Flink uses. */
import { type Json, JsonNumber } from './json-tree.ts';

export type Step = Readonly<
  | { kind: 'members'; names: readonly string[] }
  | { kind: 'indexes'; indexes: readonly number[] }
  | { kind: 'slice'; from?: number; to?: number }
  | { kind: 'wildcard' | 'descendants' }
  | { kind: 'filter'; condition: Condition }
  | { kind: 'function'; name: string }
>;

export type Operand = Readonly<
  | { kind: 'path'; from: '$' | '@'; steps: readonly Step[] }
  | { kind: 'value'; value: Json }
  | { kind: 'regex'; pattern: string }
>;

export type Condition = Readonly<
  | { kind: 'and' | 'or'; parts: readonly Condition[] }
  | { kind: 'not'; part: Condition }
  | { kind: 'exists'; operand: Operand }
  | { kind: 'compare'; operator: string; left: Operand; right: Operand }
>;

const QUOTED = /^\s*(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)")/;
const OPERATOR =
  /^\s*(===?|!==?|<=|>=|<|>|=~|(?:in|nin|subsetof|anyof|noneof|contains|size|empty)\b)/i;
const NAME = /^[^.[\s(]+/;
/** Inside a filter, an operator may follow a name at once. */
const NAME_IN_FILTER = /^[^.[\]\s()=!<>&|]+/;

/** Throws a SyntaxError. */
export function parsePath(path: string): Step[] {
  const trimmed = path.trim();
  return new PathParser(/^[$@]/.test(trimmed) ? trimmed.slice(1) : `.${trimmed}`).whole();
}

class PathParser {
  constructor(private rest: string) {}

  whole(): Step[] {
    const steps = this.steps(NAME);
    return this.rest === '' ? steps : this.fail();
  }

  private fail(): never {
    throw new SyntaxError(
      this.rest === '' ? 'it ends too early' : `it cannot go on with ${this.rest}`,
    );
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.rest) ?? undefined;
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private closedBy<T>(closer: RegExp, inner: T): T {
    return this.take(closer) ? inner : this.fail();
  }

  private listOf<T>(item: () => T, separator = /^\s*,/): T[] {
    const items = [item()];
    while (this.take(separator)) items.push(item());
    return items;
  }

  private steps(name: RegExp): Step[] {
    const steps: Step[] = [];
    while (/^[.[]/.test(this.rest)) {
      if (this.take(/^\.\.?/)?.[0] === '..') steps.push({ kind: 'descendants' });
      steps.push(this.take(/^\[/) ? this.closedBy(/^\s*\]/, this.subscript()) : this.dotted(name));
    }
    return steps;
  }

  private dotted(pattern: RegExp): Step {
    const name = this.take(pattern)?.[0] ?? this.fail();
    if (name === '*') return { kind: 'wildcard' };
    return this.take(/^\(\)/) ? { kind: 'function', name } : { kind: 'members', names: [name] };
  }

  private subscript(): Step {
    if (this.take(/^\s*\*/)) return { kind: 'wildcard' };
    if (this.take(/^\s*\?\s*(?=\()/)) return { kind: 'filter', condition: this.term() };
    if (QUOTED.test(this.rest)) return { kind: 'members', names: this.listOf(() => this.quoted()) };
    const slice: (string | undefined)[] | undefined = this.take(/^\s*(-?\d+)?\s*:\s*(-?\d+)?/);
    if (slice) {
      const [, from, to] = slice.map((bound) => (bound === undefined ? undefined : Number(bound)));
      return { kind: 'slice', from, to };
    }
    return {
      kind: 'indexes',
      indexes: this.listOf(() => Number(this.take(/^\s*-?\d+/)?.[0] ?? this.fail())),
    };
  }

  private quoted(): string {
    return (this.take(QUOTED) ?? this.fail()).slice(1).join('').replace(/\\(.)/g, '$1');
  }

  private condition(): Condition {
    const conjunction = (): Condition => ({
      kind: 'and',
      parts: this.listOf(() => this.term(), /^\s*&&/),
    });
    return { kind: 'or', parts: this.listOf(conjunction, /^\s*\|\|/) };
  }

  private term(): Condition {
    if (this.take(/^\s*!/)) return { kind: 'not', part: this.term() };
    if (this.take(/^\s*\(/)) return this.closedBy(/^\s*\)/, this.condition());
    const left = this.operand();
    const operator = this.take(OPERATOR)?.[1].toLowerCase();
    return operator
      ? { kind: 'compare', operator, left, right: this.operand() }
      : { kind: 'exists', operand: left };
  }

  private operand(): Operand {
    const from = this.take(/^\s*([$@])/)?.[1];
    if (from === '$' || from === '@')
      return { kind: 'path', from, steps: this.steps(NAME_IN_FILTER) };
    const regex = this.take(/^\s*\/((?:[^/\\]|\\.)*)\/([imsxu]*)/);
    if (regex) return { kind: 'regex', pattern: `(?${regex[2]})\\A(?:${regex[1]})\\z` };
    return { kind: 'value', value: this.constant() };
  }

  private constant(): Json {
    if (QUOTED.test(this.rest)) return this.quoted();
    if (this.take(/^\s*\[\s*\]/)) return [];
    if (this.take(/^\s*\[/))
      return this.closedBy(
        /^\s*\]/,
        this.listOf(() => this.constant()),
      );
    const [, word] =
      this.take(/^\s*(true|false|null|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?)/) ?? this.fail();
    if (word === 'null') return null;
    return /\d/.test(word) ? new JsonNumber(word) : word === 'true';
  }
}
