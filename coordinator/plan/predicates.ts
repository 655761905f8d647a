/** Small questions about expressions, and conditions over operands whose types already fit. */
import { and, conjunctsOf, disjunctsOf, or } from '../../core/expressions/conditions.ts';
import { isDeterministic } from '../../core/expressions/determinism.ts';
import { type CallExpr, type Expr, literal } from '../../core/expressions/expr.ts';
import { exprKey } from '../../core/expressions/expr-key.ts';
import { BOOLEAN, withNullable } from '../../core/types/data-type.ts';

export const UNKNOWN: Expr = literal(null, BOOLEAN);

/** The name is part of the narrowed type, so that a failed test leaves other calls possible. */
export function isCall<Name extends string>(
  expr: Expr,
  ...names: readonly Name[]
): expr is CallExpr & { readonly name: Name; readonly matched?: Name } {
  return expr.kind === 'call' && (names as readonly string[]).includes(expr.name);
}

export function isLiteral(expr: Expr, value: boolean | null): boolean {
  return expr.kind === 'literal' && expr.value === value;
}

/** A test that is unknown when an operand is NULL, unless it is one of the IS forms. */
export function predicate(name: string, ...args: readonly Expr[]): CallExpr {
  const nullable = !name.startsWith('IS ') && args.some(({ type }) => type.nullable);
  return { kind: 'call', name, args, type: withNullable(BOOLEAN, nullable) };
}

export function notDistinct(a: Expr, b: Expr): Expr {
  return predicate(a.type.nullable && b.type.nullable ? 'IS NOT DISTINCT FROM' : '=', a, b);
}

/** AND without repeats. The order is kept, since one term may guard the next against an error. */
export function allOf(conjuncts: readonly Expr[]): Expr {
  return and(...withoutRepeats(conjuncts.flatMap(conjunctsOf)));
}

export function anyOf(disjuncts: readonly Expr[]): Expr {
  return or(...withoutRepeats(disjuncts.flatMap(disjunctsOf)));
}

function withoutRepeats(exprs: readonly Expr[]): Expr[] {
  const seen = new Set<string>();
  return exprs.filter((expr) => {
    const isNew = !seen.has(exprKey(expr));
    seen.add(exprKey(expr));
    return isNew || !isDeterministic(expr);
  });
}

export function fieldNameOf({ type }: Expr, index: number): string {
  return type.kind === 'ROW' ? type.fields[index].name : String(index);
}
