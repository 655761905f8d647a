/**
 * Compiles a row pattern into states. As in Flink, a greedy repeat never gives a row back: the
 * pattern goes on past it only at a row that the repeat would not take.
 */
import { userError } from '../../../../core/errors/freshet-error.ts';
import type { Pattern } from '../../../../core/expressions/row-pattern.ts';

const MAX_STATES = 100_000;

export type State = Readonly<
  | { kind: 'take'; variable: number; next: number }
  /** Goes on, taking nothing, if the next row fits none of `variables`. */
  | { kind: 'unless'; variables: readonly number[]; next: number }
  /** Goes every way, the preferred one first. */
  | { kind: 'fork'; ways: readonly number[] }
  | { kind: 'accept' }
>;

export interface Automaton {
  readonly states: readonly State[];
  readonly start: number;
}

type Repeat = Extract<Pattern, { kind: 'repeat' }>;

export function compilePattern(pattern: Pattern): Automaton {
  const states: State[] = [{ kind: 'accept' }];

  function add(state: State): number {
    if (states.length === MAX_STATES) {
      throw userError(`The pattern needs more than ${MAX_STATES} states.`, {
        hint: 'Use an open quantifier such as +, and limit it by COUNT in DEFINE.',
      });
    }
    return states.push(state) - 1;
  }

  function compile(part: Pattern, next: number): number {
    switch (part.kind) {
      case 'variable':
        return add({ kind: 'take', variable: part.variable, next });
      case 'sequence':
        return part.parts.reduceRight((after, inner) => compile(inner, after), next);
      case 'alternation':
        return add({ kind: 'fork', ways: part.parts.map((inner) => compile(inner, next)) });
      case 'repeat':
        return compileRepeat(part, next);
    }
  }

  function compileRepeat({ part, min, max, greedy }: Repeat, next: number): number {
    const insists = greedy && min !== max && !(min === 0 && max === 1);
    const exit = insists ? add({ kind: 'unless', variables: openers(part), next }) : next;
    const choose = (more: number): State => ({
      kind: 'fork',
      ways: greedy ? [more, exit] : [exit, more],
    });
    let entry = exit;
    if (max === null) {
      entry = add({ kind: 'fork', ways: [] });
      states[entry] = choose(compile(part, entry));
    }
    for (let count = max ?? min; count > min; count--) entry = add(choose(compile(part, entry)));
    for (let count = min; count > 0; count--) entry = compile(part, entry);
    return entry;
  }

  return { start: compile(pattern, 0), states };
}

/** The variables that can take the first row of a pattern. */
function openers(pattern: Pattern): number[] {
  switch (pattern.kind) {
    case 'variable':
      return [pattern.variable];
    case 'repeat':
      return openers(pattern.part);
    case 'alternation':
      return pattern.parts.flatMap(openers);
    case 'sequence': {
      const needed = pattern.parts.findIndex((part) => !canBeEmpty(part));
      return pattern.parts.slice(0, needed < 0 ? undefined : needed + 1).flatMap(openers);
    }
  }
}

function canBeEmpty(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case 'variable':
      return false;
    case 'repeat':
      return pattern.min === 0 || canBeEmpty(pattern.part);
    case 'alternation':
      return pattern.parts.some(canBeEmpty);
    case 'sequence':
      return pattern.parts.every(canBeEmpty);
  }
}
