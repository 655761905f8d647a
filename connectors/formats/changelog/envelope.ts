/** The changelog formats wrap a row in a JSON object, its envelope, which says what happened to it. */
import { RowKind } from '../../../core/batch/batch.ts';
import type { MetadataField } from '../../../core/tables/connector-table.ts';

/** What an envelope does to its row. `skip` is for one that has no row, such as DDL. */
export type Operation = 'insert' | 'update' | 'delete' | 'skip';

export const KINDS_OF: Readonly<Record<Operation, readonly RowKind[]>> = {
  insert: [RowKind.INSERT],
  update: [RowKind.UPDATE_BEFORE, RowKind.UPDATE_AFTER],
  delete: [RowKind.DELETE],
  skip: [],
};

export interface EnvelopeMetadata extends MetadataField {
  /** The keys that lead to it. */
  readonly path: readonly string[];
  /** For a time that is written as a count since 1970: the milliseconds in one unit. */
  readonly unitMillis?: number;
}

export interface Envelope {
  /**
   * `images`: whole rows under `before` and `after`. `patch`: the row under `data`, and under `old`
   * the former values of the columns that changed. `patches`: the same, with an array of each.
   */
  readonly rows: 'images' | 'patch' | 'patches';
  readonly operationKey: string;
  /** The first code for an operation is the one that is written. */
  readonly operations: Readonly<Record<string, Operation>>;
  readonly metadata: readonly EnvelopeMetadata[];
  /** The key that holds the envelope, if it is wrapped in another object. */
  readonly wrapper?: string;
  /** An envelope is skipped unless the text under each of these keys matches. */
  readonly filters?: readonly (readonly [key: string, pattern: RegExp])[];
}
