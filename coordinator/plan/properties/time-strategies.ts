/** Tells when an aggregate, a rank or an ordering can wait for time instead of emitting updates. */
import type { SortKey } from '../../../core/expressions/aggregate-call.ts';
import { readsAny } from '../column-references.ts';
import type { Rank } from '../derived-nodes.ts';
import type { Aggregate, Over, Window } from '../logical-plan.ts';
import { expressionsOf } from '../node-parts.ts';
import type { Clock, StreamFacts, WindowColumns } from './stream-facts.ts';

/** A window whose start and end are both among some keys. */
export interface KeyedWindow {
  readonly columns: WindowColumns;
  readonly start: number;
  readonly end: number;
  /** The keys that are not the window's. */
  readonly otherKeys: readonly number[];
}

export function windowAmong(keys: readonly number[], input: StreamFacts): KeyedWindow | undefined {
  for (const columns of input.windows) {
    const start = columns.starts.find((id) => keys.includes(id));
    const end = columns.ends.find((id) => keys.includes(id));
    if (start === undefined || end === undefined) continue;
    const own = [...columns.starts, ...columns.ends, ...columns.times];
    return { columns, start, end, otherKeys: keys.filter((id) => !own.includes(id)) };
  }
  return undefined;
}

export function keysBeside(window: Window, keys: readonly number[]): number[] {
  return keys.filter((id) => !window.columns.some((column) => column.id === id));
}

/** The window function right below, if the aggregate can assign the windows itself. */
export function fusedWindowOf(aggregate: Aggregate): Window | undefined {
  const { input: window, keys } = aggregate;
  if (window.kind !== 'window') return undefined;
  const [start, end, time] = window.columns.map(({ id }) => id);
  if (!keys.includes(start) || !keys.includes(end)) return undefined;
  if (expressionsOf(aggregate).some((arg) => readsAny(arg, [start, end, time]))) return undefined;
  if (window.window.kind !== 'session') return window;
  const others = new Set(keysBeside(window, keys));
  const partition = new Set(window.partition);
  const sameSessions =
    others.size === partition.size && [...others].every((id) => partition.has(id));
  return sameSessions ? window : undefined;
}

export function rankWindowOf(rank: Rank, input: StreamFacts): KeyedWindow | undefined {
  return input.updatedBy ? undefined : windowAmong(rank.partition, input);
}

/** The clock by which an append stream can be put in this order as it runs. */
export function clockOfOrder(order: readonly SortKey[], input: StreamFacts): Clock | undefined {
  const [first] = order;
  if (!first || first.descending || input.updatedBy) return undefined;
  return input.times.get(first.column);
}

const LOOKING_AHEAD = ['LEAD', 'NTILE', 'CUME_DIST', 'PERCENT_RANK'];

/** The same for an OVER window, whose results are final only if they depend on no later row. */
export function clockOfOver({ order, frame, calls }: Over, input: StreamFacts): Clock | undefined {
  const looksAhead =
    frame.end.kind !== 'current' || calls.some(({ call }) => LOOKING_AHEAD.includes(call.name));
  return looksAhead ? undefined : clockOfOrder(order, input);
}
