import type { DataType } from '../types/data-type.ts';
import type { Column } from './batch.ts';
import { createColumnBuilder } from './column-builder.ts';

export function nullColumn(type: DataType, count: number): Column {
  const builder = createColumnBuilder(type);
  for (let row = 0; row < count; row++) builder.appendNull();
  return builder.finish();
}
