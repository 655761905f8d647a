import type { EvaluationContext } from '../../core/expressions/evaluation-context.ts';
import type { Expr } from '../../core/expressions/expr.ts';
import { resolveCall } from '../../core/functions/resolve-call.ts';

export const context: EvaluationContext = {
  settings: { 'table.local-time-zone': 'UTC' },
  now: Date.now,
  random: Math.random,
  watermark: () => Number.NEGATIVE_INFINITY,
};

export const call = (name: string, ...args: Expr[]) => resolveCall(name, args);
