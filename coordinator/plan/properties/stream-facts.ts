/** What is known of a plan's rows as a stream: whether they change, and how they relate to time. */
import type { Expr } from '../../../core/expressions/expr.ts';
import type { TimeWindow } from '../../../core/expressions/windows.ts';
import type { Plan } from '../logical-plan.ts';

/** What tells that the time in a column has passed. A `zoned` time is a TIMESTAMP_LTZ. */
export interface Clock {
  readonly clock: 'event' | 'processing';
  readonly zoned: boolean;
}

/** The columns that hold the bounds of each row's window. A projection may repeat them. */
export interface WindowColumns {
  readonly window: TimeWindow;
  readonly clock: Clock;
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /** `window_time`. */
  readonly times: readonly number[];
}

export interface StreamFacts {
  /** The node that causes updates or deletes, or null if rows are only ever inserted. */
  readonly updatedBy: Plan | null;
  /** The columns that are still time attributes. */
  readonly times: ReadonlyMap<number, Clock>;
  /** Only windows of event time: a window of processing time is over before its rows move on. */
  readonly windows: readonly WindowColumns[];
}

export const PLAIN_ROWS: StreamFacts = { updatedBy: null, times: new Map(), windows: [] };

export function clockOf(expr: Expr, facts: StreamFacts): Clock | undefined {
  if (expr.kind === 'column') return facts.times.get(expr.index);
  const isProctime = expr.kind === 'call' && expr.name === 'PROCTIME';
  return isProctime ? { clock: 'processing', zoned: true } : undefined;
}

/** The facts of an output in which each column of the input appears as `copiesOf` it. */
export function carryFacts(
  facts: StreamFacts,
  copiesOf: (id: number) => readonly number[],
): StreamFacts {
  const times = [...facts.times].flatMap(([id, clock]) =>
    copiesOf(id).map((copy) => [copy, clock] as const),
  );
  const windows = facts.windows.map((columns) => ({
    ...columns,
    starts: columns.starts.flatMap(copiesOf),
    ends: columns.ends.flatMap(copiesOf),
    times: columns.times.flatMap(copiesOf),
  }));
  return { updatedBy: facts.updatedBy, times: new Map(times), windows };
}

/** Rows that wait for their window to close fall behind every time but the window's own. */
export function afterWindowsClose(facts: StreamFacts): StreamFacts {
  const kept = facts.windows.flatMap(({ times }) => times);
  const times = new Map([...facts.times].filter(([id]) => kept.includes(id)));
  return { updatedBy: null, times, windows: facts.windows };
}
