/** The metastore's objects, by the field numbers of its Thrift interface. */
import { flag, int, list, properties, struct, text, type ValueOf } from './thrift-codec.ts';

const COLUMN = struct({ name: [1, text], type: [2, text], comment: [3, text] });

const STORAGE = struct({
  columns: [1, list(COLUMN)],
  location: [2, text],
  inputFormat: [3, text],
  outputFormat: [4, text],
  compressed: [5, flag],
  buckets: [6, int],
  serde: [7, struct({ library: [2, text], parameters: [3, properties] })],
  parameters: [10, properties],
});

export const DATABASE = struct({
  name: [1, text],
  description: [2, text],
  location: [3, text],
  parameters: [4, properties],
  owner: [6, text],
  ownerType: [7, int],
});

export const TABLE = struct({
  name: [1, text],
  database: [2, text],
  owner: [3, text],
  createTime: [4, int],
  storage: [7, STORAGE],
  partitionKeys: [8, list(COLUMN)],
  parameters: [9, properties],
  originalQuery: [10, text],
  expandedQuery: [11, text],
  tableType: [12, text],
});

export const PARTITION = struct({
  values: [1, list(text)],
  database: [2, text],
  table: [3, text],
  storage: [6, STORAGE],
});

export const FUNCTION = struct({
  name: [1, text],
  database: [2, text],
  className: [3, text],
  ownerType: [5, int],
  createTime: [6, int],
  functionType: [7, int],
  resources: [8, list(struct({ type: [1, int], uri: [2, text] }))],
});

export type HiveColumn = ValueOf<typeof COLUMN>;
export type HiveStorage = ValueOf<typeof STORAGE>;
export type HiveDatabase = ValueOf<typeof DATABASE>;
export type HiveTable = ValueOf<typeof TABLE>;
export type HivePartition = ValueOf<typeof PARTITION>;
export type HiveFunction = ValueOf<typeof FUNCTION>;
