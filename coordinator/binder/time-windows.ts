/** What the window table functions and the older GROUP BY windows have in common. */
import { type Span, userError } from '../../core/errors/freshet-error.ts';
import type { Expr } from '../../core/expressions/expr.ts';
import type { TimeWindow } from '../../core/expressions/windows.ts';
import { castTo } from '../../core/functions/casts/cast-to.ts';
import { notNull, timestamp } from '../../core/types/data-type.ts';
import { isTimestamp } from '../../core/types/families.ts';
import { formatType } from '../../core/types/format-type.ts';
import type { PlanColumn, Window } from '../plan/logical-plan.ts';
import { refTo } from '../plan/plan-columns.ts';
import type { Expression } from '../sql/ast/expression.ts';
import type { Context } from './context.ts';
import { bindConstant, bindDuration, bindMilliseconds } from './expressions/constants.ts';

/** The parameters that follow the time column. */
export const WINDOW_LENGTHS = {
  TUMBLE: ['SIZE'],
  HOP: ['SLIDE', 'SIZE'],
  CUMULATE: ['STEP', 'SIZE'],
  SESSION: ['GAP'],
} as const;

export type WindowName = keyof typeof WINDOW_LENGTHS;

export function bindTimeWindow(
  name: WindowName,
  lengths: readonly Expression[],
  offsetSyntax: Expression | undefined,
  context: Context,
): TimeWindow {
  const what = (i: number): string => `The ${WINDOW_LENGTHS[name][i].toLowerCase()} of ${name}`;
  const length = (i: number): number => bindDuration(lengths[i], what(i), context);
  const offset = offsetSyntax
    ? bindMilliseconds(offsetSyntax, `The offset of ${name}`, context)
    : 0;
  switch (name) {
    case 'TUMBLE': {
      const { type, value } = bindConstant(lengths[0], what(0), context);
      const months = type.kind === 'INTERVAL_YEAR_MONTH' ? Number(value) : 0;
      return months > 0
        ? { kind: 'months', months, offset }
        : { kind: 'tumble', size: length(0), offset };
    }
    case 'HOP':
      return { kind: 'hop', slide: length(0), size: length(1), offset };
    case 'CUMULATE': {
      const [step, size] = [length(0), length(1)];
      if (size % step === 0) return { kind: 'cumulate', step, size, offset };
      throw userError('The size of CUMULATE must be a whole number of its steps.', {
        hint: 'The step comes first, and then the size.',
        span: lengths[1].span,
      });
    }
    case 'SESSION':
      return { kind: 'session', gap: length(0) };
  }
}

/** Windows are cut in milliseconds, but a query sees their time in its own column's precision. */
export function windowTimeOf(windowTime: PlanColumn, time: PlanColumn): Expr {
  return castTo(refTo(windowTime), time.type);
}

/** Whether `time` must also be a time attribute depends on the mode, so the planner checks that. */
export function windowColumns(time: PlanColumn, span: Span, context: Context): Window['columns'] {
  if (!isTimestamp(time.type)) {
    throw userError(`A window needs a timestamp, but this is ${formatType(time.type)}.`, {
      hint: 'Declare a computed column, such as ts AS TO_TIMESTAMP_LTZ(millis, 3), and a WATERMARK for it.',
      span,
    });
  }
  const bound = notNull(timestamp(3));
  return [
    context.columns.create('window_start', bound),
    context.columns.create('window_end', bound),
    context.columns.create('window_time', { ...time.type, precision: 3, nullable: false }),
  ];
}
