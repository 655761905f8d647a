/** Makers of arrays, maps and multisets, from makers of their parts. */
import { createColumnBuilder } from '../../core/batch/column-builder.ts';
import { readValue } from '../../core/batch/read-values.ts';
import type { ArrayType, MapType, MultisetType } from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';
import { identityOf } from '../../core/values/compare-values.ts';
import type { ColumnMaker } from './paced-scanner.ts';

/** `parts` makes the elements, or a map's keys and its values. Equal keys make a shorter one. */
export function collectionMaker(
  type: ArrayType | MapType | MultisetType,
  length: number,
  parts: readonly ColumnMaker[],
): ColumnMaker {
  return (rows) => {
    const { count } = rows;
    const [items, values] = parts.map((make) => make({ ...rows, count: count * length }));
    if (type.kind === 'ARRAY') {
      const starts = new Int32Array(count).map((_, row) => row * length);
      return { layout: 'list', nulls: null, items, starts, ends: starts.map((at) => at + length) };
    }
    const keyType = type.kind === 'MAP' ? type.key : type.element;
    const builder = createColumnBuilder(type);
    for (let row = 0; row < count; row++) {
      const entries = new Map<Value, [Value, Value]>();
      for (let item = row * length; item < (row + 1) * length; item++) {
        const key = readValue(items, keyType, item);
        const identity = identityOf(key, keyType);
        const seen = (entries.get(identity)?.[1] ?? 0) as number;
        entries.set(identity, [
          key,
          type.kind === 'MAP' ? readValue(values, type.value, item) : seen + 1,
        ]);
      }
      builder.append([...entries.values()]);
    }
    return builder.finish();
  };
}
