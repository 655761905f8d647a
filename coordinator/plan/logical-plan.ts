/**
 * What a query means: made by the binder, rewritten by the optimizer, read by the planner.
 *
 * Each column has an id that is unique in its statement, so a rule moves a node without renumbering
 * anything. A node that passes a column on keeps its id. An outer join and grouping sets may make a
 * column nullable: the type on an expression is the one that holds where the expression stands.
 */
import type { Span } from '../../core/errors/freshet-error.ts';
import type { AggregateCall, SortKey } from '../../core/expressions/aggregate-call.ts';
import type { CallExpr, Expr } from '../../core/expressions/expr.ts';
import type { RowPattern } from '../../core/expressions/row-pattern.ts';
import type { Frame, TimeWindow } from '../../core/expressions/windows.ts';
import type {
  Changelog,
  ConnectorTable,
  MetadataField,
} from '../../core/tables/connector-table.ts';
import type { DataType } from '../../core/types/data-type.ts';
import type { DerivedPlan } from './derived-nodes.ts';

export interface PlanColumn {
  readonly id: number;
  readonly name: string;
  readonly type: DataType;
}

/** `span` is the clause that the node came from, for errors. */
export type Node<Kind extends string, Details> = Readonly<{ kind: Kind; span?: Span } & Details>;

export type Computed = Readonly<{ column: PlanColumn; expr: Expr }>;
export type Aggregated = Readonly<{ column: PlanColumn; call: AggregateCall }>;

/** Output: `columns`, which are physical ones by name, then `metadata`. */
export type Scan = Node<
  'scan',
  {
    table: ConnectorTable;
    columns: readonly PlanColumn[];
    metadata: readonly Readonly<{ column: PlanColumn; field: MetadataField }>[];
    /** What the connector says of the table. The planner fills it in. */
    source?: SourceFacts;
  }
>;

export interface SourceFacts {
  readonly changelog: Changelog;
  readonly bounded: boolean;
  readonly canScan: boolean;
  readonly canLookUp: boolean;
  /** A guess. Only a batch job has one: a stream's plan must not change as its tables grow. */
  readonly rows?: number;
}

/** Stands on a scan, or on the projection of its computed columns. Output: its input. */
export type Watermark = Node<'watermark', { input: Plan; rowtime: number; expr: Expr }>;

/** The cells read no column. A SELECT without FROM stands on one row of no columns. */
export type Values = Node<
  'values',
  { columns: readonly PlanColumn[]; rows: readonly (readonly Expr[])[] }
>;

export type Project = Node<'project', { input: Plan; items: readonly Computed[] }>;
export type Filter = Node<'filter', { input: Plan; condition: Expr }>;

/**
 * Output: left, then right; but for `semi` and `anti`, left alone, and for `mark`, left and then
 * `mark`. Subqueries are bound as joins:
 * - `single` is `left` with at most one partner for each row, and fails on a second.
 * - `mark` tells whether a partner meets `condition`: that is EXISTS. With `test`, it is the
 *   three-valued OR of `test` over those partners: that is IN and ANY.
 */
export type Join = Node<
  'join',
  {
    type: 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti' | 'single' | 'mark';
    left: Plan;
    right: Plan;
    condition: Expr;
    /** Whether `right` may read the columns of `left`. The optimizer removes this. */
    lateral: boolean;
    mark?: PlanColumn;
    test?: Expr;
    /** From the STATE_TTL hint, in milliseconds: left, then right. */
    stateTtl?: readonly [number | null, number | null];
    /** The options of a LOOKUP hint are on TemporalJoin; this is BROADCAST and its kin. */
    buildSide?: 'left' | 'right';
  }
>;

/** FOR SYSTEM_TIME AS OF, or a temporal table function. Output: left, then right. */
export type TemporalJoin = Node<
  'temporalJoin',
  {
    type: 'inner' | 'left';
    left: Plan;
    right: Plan;
    condition: Expr;
    /** Over `left`. */
    time: Expr;
    /** A temporal table function names these itself; otherwise they are derived from `right`. */
    versioning?: Readonly<{ key: readonly number[]; time: number }>;
    lookupOptions?: Readonly<Record<string, string>>;
  }
