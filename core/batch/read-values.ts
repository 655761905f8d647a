/** Boxes the contents of columns: for the client's edge, nested values and users' functions. */
import type { ArrayType, DataType, RowType } from '../types/data-type.ts';
import { isText } from '../types/families.ts';
import type { Value } from '../types/value.ts';
import type { Batch, Column } from './batch.ts';
import { getInt128 } from './int128.ts';
import { itemTypeOf } from './layout.ts';

export function readValue(column: Column, type: DataType, row: number): Value {
  if (column.nulls !== null && column.nulls[row] === 1) return null;
  switch (column.layout) {
    case 'u8':
      return column.values[row] === 1;
    case 'i32':
    case 'f64':
    case 'i64':
      return column.values[row];
    case 'i128':
      return getInt128(column.values as BigInt64Array, row);
    case 'bytes': {
      const { data, starts, ends } = column;
      if (isText(type)) return data.toString('utf8', starts[row], ends[row]);
      return new Uint8Array(data.subarray(starts[row], ends[row]));
    }
    case 'list': {
      const itemType = itemTypeOf(type as ArrayType);
      const items: Value[] = [];
      for (let i = column.starts[row]; i < column.ends[row]; i++) {
        items.push(readValue(column.items, itemType, i));
      }
      return items;
    }
    case 'struct':
      return (type as RowType).fields.map((field, i) =>
        readValue(column.fields[i], field.type, row),
      );
  }
}

export function readRow(batch: Batch, types: readonly DataType[], row: number): Value[] {
  return types.map((type, i) => readValue(batch.columns[i], type, row));
}

export function readRows(batch: Batch, types: readonly DataType[]): Value[][] {
  return Array.from({ length: batch.length }, (_, row) => readRow(batch, types, row));
}
