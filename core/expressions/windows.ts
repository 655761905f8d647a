/** Windows of time, and the frames of OVER windows. Durations are in milliseconds. */
import type { Value } from '../types/value.ts';

export type TimeWindow = Readonly<
  | { kind: 'tumble'; size: number; offset: number }
  | { kind: 'hop'; size: number; slide: number; offset: number }
  | { kind: 'cumulate'; size: number; step: number; offset: number }
  | { kind: 'session'; gap: number }
  /** TUMBLE over an interval of months or years. */
  | { kind: 'months'; months: number; offset: number }
>;

/** `offset` counts rows in a ROWS frame. In a RANGE frame it is boxed like the ordering column,
 * but for dates, times and timestamps, where it is a number of milliseconds. */
export type FrameBound = Readonly<
  { kind: 'unbounded' | 'current' } | { kind: 'preceding' | 'following'; offset: Value }
>;

export interface Frame {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}
