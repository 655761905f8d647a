/** Tells from its condition whether a join can forget rows as time passes. */
import type { Expr } from '../../../core/expressions/expr.ts';
import { isTimestamp } from '../../../core/types/families.ts';
import { type KeyPair, splitCondition } from '../join-keys.ts';
import type { Join } from '../logical-plan.ts';
import { conjunctsOf } from '../../../core/expressions/conditions.ts';
import { allOf, isCall } from '../predicates.ts';
import type { Clock, StreamFacts, WindowColumns } from './stream-facts.ts';

type Timed = Readonly<{ id: number; clock: Clock }>;

/** `left` and `right` are the ends of the windows, or the times. `rest` is left of the condition. */
export type JoinTiming = Readonly<
  { left: Timed; right: Timed; rest: Expr } & (
    | { kind: 'window' }
    /** Partners have `lower <= left - right <= upper`. */
    | { kind: 'interval'; lower: number; upper: number }
  )
>;

export function timingOf(
  join: Join,
  left: StreamFacts,
  right: StreamFacts,
): JoinTiming | undefined {
  if (left.updatedBy || right.updatedBy || join.lateral) return undefined;
  if (join.type === 'single' || join.type === 'mark') return undefined;
  const byWindow = windowTiming(join, left, right);
  if (byWindow || join.type === 'semi' || join.type === 'anti') return byWindow;
  return intervalTiming(join, left, right);
}

function windowTiming(join: Join, left: StreamFacts, right: StreamFacts): JoinTiming | undefined {
  if (left.windows.length === 0 || right.windows.length === 0) return undefined;
  const { pairs } = splitCondition(join);
  for (const ours of left.windows) {
    for (const theirs of right.windows) {
      const equating = (bound: 'starts' | 'ends'): KeyPair | undefined =>
        pairs.find((pair) => isAmong(pair.left, ours[bound]) && isAmong(pair.right, theirs[bound]));
      const [starts, ends] = [equating('starts'), equating('ends')];
      if (!starts || !ends || ours.clock.zoned !== theirs.clock.zoned) continue;
      const implied = endDecidesStart(ours, theirs) ? [starts, ends] : [ends];
      const rest = conjunctsOf(join.condition).filter(
        (conjunct) => !implied.some((pair) => pair.conjunct === conjunct),
      );
      return {
        kind: 'window',
        left: { id: ours.ends[0], clock: ours.clock },
        right: { id: theirs.ends[0], clock: theirs.clock },
        rest: allOf(rest),
      };
    }
  }
  return undefined;
}

function isAmong(expr: Expr, ids: readonly number[]): boolean {
  return expr.kind === 'column' && ids.includes(expr.index);
}

function endDecidesStart(a: WindowColumns, b: WindowColumns): boolean {
  return a.window.kind !== 'session' && JSON.stringify(a.window) === JSON.stringify(b.window);
}

/** A column plus a constant number of milliseconds. */
type Shifted = Readonly<{ id: number; shift: number }>;

function shiftedColumn(expr: Expr): Shifted | undefined {
  if (expr.kind === 'column') return { id: expr.index, shift: 0 };
  if (isCall(expr, 'CAST'))
    return addsPrecision(expr, expr.args[0]) ? shiftedColumn(expr.args[0]) : undefined;
  if (!isCall(expr, '+', '-') || expr.args.length !== 2) return undefined;
  const [a, b] = expr.args;
  const [time, interval] = expr.name === '+' && a.kind === 'literal' ? [b, a] : [a, b];
  if (interval.kind !== 'literal' || interval.type.kind !== 'INTERVAL_DAY_TIME') return undefined;
  const base = interval.value === null ? undefined : shiftedColumn(time);
  const sign = expr.name === '+' ? 1 : -1;
  return base && { id: base.id, shift: base.shift + sign * Number(interval.value) };
}

/** Such a cast is implicit. Any other is how a query asks for a plain timestamp. */
function addsPrecision({ type: to }: Expr, { type: from }: Expr): boolean {
  return (
    isTimestamp(to) && isTimestamp(from) && to.kind === from.kind && to.precision > from.precision
  );
}

/** The range that each comparison leaves for `a - b`, when both are whole milliseconds. */
const DIFFERENCES: Readonly<Record<string, readonly [number, number]>> = {
  '=': [0, 0],
  '<': [-Infinity, -1],
  '<=': [-Infinity, 0],
  '>': [1, Infinity],
  '>=': [0, Infinity],
};

type Bound = Readonly<{
  left: number;
  right: number;
  lower: number;
  upper: number;
  conjunct: Expr;
}>;

function boundOf(conjunct: Expr, left: StreamFacts, right: StreamFacts): Bound | undefined {
  if (!isCall(conjunct, ...Object.keys(DIFFERENCES))) return undefined;
  const [a, b] = conjunct.args.map(shiftedColumn);
  if (!a || !b) return undefined;
  const [lower, upper] = DIFFERENCES[conjunct.name].map((edge) => edge + b.shift - a.shift);
  if (left.times.has(a.id) && right.times.has(b.id)) {
    return { left: a.id, right: b.id, lower, upper, conjunct };
  }
  if (!left.times.has(b.id) || !right.times.has(a.id)) return undefined;
  return { left: b.id, right: a.id, lower: 0 - upper, upper: 0 - lower, conjunct };
}

function intervalTiming(join: Join, left: StreamFacts, right: StreamFacts): JoinTiming | undefined {
  const conjuncts = conjunctsOf(join.condition);
  const bounds = conjuncts.flatMap((conjunct) => boundOf(conjunct, left, right) ?? []);
  for (const { left: leftId, right: rightId } of bounds) {
    const own = bounds.filter((bound) => bound.left === leftId && bound.right === rightId);
    const lower = Math.max(...own.map((bound) => bound.lower));
    const upper = Math.min(...own.map((bound) => bound.upper));
    const [ours, theirs] = [left.times.get(leftId), right.times.get(rightId)];
    if (!ours || !theirs || ours.clock !== theirs.clock || ours.zoned !== theirs.zoned) continue;
    if (!Number.isFinite(lower) || !Number.isFinite(upper)) continue;
    return {
      kind: 'interval',
      left: { id: leftId, clock: ours },
      right: { id: rightId, clock: theirs },
      lower,
      upper,
      rest: allOf(
        conjuncts.filter((conjunct) => !own.some((bound) => bound.conjunct === conjunct)),
      ),
    };
  }
  return undefined;
}
