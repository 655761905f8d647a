/**
 * Bound scalar expressions: typed, with every implicit cast written out. They are plain data, sent
 * to workers as they are. Operators, CASE and CAST are calls like any other, by upper-case name.
 */
import type { DataType } from '../types/data-type.ts';
import type { Value } from '../types/value.ts';
import type { UserCall } from '../user-functions/user-function.ts';

/** In a logical plan, `index` is the column's id; in an operator, its position in the input. */
export type ColumnExpr = Readonly<{ kind: 'column'; type: DataType; index: number }>;
export type LiteralExpr = Readonly<{ kind: 'literal'; type: DataType; value: Value }>;
/** A field of a ROW. */
export type FieldExpr = Readonly<{ kind: 'field'; type: DataType; row: Expr; index: number }>;
export type CallExpr = Readonly<{
  kind: 'call';
  type: DataType;
  name: string;
  args: readonly Expr[];
  /** Set for a user's function, whose `name` is then its full name in backticks. */
  user?: UserCall;
}>;

export type Expr = ColumnExpr | LiteralExpr | FieldExpr | CallExpr;

export function columnRef(index: number, type: DataType): ColumnExpr {
  return { kind: 'column', type, index };
}

export function literal(value: Value, type: DataType): LiteralExpr {
  return { kind: 'literal', type: { ...type, nullable: value === null }, value };
}

export function operandsOf(expr: Expr): readonly Expr[] {
  if (expr.kind === 'call') return expr.args;
  return expr.kind === 'field' ? [expr.row] : [];
}

/** Rewrites from the leaves up. Whatever `rewrite` leaves alone stays the same object. */
export function rewriteExpr(expr: Expr, rewrite: (expr: Expr) => Expr): Expr {
  const before = operandsOf(expr);
  const after = before.map((operand) => rewriteExpr(operand, rewrite));
  if (after.every((operand, i) => operand === before[i])) return rewrite(expr);
  if (expr.kind === 'field') return rewrite({ ...expr, row: after[0] });
  return rewrite({ ...(expr as CallExpr), args: after });
}

export function mapColumns(expr: Expr, replace: (column: ColumnExpr) => Expr): Expr {
  return rewriteExpr(expr, (part) => (part.kind === 'column' ? replace(part) : part));
}

export function someExpr(expr: Expr, test: (part: Expr) => boolean): boolean {
  return test(expr) || operandsOf(expr).some((operand) => someExpr(operand, test));
}

export function callsUser(expr: Expr): boolean {
  return someExpr(expr, (part) => part.kind === 'call' && part.user !== undefined);
}

/** Adds the columns that the expression reads to `found`. */
export function columnsOf(expr: Expr, found = new Set<number>()): Set<number> {
  if (expr.kind === 'column') found.add(expr.index);
  for (const operand of operandsOf(expr)) columnsOf(operand, found);
  return found;
}
