/** Builds conditions and takes them apart. */
import { resolveCall } from '../functions/resolve-call.ts';
import { BOOLEAN, withNullable } from '../types/data-type.ts';
import { type Expr, literal } from './expr.ts';

export const TRUE: Expr = literal(true, BOOLEAN);
export const FALSE: Expr = literal(false, BOOLEAN);

export function isTrueLiteral(expr: Expr): boolean {
  return expr.kind === 'literal' && expr.value === true;
}

function termsOf(name: 'AND' | 'OR', expr: Expr): Expr[] {
  if (expr.kind === 'literal' && expr.value === (name === 'AND')) return [];
  if (expr.kind !== 'call' || expr.name !== name) return [expr];
  return expr.args.flatMap((term) => termsOf(name, term));
}

/** The terms of nested ANDs. TRUE has none. */
export function conjunctsOf(condition: Expr | undefined): Expr[] {
  return condition ? termsOf('AND', condition) : [];
}

/** The terms of nested ORs. FALSE has none. */
export function disjunctsOf(condition: Expr): Expr[] {
  return termsOf('OR', condition);
}

function connect(name: 'AND' | 'OR', conditions: readonly Expr[]): Expr {
  const [neutral, decisive] = name === 'AND' ? [TRUE, FALSE] : [FALSE, TRUE];
  const args = conditions.flatMap((condition) => termsOf(name, condition));
  if (args.some((term) => term.kind === 'literal' && term.value !== null)) return decisive;
  if (args.length <= 1) return args[0] ?? neutral;
  const nullable = args.some((term) => term.type.nullable);
  return { kind: 'call', name, args, type: withNullable(BOOLEAN, nullable) };
}

/** Flat, and without TRUE and FALSE among its terms. Of no conditions, it is TRUE. */
export function and(...conditions: Expr[]): Expr {
  return connect('AND', conditions);
}

export function or(...conditions: Expr[]): Expr {
  return connect('OR', conditions);
}

export function not(condition: Expr): Expr {
  return resolveCall('NOT', [condition]);
}

export function equals(left: Expr, right: Expr): Expr {
  return resolveCall('=', [left, right]);
}

export function isNotDistinct(left: Expr, right: Expr): Expr {
  return resolveCall('IS NOT DISTINCT FROM', [left, right]);
}

export function isNull(value: Expr): Expr {
  return resolveCall('IS NULL', [value]);
}

export function isNotNull(value: Expr): Expr {
  return resolveCall('IS NOT NULL', [value]);
}
