/** A job's metrics: what its slots last reported, and their sums. */
import type { SliceMetrics } from '../../proto/generated/control.ts';

export interface OperatorMetrics extends SliceMetrics {
  readonly id: string;
  readonly name: string;
  readonly slices: readonly SliceMetrics[];
}

/** Counts start again with each attempt. */
export interface JobMetrics {
  /** When the attempt began, and when these figures were taken. */
  readonly since: number;
  readonly time: number;
  /** In the order of the graph. Counts and times are sums; the watermark is the least. */
  readonly operators: readonly OperatorMetrics[];
}

export const NO_METRICS: JobMetrics = { since: 0, time: 0, operators: [] };

export function sumSlices(slices: readonly SliceMetrics[]): SliceMetrics {
  const sum = (pick: (slice: SliceMetrics) => number): number =>
    slices.reduce((total, slice) => total + pick(slice), 0);
  const active = slices.filter(({ ended, idle }) => !ended && !idle);
  const watermarks = (active.length > 0 ? active : slices).map((s) => s.watermark ?? -Infinity);
  const watermark = active.length > 0 ? Math.min(...watermarks) : Math.max(...watermarks);
  return {
    rowsIn: sum((slice) => slice.rowsIn),
    rowsOut: sum((slice) => slice.rowsOut),
    busyMs: sum((slice) => slice.busyMs),
    backPressuredMs: sum((slice) => slice.backPressuredMs),
    watermark: Number.isFinite(watermark) ? watermark : undefined,
    stateBytes: sum((slice) => slice.stateBytes),
    lateRows: sum((slice) => slice.lateRows),
    skippedRows: sum((slice) => slice.skippedRows),
    idle: active.length === 0 && slices.some((slice) => !slice.ended),
    ended: slices.length > 0 && slices.every((slice) => slice.ended),
    splits: slices.flatMap((slice) => slice.splits),
    signs: undefined,
  };
}
