/** The parts of CREATE TABLE and ALTER TABLE. */
import type { Expression } from './expression.ts';
import type { Identifier, Node, Path, Property, Sourced, Spanned, TypeSpec } from './node.ts';

type ColumnOf<Kind extends string, Details> = Node<
  Kind,
  { name: Identifier; comment?: string } & Details
>;

export type ColumnDefinition =
  | ColumnOf<'physical', { type: TypeSpec }>
  | ColumnOf<'metadata', { type: TypeSpec; key?: string; virtual: boolean }>
  | ColumnOf<'computed', { expression: Sourced<Expression> }>;

/** One written on a column arrives here too. */
export type PrimaryKey = Spanned<{ name?: Identifier; columns: readonly Identifier[] }>;

export type Watermark = Spanned<{ column: Identifier; expression: Sourced<Expression> }>;

export type Distribution = Spanned<{
  algorithm?: 'HASH' | 'RANGE';
  columns: readonly Identifier[];
  buckets?: number;
}>;

export type LikeOption = Spanned<{
  strategy: 'INCLUDING' | 'EXCLUDING' | 'OVERWRITING';
  feature:
    | 'ALL'
    | 'CONSTRAINTS'
    | 'DISTRIBUTION'
    | 'GENERATED'
    | 'METADATA'
    | 'OPTIONS'
    | 'PARTITIONS'
    | 'WATERMARKS';
}>;

export interface TableDefinition {
  readonly columns: readonly ColumnDefinition[];
  /** `CREATE TABLE t (b, a) AS SELECT …`: names alone, which reorder the query's columns. */
  readonly columnOrder?: readonly Identifier[];
  readonly primaryKey?: PrimaryKey;
  readonly watermark?: Watermark;
  readonly comment?: string;
  readonly distribution?: Distribution;
  readonly partitionKeys: readonly Identifier[];
  readonly options: readonly Property[];
  readonly like?: Spanned<{ source: Path; options: readonly LikeOption[] }>;
}

/** `PARTITION (a = 1, b = 'x')`, with each value as text. A bare `PARTITION (a)` has no value. */
export type PartitionSpec = Spanned<{
  values: readonly Spanned<{ column: Identifier; value?: string }>[];
}>;

export type ColumnPosition = Node<'first'> | Node<'after', { column: Identifier }>;

export type SchemaChange = Node<
  'add' | 'modify',
  {
    columns: readonly Readonly<{ column: ColumnDefinition; position?: ColumnPosition }>[];
    primaryKey?: PrimaryKey;
    watermark?: Watermark;
    distribution?: Distribution;
  }
>;

export type OptionChange =
  | Node<'setOptions', { options: readonly Property[] }>
  | Node<'resetOptions', { keys: readonly string[] }>;

export type TableChange =
  | SchemaChange
  | OptionChange
  | Node<'rename', { to: Path }>
  | Node<'renameColumn', { from: Identifier; to: Identifier }>
  | Node<'dropColumns', { columns: readonly Identifier[] }>
  /** `tolerant` is IF NOT EXISTS, or IF EXISTS. */
  | Node<
      'addPartitions' | 'dropPartitions',
      { partitions: readonly PartitionSpec[]; tolerant: boolean }
    >
  | Node<'dropConstraint', { name: Identifier }>
  | Node<'dropPrimaryKey' | 'dropWatermark' | 'dropDistribution'>;
