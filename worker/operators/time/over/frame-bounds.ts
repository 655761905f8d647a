/** Finds each row's frame among rows that are sorted, partition after partition. */
import type { Batch } from '../../../../core/batch/batch.ts';
import { readValue } from '../../../../core/batch/read-values.ts';
import type { FrameBound } from '../../../../core/expressions/windows.ts';
import type { DataType } from '../../../../core/types/data-type.ts';
import { MILLIS_PER_DAY } from '../../../../core/values/calendar.ts';
import { NANOS_PER_MILLI } from '../../../../core/values/timestamps.ts';
import { isTimestamp } from '../../../../core/types/families.ts';
import type { OverSpec } from '../../../../proto/time-operator-specs.ts';

/** For each row, the rows from `starts[row]` up to `ends[row]`. Neither ever falls. */
export interface Ranges {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

export interface SortedPartitions {
  readonly batch: Batch;
  readonly partitions: Ranges;
  /** The rows of its partition that tie with each row. */
  readonly peers: Ranges;
}

/** Cuts the rows into runs, wherever a row does not continue the run of the one before. */
export function runsOf(count: number, continues: (row: number) => boolean): Ranges {
  const starts = new Int32Array(count);
  const ends = new Int32Array(count);
  for (let row = 1; row < count; row++) starts[row] = continues(row) ? starts[row - 1] : row;
  for (let row = count - 1; row >= 0; row--) {
    ends[row] = row + 1 < count && starts[row + 1] === starts[row] ? ends[row + 1] : row + 1;
  }
  return { starts, ends };
}

export function framesOf(
  spec: OverSpec,
  types: readonly DataType[],
  rows: SortedPartitions,
): Ranges {
  const edge = (bound: FrameBound, side: keyof Ranges): Int32Array => {
    if (bound.kind === 'unbounded') return rows.partitions[side];
    if (spec.frame.unit === 'rows') return rowsEdge(bound, side, rows.partitions);
    if (!('offset' in bound)) return rows.peers[side];
    const { column, descending } = spec.order[0];
    const type = types[column];
    const values = Array.from({ length: rows.batch.length }, (_, row) =>
      positionOf(
        readValue(rows.batch.columns[column], type, row) as Quantity | null,
        type,
        descending,
      ),
    );
    const offset = bound.offset as Quantity;
    const distance =
      isTimestamp(type) && type.precision > 3 ? BigInt(offset) * NANOS_PER_MILLI : offset;
    return rangeEdge(values, bound.kind === 'preceding' ? -distance : distance, side, rows);
  };
  const starts = edge(spec.frame.start, 'starts');
  return {
    starts,
    ends: edge(spec.frame.end, 'ends').map((end, row) => Math.max(end, starts[row])),
  };
}

function rowsEdge(bound: FrameBound, side: keyof Ranges, { starts, ends }: Ranges): Int32Array {
  const offset = 'offset' in bound ? Number(bound.offset) : 0;
  const shift = (bound.kind === 'preceding' ? -offset : offset) + (side === 'ends' ? 1 : 0);
  return starts.map((start, row) => Math.min(Math.max(row + shift, start), ends[row]));
}

type Quantity = number | bigint;

/** A value in the unit of the frame's offsets, rising along the order. */
function positionOf(value: Quantity | null, type: DataType, descending: boolean): Quantity | null {
  if (value === null) return null;
  const position = type.kind === 'DATE' ? Number(value) * MILLIS_PER_DAY : value;
  return descending ? -position : position;
}

/** A NULL is at no distance from other NULLs, and out of reach of every value. */
function rangeEdge(
  values: readonly (Quantity | null)[],
  distance: Quantity,
  side: keyof Ranges,
  { partitions, peers }: SortedPartitions,
): Int32Array {
  let edge = 0;
  return partitions.starts.map((start, row) => {
    const value = values[row];
    if (value === null) return peers[side][row];
    const limit = typeof value === 'bigint' ? value + BigInt(distance) : value + Number(distance);
    for (edge = Math.max(edge, start); edge < partitions.ends[row]; edge++) {
      const other = values[edge];
      if (other === null ? edge > row : side === 'starts' ? other >= limit : other > limit) break;
    }
    return edge;
  });
}
