import { findScalarFunction } from '../functions/registry.ts';
import { type Expr, someExpr } from './expr.ts';

/** Whether this call, its arguments aside, can differ between rows. A user's function may. */
export function isVolatileCall(expr: Expr): boolean {
  if (expr.kind !== 'call') return false;
  const declared = findScalarFunction(expr.name);
  return declared === undefined || declared.volatile !== undefined;
}

/** Whether equal rows always give equal results, so that it may be moved, repeated or shared. */
export function isDeterministic(expr: Expr): boolean {
  return !someExpr(expr, isVolatileCall);
}
