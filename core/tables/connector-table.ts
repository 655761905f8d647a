/** A table as its connector sees it: plain data, with no computed columns and no SQL. */
import type { Expr } from '../expressions/expr.ts';
import type { RawOptions } from '../options/option.ts';
import type { DataType, Field } from '../types/data-type.ts';
import type { CodeFile } from '../user-functions/user-function.ts';
import type { ObjectName } from './object-name.ts';

export interface ConnectorTable {
  readonly name: ObjectName;
  /** The physical columns, in declared order. */
  readonly columns: readonly Field[];
  /** Empty if there is none. */
  readonly primaryKey: readonly string[];
  readonly partitionKeys: readonly string[];
  /** The WITH clause, with the statement's OPTIONS hint applied. */
  readonly options: RawOptions;
  /** The user's module that declares its connector, unless that is built in. */
  readonly module?: CodeFile;
}

/** A metadata column, in the connector's own type. The plan casts to and from the declared one. */
export interface MetadataField {
  readonly key: string;
  readonly type: DataType;
}

/** What a query reads of a table. The source's batches hold `columns`, then `metadata`. */
export interface ScanRequest {
  /** Some of the table's columns, in its order. A ROW keeps only the fields that are read. */
  readonly columns: readonly Field[];
  readonly metadata: readonly MetadataField[];
  /** Over the source's batches. It may use them to skip work; the plan applies them regardless. */
  readonly filters: readonly Expr[];
}

/** What a statement writes. The sink's batches hold every physical column, then `metadata`. */
export interface WriteRequest {
  readonly metadata: readonly MetadataField[];
  readonly changelog: Changelog;
  readonly overwrite: boolean;
  /** The PARTITION clause. Its values are in the rows too. */
  readonly staticPartition: Readonly<Record<string, string>>;
}

/**
 * The changes that a stream may carry. `append`: INSERT alone. `upsert`: no UPDATE_BEFORE, so each
 * row replaces or deletes the one with its unique key. `retract`: every kind.
 */
export type Changelog = 'append' | 'upsert' | 'retract';
