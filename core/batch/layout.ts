import {
  type ArrayType,
  type DataType,
  INT,
  type MapType,
  type MultisetType,
  notNull,
  row,
} from '../types/data-type.ts';

/**
 * How a type is held in a column. `i128` is two 64-bit words a row, the low one first; a value that
 * fits 64 bits has only its sign in the high word.
 */
export type FixedLayout = 'u8' | 'i32' | 'f64' | 'i64' | 'i128';
export type Layout = FixedLayout | 'bytes' | 'list' | 'struct';

const MAX_64_BIT_DECIMAL_PRECISION = 18;
const MAX_MILLISECOND_PRECISION = 3;

export const BYTE_WIDTH: Readonly<Record<FixedLayout, number>> = {
  u8: 1,
  i32: 4,
  f64: 8,
  i64: 8,
  i128: 16,
};

export function layoutOf(type: DataType): Layout {
  switch (type.kind) {
    case 'NULL':
    case 'BOOLEAN':
      return 'u8';
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'DATE':
    case 'TIME':
    case 'INTERVAL_YEAR_MONTH':
      return 'i32';
    case 'FLOAT':
    case 'DOUBLE':
    case 'INTERVAL_DAY_TIME':
      return 'f64';
    case 'BIGINT':
      return 'i64';
    case 'DECIMAL':
      return type.precision <= MAX_64_BIT_DECIMAL_PRECISION ? 'i64' : 'i128';
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return type.precision <= MAX_MILLISECOND_PRECISION ? 'f64' : 'i128';
    case 'CHAR':
    case 'VARCHAR':
    case 'BINARY':
    case 'VARBINARY':
    case 'VARIANT':
    case 'BITMAP':
      return 'bytes';
    case 'ARRAY':
    case 'MAP':
    case 'MULTISET':
      return 'list';
    case 'ROW':
      return 'struct';
  }
}

/** The type of a list column's items. A MAP or a MULTISET is a list of two-field rows. */
export function itemTypeOf(type: ArrayType | MapType | MultisetType): DataType {
  if (type.kind === 'ARRAY') return type.element;
  const [key, value] = type.kind === 'MAP' ? [type.key, type.value] : [type.element, notNull(INT)];
  return notNull(
    row([
      { name: 'key', type: key },
      { name: 'value', type: value },
    ]),
  );
}
