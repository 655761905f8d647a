import type { DataType } from '../types/data-type.ts';
import type { UserCall } from '../user-functions/user-function.ts';
import type { Expr } from './expr.ts';

/** A bound call of an aggregate function, or of a ranking or offset function in an OVER window. */
export interface AggregateCall {
  readonly name: string;
  /** Columns and literals only, already cast. `COUNT(*)` has none. */
  readonly args: readonly Expr[];
  readonly type: DataType;
  readonly distinct: boolean;
  /** A BOOLEAN column: only rows where it is TRUE count. */
  readonly filter?: Expr;
  /** IGNORE NULLS or RESPECT NULLS, where the query says so. */
  readonly ignoreNulls?: boolean;
  /** For MIN and MAX: each value that is taken back is at once replaced by one at least as good. */
  readonly onlyImproves?: boolean;
  readonly user?: UserCall;
}

export interface SortKey {
  /** An id or a position, as in ColumnExpr. */
  readonly column: number;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}
