/**
 * Rows travel as batches of columns, from source to sink.
 *
 * - A batch and its arrays never change once emitted, so operators share columns freely. Whatever
 *   is kept for long is copied into state, since a view keeps its whole buffer alive.
 * - An array may be longer than its batch; only `Batch.length` counts.
 * - What lies under a NULL is unspecified, but safe to read: ranges stay within their data.
 * - Columns carry no type. Code is generated from the plan's types, and so knows each layout.
 */
import type { FixedLayout } from './layout.ts';

export const DEFAULT_BATCH_SIZE = 4096;

/** One byte a row, 1 for NULL. Without a mask, no row is NULL. */
export type NullMask = Uint8Array | null;
export type FixedArray = Uint8Array | Int32Array | Float64Array | BigInt64Array;

export interface FixedColumn<Values extends FixedArray = FixedArray> {
  readonly layout: FixedLayout;
  readonly nulls: NullMask;
  readonly values: Values;
}

/**
 * Row i is `data[starts[i] .. ends[i]]`, in UTF-8 for text. The ranges may come in any order, skip
 * bytes and overlap, so a decoder can point into its input, and a filter or SUBSTRING copies none.
 */
export interface BytesColumn {
  readonly layout: 'bytes';
  readonly nulls: NullMask;
  readonly data: Buffer;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Row i is the rows `starts[i] .. ends[i]` of `items`. */
export interface ListColumn {
  readonly layout: 'list';
  readonly nulls: NullMask;
  readonly items: Column;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Where the row is NULL, each of its fields is NULL too, so a field can be used on its own. */
export interface StructColumn {
  readonly layout: 'struct';
  readonly nulls: NullMask;
  readonly fields: readonly Column[];
}

export type Column = FixedColumn | BytesColumn | ListColumn | StructColumn;

/** The low bit is set for the kinds that take a row back. */
export const RowKind = { INSERT: 0, UPDATE_BEFORE: 1, UPDATE_AFTER: 2, DELETE: 3 } as const;
export type RowKind = (typeof RowKind)[keyof typeof RowKind];

/** Indexed by RowKind. */
export const ROW_KIND_SIGNS = ['+I', '-U', '+U', '-D'] as const;
export const ROW_KIND_NAMES = ['INSERT', 'UPDATE_BEFORE', 'UPDATE_AFTER', 'DELETE'] as const;

export function isRetraction(kind: number): boolean {
  return (kind & 1) === 1;
}

export interface Batch {
  readonly length: number;
  readonly columns: readonly Column[];
  /** Each row's RowKind. Without it, every row is an INSERT. */
  readonly kinds: Uint8Array | null;
}
