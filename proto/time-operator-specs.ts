/**
 * The operators that wait for time, or for order. Conventions are those of ./operator-specs.ts.
 * In batch mode no watermark comes before the end of input, so nothing is late.
 */
import type { AggregateCall, SortKey } from '../core/expressions/aggregate-call.ts';
import type { Expr } from '../core/expressions/expr.ts';
import type { RowPattern } from '../core/expressions/row-pattern.ts';
import type { Frame, TimeWindow } from '../core/expressions/windows.ts';

type Spec<Kind extends string, Details> = Readonly<{ kind: Kind } & Details>;

/**
 * A timestamp column, and what tells that its time has passed. If `zoned`, time is a TIMESTAMP_LTZ
 * and windows follow the wall clock of the session's zone.
 */
export interface TimeColumn {
  readonly column: number;
  readonly clock: 'event' | 'processing';
  readonly zoned: boolean;
}

/** Output: the input, then window start, end and time. Only sessions hold state, by `partition`. */
export type WindowSpec = Spec<
  'window',
  { window: TimeWindow; time: TimeColumn; partition: readonly number[] }
>;

/**
 * Output: `keys`, `calls`, then window start, end and time. With the window `attached`, each row
 * already belongs to one: `time` is its end, and `start` its start.
 */
export type WindowAggregateSpec = Spec<
  'windowAggregate',
  {
    window: TimeWindow | Readonly<{ kind: 'attached'; start: number }>;
    time: TimeColumn;
    keys: readonly number[];
    calls: readonly AggregateCall[];
    /** As for an aggregate. */
    callIds?: readonly string[];
  }
>;

/** Top-N or deduplication within each window, emitted as it closes. Output as for a rank. */
export type WindowRankSpec = Spec<
  'windowRank',
  {
    function: 'ROW_NUMBER' | 'RANK' | 'DENSE_RANK';
    windowEnd: TimeColumn;
    /** Without the window's columns. */
    partition: readonly number[];
    order: readonly SortKey[];
    from: number;
    to: number | null;
    emitsRank: boolean;
  }
>;

export interface TimeJoin {
  readonly leftKeys: readonly number[];
  readonly rightKeys: readonly number[];
  readonly nullSafe: readonly boolean[];
  readonly condition: Expr | null;
  /** The output, picked from the left columns and then the right ones. */
  readonly emitted: readonly number[];
}

/** The keys leave out the windows' columns, whose ends are equal too. */
export type WindowJoinSpec = Spec<
  'windowJoin',
  TimeJoin & {
    type: 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';
    leftEnd: TimeColumn;
    rightEnd: TimeColumn;
  }
>;

/** Partners have `lower <= leftTime - rightTime <= upper`. */
export type IntervalJoinSpec = Spec<
  'intervalJoin',
  TimeJoin & {
    type: 'inner' | 'left' | 'right' | 'full';
    leftTime: TimeColumn;
    rightTime: TimeColumn;
    lower: number;
    upper: number;
  }
>;

/** Each left row meets the right rows as they stood at its time. `rightKeys` is their primary key. */
export type TemporalJoinSpec = Spec<
  'temporalJoin',
  TimeJoin & {
    type: 'inner' | 'left';
    leftTime: TimeColumn;
    /** Null on processing time, where the latest version counts. */
    rightTime: number | null;
  }
>;

/**
 * Output: the input, then `calls`. With `time`, which is the first of `order`, an append stream
 * gives an append stream. Without it, a batch emits at its end, and a stream emits updates.
 */
export type OverSpec = Spec<
  'over',
  {
    partition: readonly number[];
    order: readonly SortKey[];
    time: TimeColumn | null;
    frame: Frame;
    calls: readonly AggregateCall[];
    ttl: number;
  }
>;

/** Emits an append stream in the order of `time`, which is the first of `order`. */
export type TimeSortSpec = Spec<'timeSort', { time: TimeColumn; order: readonly SortKey[] }>;

/** Output: as for the logical node. `time` is the first of `order`. */
export type MatchSpec = Spec<
  'match',
  { partition: readonly number[]; order: readonly SortKey[]; time: TimeColumn; pattern: RowPattern }
>;

export type TimeOperatorSpec =
  | WindowSpec
  | WindowAggregateSpec
  | WindowRankSpec
  | WindowJoinSpec
  | IntervalJoinSpec
  | TemporalJoinSpec
  | OverSpec
  | TimeSortSpec
  | MatchSpec;