>;

/** Output: `keys`, then `calls`. With no keys there is one row even for no input. */
export type Aggregate = Node<
  'aggregate',
  { input: Plan; keys: readonly number[]; calls: readonly Aggregated[]; stateTtl?: number }
>;

/**
 * Repeats each row once for each of `rows`, whose cells read the input. Grouping sets are an
 * aggregate over this: a cell is a key, or NULL, or the number of the set. Output: the input, then
 * `columns`.
 */
export type Expand = Node<
  'expand',
  { input: Plan; columns: readonly PlanColumn[]; rows: readonly (readonly Expr[])[] }
>;

/** One OVER window. Output: the input, then `calls`. */
export type Over = Node<
  'over',
  {
    input: Plan;
    partition: readonly number[];
    order: readonly SortKey[];
    frame: Frame;
    calls: readonly Aggregated[];
  }
>;

/** ORDER BY, LIMIT and OFFSET; any of them may be absent. */
export type Sort = Node<
  'sort',
  { input: Plan; order: readonly SortKey[]; offset: number; limit: number | null }
>;

/** Each input has the types of `columns`, by position. */
export type SetOperation = Node<
  'setOperation',
  {
    operator: 'union' | 'intersect' | 'except';
    all: boolean;
    inputs: readonly Plan[];
    columns: readonly PlanColumn[];
  }
>;

/**
 * UNNEST or a table function, called for each row. Output: the input, then `columns`, of which the
 * last counts from 1 if there is `ordinality`. `outer` pads a row that gave nothing.
 */
export type FlatMap = Node<
  'flatMap',
  {
    input: Plan;
    call: CallExpr;
    columns: readonly PlanColumn[];
    ordinality: boolean;
    outer: boolean;
  }
>;

/**
 * A window table function. Output: the input, then the window's start, end and time. The older
 * GROUP BY TUMBLE is an aggregate by the first two, or all three, over this with `grouped` set.
 */
export type Window = Node<
  'window',
  {
    input: Plan;
    window: TimeWindow;
    time: number;
    /** Only sessions have one. */
    partition: readonly number[];
    columns: readonly [PlanColumn, PlanColumn, PlanColumn];
    grouped: boolean;
  }
>;

/** Output: `partition`; with ALL ROWS, the rest of the input; then `measures`. */
export type Match = Node<
  'match',
  {
    input: Plan;
    partition: readonly number[];
    order: readonly SortKey[];
    pattern: RowPattern;
    measures: readonly PlanColumn[];
  }
>;

/** Each change becomes an INSERT. Output: the input, then its RowKind as an INT. */
export type ToChangelog = Node<'toChangelog', { input: Plan; column: PlanColumn }>;

/** Each row becomes a change of the RowKind in `column`, one of `kinds`. Output: the input. */
export type FromChangelog = Node<
  'fromChangelog',
  { input: Plan; column: number; kinds: readonly number[]; key: readonly number[] }
>;

export type Plan =
  | Scan
  | Watermark
  | Values
  | Project
  | Filter
  | Join
  | TemporalJoin
  | Aggregate
  | Expand
  | Over
  | Sort
  | SetOperation
  | FlatMap
  | Window
  | Match
  | ToChangelog
  | FromChangelog
  | DerivedPlan;

/** Where a plan's rows go. For a table, `input` has its physical columns, then `metadata`. */
export type Sink =
  | Node<'collect', { input: Plan }>
  | Node<
      'insert',
      {
        input: Plan;
        table: ConnectorTable;
        metadata: readonly MetadataField[];
        overwrite: boolean;
        staticPartition: Readonly<Record<string, string>>;
      }
    >;

/** One job: a query, an INSERT or a statement set. */
export interface LogicalJob {
  readonly sinks: readonly Sink[];
  /** Above every column id in use. */
  readonly nextColumnId: number;
}
