/** Queries and what stands in their FROM clauses. Parentheses leave no node. */
import type { Call, Expression, OrderItem, WindowSpec } from './expression.ts';
import type { Hint, Identifier, Node, Path, Spanned } from './node.ts';

/** `TABLE t` arrives as `SELECT * FROM t`. */
export type Select = Node<
  'select',
  {
    hints: readonly Hint[];
    distinct: boolean;
    items: readonly SelectItem[];
    from?: TableSource;
    where?: Expression;
    groupBy?: GroupBy;
    having?: Expression;
    windows: readonly NamedWindow[];
    qualify?: Expression;
  }
>;

/** `VALUES 1, 2` is two rows of one value. `ROW(…)` and `(…)` are opened. */
export type Values = Node<
  'values',
  { rows: readonly Spanned<{ values: readonly Expression[] }>[] }
>;

export type SetOperation = Node<
  'setOperation',
  { operator: 'UNION' | 'INTERSECT' | 'EXCEPT'; all: boolean; left: Query; right: Query }
>;

/** ORDER BY, LIMIT, OFFSET and FETCH: at least one is present. It lies inside a WITH. */
export type Ordered = Node<
  'ordered',
  { query: Query; orderBy: readonly OrderItem[]; limit?: number; offset?: number }
>;

export type With = Node<'with', { tables: readonly CommonTable[]; query: Query }>;

export type Query = Select | Values | SetOperation | Ordered | With;

export type SelectItem = Spanned<{ value: Expression; alias?: Identifier }>;
export type NamedWindow = Spanned<{ name: Identifier; window: WindowSpec }>;
export type CommonTable = Spanned<{
  name: Identifier;
  columns?: readonly Identifier[];
  query: Query;
}>;

/** `distinct` is `GROUP BY DISTINCT`, which drops repeated grouping sets. */
export type GroupBy = Spanned<{ distinct: boolean; elements: readonly GroupingElement[] }>;

/** `a`, `(a, b)` or `()`. */
export type GroupingKeys = Node<'keys', { keys: readonly Expression[] }>;

export type GroupingElement =
  | GroupingKeys
  | Node<'rollup' | 'cube', { elements: readonly GroupingKeys[] }>
  | Node<'groupingSets', { elements: readonly GroupingElement[] }>;

/** `AS t` or `AS t (a, b)`. */
export type Alias = Spanned<{ name: Identifier; columns?: readonly Identifier[] }>;

/** `asOf` is FOR SYSTEM_TIME AS OF. */
export type NamedTable = Node<
  'table',
  { path: Path; hints: readonly Hint[]; asOf?: Expression; alias?: Alias }
>;

export type DerivedTable = Node<
  'derived',
  { query: Query; lateral: boolean; asOf?: Expression; alias?: Alias }
>;

/** `[LATERAL] TABLE(f(…))` or plain `f(…)`; the window functions too. */
export type FunctionTable = Node<'function', { call: Call; lateral: boolean; alias?: Alias }>;

export type Unnest = Node<
  'unnest',
  { values: readonly Expression[]; ordinality: boolean; alias?: Alias }
>;

/** A comma is a `cross` join. CROSS APPLY and OUTER APPLY are joins with a lateral right side. */
export type Join = Node<
  'join',
  {
    type: 'inner' | 'left' | 'right' | 'full' | 'cross';
    left: TableSource;
    right: TableSource;
    natural: boolean;
    on?: Expression;
    using?: readonly Identifier[];
  }
>;

/** A measure is `final` if FINAL stands before it. RUNNING is the default. */
export type MatchRecognize = Node<
  'matchRecognize',
  {
    input: TableSource;
    partitionBy: readonly Expression[];
    orderBy: readonly OrderItem[];
    measures: readonly Spanned<{ value: Expression; alias: Identifier; final: boolean }>[];
    allRows: boolean;
    afterMatch?: AfterMatchSkip;
    pattern: RowPatternSyntax;
    within?: Expression;
    subsets: readonly Spanned<{ name: Identifier; variables: readonly Identifier[] }>[];
    definitions: readonly Spanned<{ variable: Identifier; condition: Expression }>[];
    alias?: Alias;
  }
>;

/** `SKIP TO v` is `last`. */
export type AfterMatchSkip =
  Node<'pastLastRow' | 'nextRow'> | Node<'first' | 'last', { variable: Identifier }>;

/** `max` is null for no bound. PERMUTE arrives as an alternation of sequences. */
export type RowPatternSyntax =
  | Node<'variable', { variable: Identifier }>
  | Node<'sequence' | 'alternation', { parts: readonly RowPatternSyntax[] }>
  | Node<'repeat', { part: RowPatternSyntax; min: number; max: number | null; greedy: boolean }>;

export type TableSource =
  NamedTable | DerivedTable | FunctionTable | Unnest | Join | MatchRecognize;
