import type { MetadataField } from '../../../core/tables/connector-table.ts';
import { BIGINT, notNull, STRING, timestampLtz } from '../../../core/types/data-type.ts';
import type { Value } from '../../../core/types/value.ts';

/** A file that holds rows. It is part of a split's position, and so of checkpoints. */
export type DataFile = Readonly<{
  path: string;
  size: number;
  modified: number;
  /** The text of each partition column; null for the default partition. */
  partition: readonly (string | null)[];
}>;

export const FILE_METADATA: readonly (MetadataField & { of(file: DataFile): Value })[] = [
  { key: 'file.path', type: notNull(STRING), of: ({ path }) => path },
  { key: 'file.name', type: notNull(STRING), of: ({ path }) => path.replace(/.*\//s, '') },
  { key: 'file.size', type: notNull(BIGINT), of: ({ size }) => BigInt(size) },
  { key: 'file.modification-time', type: notNull(timestampLtz(3)), of: (file) => file.modified },
];
