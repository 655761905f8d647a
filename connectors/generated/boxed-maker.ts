import { createColumnBuilder } from '../../core/batch/column-builder.ts';
import type { DataType } from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';
import type { ColumnMaker } from './paced-scanner.ts';

/** Makes a column one boxed value at a time, given each row's number. */
export function boxedMaker(type: DataType, valueAt: (row: number) => Value): ColumnMaker {
  const builder = createColumnBuilder(type);
  return ({ first, stride, count }) => {
    for (let i = 0; i < count; i++) builder.append(valueAt(first + i * stride));
    return builder.finish();
  };
}
