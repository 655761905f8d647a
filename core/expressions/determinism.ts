import { findScalarFunction } from '../functions/registry.ts';
import { type Expr, operandsOf } from './expr.ts';

/** The compiler asks at every node, which would otherwise take quadratic time. */
const answers = new WeakMap<Expr, boolean>();

/** Whether this call, its arguments aside, can differ between rows.  */
export function isVolatileCall(expr: Expr): boolean {
  if (expr.kind !== 'call') return false;
  if (expr.user) return !expr.user.deterministic;
  const declared = findScalarFunction(expr.name);
  return declared === undefined || declared.volatile !== undefined;
}

/** Whether equal rows always give equal results, so that it may be moved, repeated or shared. */
export function isDeterministic(expr: Expr): boolean {
  const answer =
    answers.get(expr) ?? (!isVolatileCall(expr) && operandsOf(expr).every(isDeterministic));
  answers.set(expr, answer);
  return answer;
}
