/**
 * What a catalog holds: plain data that is stored as JSON. SQL is kept as text and bound at each
 * use, so that nothing stored depends on the shape of a syntax tree or a plan.
 */
import type { ErrorReport } from '../../core/errors/freshet-error.ts';
import type { RawOptions } from '../../core/options/option.ts';
import type { DataType, Field } from '../../core/types/data-type.ts';
import type { FunctionCode, FunctionDescription } from '../../core/user-functions/user-function.ts';

/** The catalog and database that complete a name of fewer than three parts. */
export interface Namespace {
  readonly catalog: string;
  readonly database: string;
}

type Column<Kind extends string, Details = unknown> = Field & Readonly<{ kind: Kind } & Details>;

export type PhysicalColumn = Column<'physical'>;
/** `type` is what `sql` gave when the table was defined. */
export type ComputedColumn = Column<'computed', { sql: string }>;
/** Without a `key`, the column's name is the key. */
export type MetadataColumn = Column<'metadata', { key?: string; virtual: boolean }>;
export type ColumnDefinition = PhysicalColumn | ComputedColumn | MetadataColumn;

export type PrimaryKey = Readonly<{ name: string; columns: readonly string[] }>;
export type WatermarkDefinition = Readonly<{ column: string; sql: string }>;
export type Distribution = Readonly<{
  algorithm?: 'HASH' | 'RANGE';
  columns: readonly string[];
  buckets?: number;
}>;

export interface TableDefinition {
  readonly kind: 'table';
  /** Those of the primary key are NOT NULL. The watermark's is not yet marked as a rowtime. */
  readonly columns: readonly ColumnDefinition[];
  readonly primaryKey?: PrimaryKey;
  readonly watermark?: WatermarkDefinition;
  readonly partitionKeys: readonly string[];
  /** From ALTER TABLE … ADD PARTITION: for each, the values of `partitionKeys`. */
  readonly partitions?: readonly (readonly string[])[];
  readonly distribution?: Distribution;
  readonly options: RawOptions;
  readonly comment?: string;
  /** Where the functions in its expressions are looked up. */
  readonly namespace: Namespace;
}

export interface ViewDefinition {
  readonly kind: 'view';
  readonly sql: string;
  /** Current when the view was made: the names in `sql` are completed with it. */
  readonly namespace: Namespace;
  /** As they were when the view was made, under the names of its column list if it has one. */
  readonly columns: readonly Readonly<{ name: string; type: DataType }>[];
  /**
   * What the query called each of `columns`. A `*` may have come to cover other columns since, and
   * these names pick out the view's own. Empty if Flink or Hive made the view: then order decides.
   */
  readonly queryColumns: readonly string[];
  readonly comment?: string;
}

/** Tables and views share one space of names. */
export type RelationDefinition = TableDefinition | ViewDefinition;

export interface FunctionDefinition {
  readonly kind: 'function';
  /** The text after AS: a class, or a module and its export. */
  readonly identifier: string;
  /** In upper case, if one was given. */
  readonly language?: string;
  /** The files of the USING clause. */
  readonly resources: readonly string[];
  /** With this, the function has no code. */
  readonly temporalTable?: TemporalTable;
  readonly options: RawOptions;
  /** No catalog holds this. A statement's copy of the definition has the code as it is then. */
  readonly linked?: LinkedFunction | Readonly<{ failure: ErrorReport }>;
}

export type LinkedFunction = Readonly<{ code: FunctionCode; description: FunctionDescription }>;

/** A function that gives the rows of a table as they were at some time. */
export interface TemporalTable {
  /** The full name of the table that holds every version. */
  readonly history: readonly string[];
  readonly primaryKey: readonly string[];
  readonly timeAttribute: string;
}

export interface DatabaseDefinition {
  readonly comment?: string;
  readonly options: RawOptions;
}

export interface CatalogDefinition {
  readonly comment?: string;
  /** `type` chooses the implementation. */
  readonly options: RawOptions;
}
