/** The nodes that no clause of SQL stands for: the optimizer makes them out of the others. */
import type { SortKey } from '../../core/expressions/aggregate-call.ts';
import type { Expr } from '../../core/expressions/expr.ts';
import type { Computed, Node, Plan, PlanColumn, Scan } from './logical-plan.ts';

/** The rows ranked `from` to `to` in each partition, counting from 1. Output: the input, `rank`. */
export type Rank = Node<
  'rank',
  {
    input: Plan;
    function: 'ROW_NUMBER' | 'RANK' | 'DENSE_RANK';
    partition: readonly number[];
    order: readonly SortKey[];
    from: number;
    to: number | null;
    rank: PlanColumn | null;
  }
>;

/** One row of an append stream for each key, by `rowtime` or else by arrival. Output: the input. */
export type Deduplicate = Node<
  'deduplicate',
  { input: Plan; keys: readonly number[]; keep: 'first' | 'last'; rowtime: number | null }
>;

/** Makes a well-formed changelog of upserts, or of repeated changes. Output: the input. */
export type Normalize = Node<'normalize', { input: Plan; keys: readonly number[] }>;

/** Repeats each row as often as `times` says. Output: the input without `times`. */
export type Replicate = Node<'replicate', { input: Plan; times: number }>;

/** `scan` is asked for rows and never read whole. Output: the input, then `items` over `scan`. */
export type LookupJoin = Node<
  'lookupJoin',
  {
    type: 'inner' | 'left';
    input: Plan;
    scan: Scan;
    items: readonly Computed[];
    /** Each `column` of the table must equal `value`, which reads the input. */
    keys: readonly Readonly<{ column: string; value: Expr }>[];
    condition: Expr;
    options: Readonly<Record<string, string>>;
  }
>;

export type DerivedPlan = Rank | Deduplicate | Normalize | Replicate | LookupJoin;
