import type { Batch } from '../../../../core/batch/batch.ts';
import { dataError } from '../../../../core/errors/freshet-error.ts';
import type { RowPattern } from '../../../../core/expressions/row-pattern.ts';
import { type Attempt, extended, type Run, runsOf } from './attempt.ts';
import type { Automaton } from './automaton.ts';
import type { MatchExpressions, PartitionRows } from './match-expressions.ts';

const ACCEPTED = 0;

export interface Matching {
  readonly pattern: RowPattern;
  readonly automaton: Automaton;
  readonly expressions: MatchExpressions;
  onMatch(partition: PartitionRows, last: Run): void;
}

/**
 * Runs every attempt of one partition side by side, starting one at each row. Of those from one
 * row, the first to finish is the match. It is emitted once no attempt from an earlier row is left,
 * and then ends those that AFTER MATCH skips.
 */
export class PartitionMatcher implements PartitionRows {
  /** `attempts` are in the order of their starts, then of preference. */
  constructor(
    private readonly matching: Matching,
    readonly batch: Batch,
    readonly rows: number[],
    readonly times: number[],
    public attempts: Attempt[],
    public matchNumber: number,
  ) {}

  take(batchRow: number, time: number): void {
    this.passTime(time);
    const row = this.rows.push(batchRow) - 1;
    this.times.push(time);
    this.attempts.push({ start: row, state: this.matching.automaton.start, last: null });
    this.step(row);
  }

  /** Ends the attempts that WITHIN gives no more time. The end of input ends a greedy repeat. */
  passTime(time: number): void {
    if (time === Infinity) this.step(null);
    const { within } = this.matching.pattern;
    if (within === null) return;
    this.attempts = this.attempts.filter(
      ({ start, state }) => state === ACCEPTED || time - this.times[start] < within,
    );
    this.emitMatches();
  }

  /** When the earliest attempt runs out of time. */
  get deadline(): number {
    const within = this.matching.pattern.within ?? Infinity;
    return this.attempts.length === 0 ? Infinity : this.times[this.attempts[0].start] + within;
  }

  /** Offers a row, or with null the end of input, to every attempt. */
  private step(row: number | null): void {
    const next: Attempt[] = [];
    for (const attempt of this.attempts) {
      if (attempt.state === ACCEPTED) next.push(attempt);
      else this.follow(attempt, attempt.state, row, next, []);
      // As in Flink, an attempt that the input leaves unfinished goes on holding back later ones.
      if (row === null && attempt.state !== ACCEPTED) next.push(attempt);
    }
    this.attempts = withoutRivals(next);
    this.emitMatches();
  }

  private follow(
    attempt: Attempt,
    at: number,
    row: number | null,
    next: Attempt[],
    visited: number[],
  ): void {
    if (visited.includes(at)) return;
    visited.push(at);
    const state = this.matching.automaton.states[at];
    switch (state.kind) {
      case 'accept':
        if (attempt.last !== null) next.push({ ...attempt, state: ACCEPTED });
        return;
      case 'fork':
        for (const way of state.ways) this.follow(attempt, way, row, next, visited);
        return;
      case 'unless':
        if (state.variables.some((variable) => this.tryTaking(attempt, variable, row))) return;
        return this.follow(attempt, state.next, row, next, visited);
      case 'take': {
        const last = this.tryTaking(attempt, state.variable, row);
        if (last === null) return;
        next.push({
          ...attempt,
          last,
          state: this.isFinal(state.next, []) ? ACCEPTED : state.next,
        });
      }
    }
  }

  private tryTaking(attempt: Attempt, variable: number, row: number | null): Run | null {
    if (row === null) return null;
    const last = extended(attempt.last, variable, row);
    const definition = this.matching.expressions.definitions[variable];
    return definition === null || definition(this, last) === true ? last : null;
  }

  /** Whether the pattern can end here without seeing another row. */
  private isFinal(at: number, visited: readonly number[]): boolean {
    const state = this.matching.automaton.states[at];
    if (state.kind !== 'fork') return state.kind === 'accept';
    return !visited.includes(at) && state.ways.some((way) => this.isFinal(way, [...visited, at]));
  }

  private emitMatches(): void {
    while (this.attempts.at(0)?.state === ACCEPTED) {
      const { start, last } = this.attempts[0];
      if (last === null) throw new Error('A match has no rows');
      const resume = this.resumingRow(start, last);
      this.matching.onMatch(this, last);
      this.matchNumber++;
      this.attempts = this.attempts.filter((attempt) => attempt.start >= resume);
    }
  }

  private resumingRow(start: number, last: Run): number {
    const { afterMatch, variables } = this.matching.pattern;
    if (!('variable' in afterMatch)) return afterMatch.kind === 'nextRow' ? start + 1 : last.to;
    const runs = runsOf(last, [afterMatch.variable]);
    const clause = `AFTER MATCH SKIP TO ${afterMatch.kind.toUpperCase()} ${variables[afterMatch.variable]}`;
    const hint = 'Skip to a variable that always takes a row after the first, or TO NEXT ROW.';
    if (runs.length === 0) throw dataError(`${clause} found no such row in a match.`, { hint });
    const row = afterMatch.kind === 'first' ? runs[0].from : runs[runs.length - 1].to - 1;
    if (row === start) throw dataError(`${clause} would find the same match for ever.`, { hint });
    return row;
  }
}

/** Once an attempt has finished, the others from its row can never be emitted. */
function withoutRivals(attempts: Attempt[]): Attempt[] {
  const winners = new Map<number, Attempt>();
  for (const attempt of attempts) {
    if (attempt.state === ACCEPTED && !winners.has(attempt.start))
      winners.set(attempt.start, attempt);
  }
  if (winners.size === 0) return attempts;
  return attempts.filter((attempt) => (winners.get(attempt.start) ?? attempt) === attempt);
}
