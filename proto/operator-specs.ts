/**
 * What each operator computes. Columns are positions in its input; a join's condition reads the
 * left columns and then the right ones. A stateful operator's input is hashed by its keys.
 * Durations are in milliseconds, and a `ttl` of 0 keeps state for ever.
 */
import type { AggregateCall, SortKey } from '../core/expressions/aggregate-call.ts';
import type { CallExpr, Expr } from '../core/expressions/expr.ts';
import type { ConnectorTable, ScanRequest, WriteRequest } from '../core/tables/connector-table.ts';
import type { Value } from '../core/types/value.ts';
import type { TimeOperatorSpec } from './time-operator-specs.ts';

type Spec<Kind extends string, Details = unknown> = Readonly<{ kind: Kind } & Details>;

export interface WatermarkSpec {
  /** Both over the source's output. */
  readonly rowtime: number;
  readonly expr: Expr;
  /** Whether the job reads CURRENT_WATERMARK, and so can see every single advance. */
  readonly observed: boolean;
}

/** Output: `computed` over what was read, or without it what was read. */
export type SourceSpec = Spec<
  'source',
  {
    table: ConnectorTable;
    request: ScanRequest;
    computed: readonly Expr[] | null;
    watermark: WatermarkSpec | null;
  }
>;

/** A source whose rows all come from slice 0, in order. */
export type ValuesSpec = Spec<'values', { rows: readonly (readonly Value[])[] }>;

/** With `singleWriter`, all rows come to slice 0, and no other slice opens the sink. */
export type SinkSpec = Spec<
  'sink',
  { table: ConnectorTable; request: WriteRequest; singleWriter: boolean }
>;

/** Sends its input to the client. */
export type CollectSpec = Spec<'collect'>;

export type CalcSpec = Spec<'calc', { condition: Expr | null; projections: readonly Expr[] }>;
export type UnionSpec = Spec<'union'>;

/** Output: each row of the input once for each of `projections`. */
export type ExpandSpec = Spec<'expand', { projections: readonly (readonly Expr[])[] }>;

/** Output: the input's `kept`, then the function's columns. */
export type FlatMapSpec = Spec<
  'flatMap',
  { call: CallExpr; kept: readonly number[]; ordinality: boolean; outer: boolean }
>;

/** Output: each row as many times as its BIGINT column `times` says, without that column. */
export type ReplicateSpec = Spec<'replicate', { times: number }>;

/** Folds changes until there are `size` of them or `latency` has passed. */
export type MiniBatch = Readonly<{ size: number; latency: number }>;

/**
 * Output: `keys`, then `calls`. A `partial` aggregate stands before the shuffle, and emits its
 * accumulators in place of the results; the `final` one merges them, and has the same `calls`.
 */
export type AggregateSpec = Spec<
  'aggregate',
  {
    keys: readonly number[];
    calls: readonly AggregateCall[];
    /** Names the state of each call, whatever other calls an edit adds or removes. */
    callIds?: readonly string[];
    phase: 'complete' | 'partial' | 'final';
    miniBatch: MiniBatch | null;
    ttl: number;
  }
>;

export interface JoinSide {
  readonly keys: readonly number[];

  readonly ttl: number;
}

/**
 * The types are those of the logical join. Output: `emitted`, picked from left, right and then
 * the mark. In batch mode the `build` side is held and the other streams past it.
 */
export type JoinSpec = Spec<
  'join',
  {
    type: 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti' | 'single' | 'mark';
    left: JoinSide;
    right: JoinSide;
    /** By key: whether NULL matches NULL. */
    nullSafe: readonly boolean[];
    condition: Expr | null;
    test: Expr | null;
    build: 'left' | 'right';
    emitted: readonly number[];
  }
>;

/** Top-N: the rows ranked `from` to `to`, counting from 1. Output: the input, then any rank. */
export type RankSpec = Spec<
  'rank',
  {
    function: 'ROW_NUMBER' | 'RANK' | 'DENSE_RANK';
    partition: readonly number[];
    order: readonly SortKey[];
    from: number;
    to: number | null;
    emitsRank: boolean;
    /**
     * For a streamed ROW_NUMBER whose rows are never deleted and only move up, like growing counts:
     * their unique key. Only the top is kept then, and UPDATE_BEFORE is not needed.
     */
    risingKey?: readonly number[];
    ttl: number;
  }
>;

/** One row for each key, by the event time in `rowtime`, or without it by arrival. */
export type DeduplicateSpec = Spec<
  'deduplicate',
  {
    keys: readonly number[];
    keep: 'first' | 'last';
    rowtime: number | null;
    miniBatch: MiniBatch | null;
    ttl: number;
  }
>;

/** Sorts bounded input, and emits at its end. */
export type SortSpec = Spec<
  'sort',
  { order: readonly SortKey[]; offset: number; limit: number | null }
>;

/** Takes rows of an append stream as they come. Once it is full, the sources can stop. */
export type LimitSpec = Spec<'limit', { offset: number; limit: number | null }>;

/** Makes a well-formed changelog of upserts, or of changes that may be repeated. */
export type NormalizeSpec = Spec<
  'normalize',
  {
    keys: readonly number[];
    /** A row that fails it deletes its key, and is not stored. */
    condition: Expr | null;
    ttl: number;
  }
>;

/** Makes upserts by a sink's key of retractions that a shuffle may have reordered. */
export type UpsertMaterializeSpec = Spec<
  'upsertMaterialize',
  { keys: readonly number[]; ttl: number }
>;

export type DropUpdateBeforeSpec = Spec<'dropUpdateBefore'>;
/** Output: the input, then its RowKind as an INT. */
export type ToChangelogSpec = Spec<'toChangelog'>;
export type FromChangelogSpec = Spec<'fromChangelog', { column: number }>;

/** Asks a table for the partners of each row. Output: the input, then `request`'s columns. */
export type LookupJoinSpec = Spec<
  'lookupJoin',
  {
    type: 'inner' | 'left';
    table: ConnectorTable;
    request: ScanRequest;
    /** Each `column` of the table must equal `value`, which reads the input. */
    keys: readonly Readonly<{ column: string; value: Expr }>[];
    /** The table's computed columns, over what was read; then they are the right side. */
    computed: readonly Expr[] | null;
    condition: Expr | null;
    options: Readonly<Record<string, string>>;
  }
>;

export type OperatorSpec =
  | SourceSpec
  | ValuesSpec
  | SinkSpec
  | CollectSpec
  | CalcSpec
  | UnionSpec
  | ExpandSpec
  | FlatMapSpec
  | ReplicateSpec
  | AggregateSpec
  | JoinSpec
  | RankSpec
  | DeduplicateSpec
  | SortSpec
  | LimitSpec
  | NormalizeSpec
  | UpsertMaterializeSpec
  | DropUpdateBeforeSpec
  | ToChangelogSpec
  | FromChangelogSpec
  | LookupJoinSpec
  | TimeOperatorSpec;
