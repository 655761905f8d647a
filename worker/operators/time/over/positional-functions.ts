/** Ranking and offset functions over whole, sorted partitions. */
import type { Column } from '../../../../core/batch/batch.ts';
import { createColumnBuilder } from '../../../../core/batch/column-builder.ts';
import { readValue } from '../../../../core/batch/read-values.ts';
import { dataError } from '../../../../core/errors/freshet-error.ts';
import type { AggregateCall } from '../../../../core/expressions/aggregate-call.ts';
import { INT } from '../../../../core/types/data-type.ts';
import { bigintColumn, doubleColumn } from '../../accumulators/number-columns.ts';
import type { SortedPartitions } from './frame-bounds.ts';

/** `args` are the columns of the call's arguments. */
export function positionalColumn(
  call: AggregateCall,
  args: readonly Column[],
  rows: SortedPartitions,
): Column {
  if (call.name === 'LAG' || call.name === 'LEAD') return offsetColumn(call, args, rows);
  const values = Float64Array.from({ length: rows.batch.length }, rankingOf(call, args, rows));
  return call.type.kind === 'DOUBLE' ? doubleColumn(values) : bigintColumn(values, values.length);
}

/** The function is called for each row in turn. */
function rankingOf(
  { name }: AggregateCall,
  args: readonly Column[],
  { partitions: { starts, ends }, peers }: SortedPartitions,
): (_: unknown, row: number) => number {
  let dense = 0;
  switch (name) {
    case 'ROW_NUMBER':
      return (_, row) => row - starts[row] + 1;
    case 'RANK':
      return (_, row) => peers.starts[row] - starts[row] + 1;
    case 'DENSE_RANK':
      return (_, row) => {
        if (row === starts[row]) dense = 0;
        return row === peers.starts[row] ? ++dense : dense;
      };
    case 'PERCENT_RANK':
      return (_, row) =>
        (peers.starts[row] - starts[row]) / Math.max(ends[row] - starts[row] - 1, 1);
    case 'CUME_DIST':
      return (_, row) => (peers.ends[row] - starts[row]) / (ends[row] - starts[row]);
    case 'NTILE':
      return (_, row) =>
        bucketOf(
          row - starts[row],
          ends[row] - starts[row],
          readValue(args[0], INT, row) as number,
        );
    default:
      throw new Error(`${name} is not a ranking function`);
  }
}

function bucketOf(place: number, rows: number, buckets: number): number {
  if (!(buckets > 0)) throw dataError(`NTILE needs at least one bucket, not ${buckets}.`);
  const small = Math.floor(rows / buckets);
  const inLarge = (rows % buckets) * (small + 1);
  if (place < inLarge) return Math.floor(place / (small + 1)) + 1;
  return (rows % buckets) + Math.floor((place - inLarge) / small) + 1;
}

/** How many rows back a LAG looks, or ahead a LEAD. Null if the offset is NULL. */
export function offsetAt(args: readonly Column[], row: number): number | null {
  return args.length < 2 ? 1 : (readValue(args[1], INT, row) as number | null);
}

function offsetColumn(
  call: AggregateCall,
  args: readonly Column[],
  { batch, partitions }: SortedPartitions,
): Column {
  const [values, , fallback] = args;
  const skipped = call.ignoreNulls ? values.nulls : null;
  const builder = createColumnBuilder(call.type);
  for (let row = 0; row < batch.length; row++) {
    const offset = offsetAt(args, row);
    const steps = (offset ?? 0) * (call.name === 'LAG' ? -1 : 1);
    const within = (other: number): boolean =>
      other >= partitions.starts[row] && other < partitions.ends[row];
    let other = skipped === null ? row + steps : row;
    for (let left = skipped === null ? 0 : Math.abs(steps); left > 0 && within(other); ) {
      other += Math.sign(steps);
      if (skipped?.[other] === 0) left--;
    }
    if (offset === null) builder.appendNull();
    else if (within(other)) builder.appendFrom(values, other);
    else if (fallback) builder.appendFrom(fallback, row);
    else builder.appendNull();
  }
  return builder.finish();
}
