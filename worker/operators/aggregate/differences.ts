import type { BytesColumn, Column, FixedColumn } from '../../../core/batch/batch.ts';
import { viewOf } from '../../../core/batch/arrays.ts';
import { BYTE_WIDTH } from '../../../core/batch/layout.ts';
import { compareBytes } from '../../state/encoding/compare-bytes.ts';
import { flatten, wordsOf } from '../../state/encoding/flat-columns.ts';

/** Sets `differs[i]` where row `before[i]` of the column is not the same as row `offset + i`. */
export function markDifferences(
  column: Column,
  before: Int32Array,
  offset: number,
  differs: Uint8Array,
): void {
  const flat = flatten(column, offset + differs.length);
  const same = flat.layout === 'bytes' ? sameBytes(flat) : sameFixed(flat);
  const { nulls } = flat;
  for (let i = 0; i < differs.length; i++) {
    if (differs[i] === 1) continue;
    const a = before[i];
    const b = offset + i;
    if (nulls !== null && (nulls[a] | nulls[b]) === 1) differs[i] = nulls[a] ^ nulls[b];
    else if (!same(a, b)) differs[i] = 1;
  }
}

type Sameness = (a: number, b: number) => boolean;

function sameBytes({ data, starts, ends }: BytesColumn): Sameness {
  const view = viewOf(data);
  return (a, b) =>
    compareBytes(view, starts[a], ends[a] - starts[a], view, starts[b], ends[b] - starts[b]) === 0;
}

function sameFixed(column: FixedColumn): Sameness {
  if (column.layout === 'u8') return (a, b) => column.values[a] === column.values[b];
  const words = wordsOf(column);
  const width = BYTE_WIDTH[column.layout] >> 2;
  return (a, b) => {
    for (let i = 0; i < width; i++) if (words[a * width + i] !== words[b * width + i]) return false;
    return true;
  };
}
