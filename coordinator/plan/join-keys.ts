/** Finds the equalities of a join's condition, by which its rows can be hashed. */
import { columnsOf, type Expr } from '../../core/expressions/expr.ts';
import { readsOnly } from './column-references.ts';
import type { Plan } from './logical-plan.ts';
import { idsOf } from './plan-columns.ts';
import { conjunctsOf } from '../../core/expressions/conditions.ts';
import { isDeterministic } from '../../core/expressions/determinism.ts';
import { isCall } from './predicates.ts';

export interface KeyPair {
  readonly left: Expr;
  readonly right: Expr;
  /** Whether NULL matches NULL. */
  readonly nullSafe: boolean;
  readonly conjunct: Expr;
}

export interface SplitCondition {
  readonly pairs: readonly KeyPair[];
  readonly rest: readonly Expr[];
}

type Sides = Readonly<{ left: Plan; right: Plan; condition: Expr }>;

export function splitCondition({ left, right, condition }: Sides): SplitCondition {
  const [leftIds, rightIds] = [idsOf(left), idsOf(right)];
  const pairs: KeyPair[] = [];
  const rest: Expr[] = [];
  for (const conjunct of conjunctsOf(condition)) {
    const pair = keyPairOf(conjunct, leftIds, rightIds);
    if (pair) pairs.push(pair);
    else rest.push(conjunct);
  }
  return { pairs, rest };
}

export function keyPairOf(
  conjunct: Expr,
  leftIds: readonly number[],
  rightIds: readonly number[],
): KeyPair | undefined {
  if (!isCall(conjunct, '=', 'IS NOT DISTINCT FROM') || !isDeterministic(conjunct))
    return undefined;
  const over = (ids: readonly number[]): Expr | undefined =>
    conjunct.args.find((arg) => columnsOf(arg).size > 0 && readsOnly(arg, ids));
  const [left, right] = [over(leftIds), over(rightIds)];
  return left && right && { left, right, nullSafe: conjunct.name !== '=', conjunct };
}

/** The ids of those expressions that are plain columns. */
export function plainColumns(exprs: readonly Expr[]): number[] {
  return exprs.flatMap((expr) => (expr.kind === 'column' ? [expr.index] : []));
}
