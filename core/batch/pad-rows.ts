/** Picks rows out of columns, with NULLs where there is no row: for outer joins and their kin. */
import type { DataType } from '../types/data-type.ts';
import type { Column } from './batch.ts';
import { nullColumn } from './null-column.ts';
import { gatherColumn } from './select-rows.ts';

export const NO_ROW = -1;

/** Like `gatherColumn`, and NO_ROW gives NULL. */
export function gatherOrNull(
  column: Column,
  type: DataType,
  rows: Int32Array,
  count: number,
): Column {
  const wanted = rows.subarray(0, count);
  if (!wanted.includes(NO_ROW)) return gatherColumn(column, rows, count);
  const missing = new Uint8Array(count);
  const present = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    if (rows[i] === NO_ROW) missing[i] = 1;
    else present[i] = rows[i];
  }
  if (!missing.includes(0)) return nullColumn(type, count); // There may be no row to stand in.
  return withNulls(gatherColumn(column, present, count), missing);
}

function withNulls(column: Column, missing: Uint8Array): Column {
  const nulls = column.nulls?.map((isNull, i) => isNull | missing[i]) ?? missing;
  if (column.layout !== 'struct') return { ...column, nulls };
  return { ...column, nulls, fields: column.fields.map((field) => withNulls(field, missing)) };
}
