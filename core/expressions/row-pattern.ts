/** A bound MATCH_RECOGNIZE clause. */
import type { DataType } from '../types/data-type.ts';
import type { AggregateCall } from './aggregate-call.ts';
import type { Expr } from './expr.ts';

/** Variables are numbered from 0. `max` is null for no bound. */
export type Pattern = Readonly<
  | { kind: 'variable'; variable: number }
  | { kind: 'sequence' | 'alternation'; parts: readonly Pattern[] }
  | { kind: 'repeat'; part: Pattern; min: number; max: number | null; greedy: boolean }
>;

/**
 * A value taken from the rows matched so far. `variables` picks the rows; null picks them all.
 * `A.price` is `last` with offset 0. `previous` steps back through the partition from that row.
 * The expressions here read the input's columns.
 */
export type MatchTerm = Readonly<
  | {
      kind: 'first' | 'last' | 'previous';
      variables: readonly number[] | null;
      value: Expr;
      offset: number;
    }
  /** Unlike elsewhere, the call's arguments may be any expression. */
  | { kind: 'aggregate'; variables: readonly number[] | null; call: AggregateCall }
  | { kind: 'classifier' | 'matchNumber' | 'rowtime' | 'proctime'; type: DataType }
>;

export type AfterMatch = Readonly<
  { kind: 'pastLastRow' | 'nextRow' } | { kind: 'first' | 'last'; variable: number }
>;

/** In `definitions` and `measures`, column i is the value of `terms[i]`. */
export interface RowPattern {
  readonly variables: readonly string[];
  readonly pattern: Pattern;
  readonly terms: readonly MatchTerm[];
  /** By variable; null accepts every row. The row on trial counts as matched to its variable. */
  readonly definitions: readonly (Expr | null)[];
  readonly measures: readonly Expr[];
  readonly afterMatch: AfterMatch;
  /** In milliseconds. */
  readonly within: number | null;
  readonly allRows: boolean;
}
