import type { Column } from '../../core/batch/batch.ts';
import type { ColumnMaker } from './paced-scanner.ts';
import type { Random } from './random.ts';

function masked(column: Column, mask: Uint8Array): Column {
  const own = column.nulls;
  const nulls = own ? mask.map((isNull, row) => isNull | own[row]) : mask;
  if (column.layout !== 'struct') return { ...column, nulls };
  return { ...column, nulls, fields: column.fields.map((field) => masked(field, mask)) };
}

/** Makes a share of the values NULL. */
export function withNulls(make: ColumnMaker, rate: number, random: Random): ColumnMaker {
  if (rate === 0) return make;
  return (rows) => {
    const mask = new Uint8Array(rows.count).map(() => Number(random.fraction() < rate));
    return masked(make(rows), mask);
  };
}
