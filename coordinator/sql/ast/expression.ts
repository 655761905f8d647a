/** Scalar expressions as written: no name is resolved and no type is known yet. */
import type { DataType } from '../../../core/types/data-type.ts';
import type { Value } from '../../../core/types/value.ts';
import type { Identifier, Node, Path, Spanned, TypeSpec } from './node.ts';
import type { Query } from './query.ts';

/**
 * Any literal, typed and boxed as Flink does it: `1` is INT NOT NULL, `1.50` is DECIMAL(3, 2),
 * `'ab'` is CHAR(2), `INTERVAL '1' SECOND` is 1000. A minus before a number is part of it.
 * A bare NULL has the type NULL. A TIMESTAMP_LTZ literal is a cast of a TIMESTAMP literal.
 */
export type Literal = Node<'literal', { type: DataType; value: Value }>;

/** `a` or `t.a.b`. The niladic functions (CURRENT_DATE, LOCALTIME…) are calls, but PI is a name. */
export type Reference = Node<'reference', { parts: readonly string[] }>;

/** `*` or `t.*`: in a select list, or the argument of `COUNT(*)`. */
export type Star = Node<'star', { qualifier: readonly string[] }>;

export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=';

/**
 * Functions, operators and special forms alike. `name` is in upper case. A negated form
 * (`NOT LIKE`, `NOT BETWEEN`, `IS NOT JSON`, `NOT IN`) is `NOT` around the plain one.
 * A word that acts as an argument, shown below in quotes, arrives as a character literal.
 *
 * | Written                                  | name and args                                      |
 * |------------------------------------------|----------------------------------------------------|
 * | `+ - * / % \|\|`, comparisons            | the symbol (a, b); `!=` is `<>`                    |
 * | `-a`, `+a`                               | `-` (a), `+` (a)                                   |
 * | AND, OR, NOT                             | AND and OR take two or more arguments              |
 * | IS [NOT] NULL, TRUE, FALSE               | `IS NULL`, `IS NOT TRUE`… (a); UNKNOWN is NULL     |
 * | IS [NOT] DISTINCT FROM                   | `IS DISTINCT FROM`, `IS NOT DISTINCT FROM` (a, b)  |
 * | BETWEEN                                  | `BETWEEN`, `BETWEEN SYMMETRIC` (a, low, high)      |
 * | `a IN (b, c)`                            | `IN` (a, b, c)                                     |
 * | LIKE, SIMILAR TO                         | `LIKE`, `SIMILAR TO` (a, pattern[, escape])        |
 * | `(a, b) OVERLAPS (c, d)`                 | `OVERLAPS` (a, b, c, d)                            |
 * | `a[i]`                                   | `ITEM` (a, i)                                      |
 * | `ARRAY[…]`, `MAP[…]`, `ROW(…)`, `(a, b)` | `ARRAY`, `MAP`, `ROW` (…)                          |
 * | `INTERVAL n DAY`, n no literal           | `*` (n, INTERVAL '1' DAY)                          |
 * | `(a - b) DAY`                            | `INTERVAL BETWEEN` ('SECOND' or 'MONTH', a, b)     |
 * | EXTRACT(unit FROM t)                     | `EXTRACT` ('unit', t)                              |
 * | FLOOR(t TO unit), CEIL, CEILING          | `FLOOR TO`, `CEIL TO` (t, 'unit')                  |
 * | TIMESTAMPADD, TIMESTAMPDIFF              | ('unit', a, b)                                     |
 * | TRIM(BOTH c FROM s)                      | `TRIM` ('BOTH', c, s)                              |
 * | SUBSTRING, OVERLAY, POSITION             | their operands, in the order written               |
 * | a IS JSON kind                           | `IS_JSON` (a, 'VALUE')                             |
 * | JSON_EXISTS                              | (json, path, 'FALSE')                              |
 * | JSON_VALUE                               | (json, path, type, 'NULL', default, 'NULL', default) |
 * | JSON_QUERY                               | (json, path, type, 'WITHOUT', 'NULL', 'NULL')      |
 * | JSON_OBJECT, JSON_ARRAY                  | ('NULL' or 'ABSENT', key, value… or value…)        |
 * | JSON_OBJECTAGG, JSON_ARRAYAGG            | `JSON_OBJECTAGG_NULL_ON_NULL` (key, value), and so on |
 *
 * RETURNING's `type` is a NULL literal of that type. ON EMPTY comes before ON ERROR.
 */
export type Call = Node<
  'call',
  {
    name: string;
    args: readonly Expression[];
    /** The name as written, if it has the plain form `f(…)` and so may be a user's function. */
    path?: Path;
    /** A niladic function's name as written, which its column takes. */
    word?: string;
    distinct?: boolean;
    filter?: Expression;
    /** IGNORE NULLS or RESPECT NULLS. */
    ignoreNulls?: boolean;
    /** WITHIN GROUP (ORDER BY …), or ORDER BY among the arguments. */
    orderBy?: readonly OrderItem[];
    over?: WindowSpec;
  }
>;

/** `CASE x WHEN a, b THEN` arrives as `CASE WHEN x = a OR x = b THEN`. */
export type Case = Node<
  'case',
  {
    branches: readonly Readonly<{ when: Expression; result: Expression }>[];
    otherwise?: Expression;
  }
>;

export type Cast = Node<'cast', { value: Expression; target: TypeSpec; isTry: boolean }>;

/** A field of something other than a name: `rows[1].a`, `f(x).a`. */
export type FieldAccess = Node<'field', { row: Expression; field: Identifier }>;

export type Subquery =
  | Node<'scalarQuery' | 'exists' | 'arrayQuery', { query: Query }>
  | Node<'inQuery', { value: Expression; query: Query }>
  /** `a > ALL (SELECT …)`. ANY is SOME. */
  | Node<
      'quantified',
      { value: Expression; operator: ComparisonOperator; quantifier: 'SOME' | 'ALL'; query: Query }
    >;

/** These stand only among the arguments of a call. */
export type Argument =
  | Node<'namedArgument', { name: Identifier; value: Expression }>
  | Node<'descriptor', { columns: readonly Identifier[] }>
  | TableArgument
  | Node<'default'>;

/** `TABLE t`, `TABLE(t)`, or a subquery with PARTITION BY. A plain subquery is a `scalarQuery`. */
export type TableArgument = Node<
  'tableArgument',
  { query: Query; partitionBy: readonly Expression[]; orderBy: readonly OrderItem[] }
>;

export type Expression =
  Literal | Reference | Star | Call | Case | Cast | FieldAccess | Subquery | Argument;

/** `nullsFirst` is absent unless the query says so. */
export type OrderItem = Spanned<{ value: Expression; descending: boolean; nullsFirst?: boolean }>;

/** `OVER w` and `OVER (w ORDER BY …)` have a `base`. */
export type WindowSpec = Spanned<{
  base?: Identifier;
  partitionBy: readonly Expression[];
  orderBy: readonly OrderItem[];
  frame?: WindowFrame;
}>;

/** Without BETWEEN, `end` is the current row. */
export type WindowFrame = Spanned<{ unit: 'rows' | 'range'; start: FrameEdge; end: FrameEdge }>;

/** An edge with no `offset` is UNBOUNDED. */
export type FrameEdge = Node<'current'> | Node<'preceding' | 'following', { offset?: Expression }>;
