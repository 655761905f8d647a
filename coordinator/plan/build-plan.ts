/** Makes common nodes, leaving out those that would do nothing. */
import type { Expr } from '../../core/expressions/expr.ts';
import type { Aggregate, Computed, Join, Plan, PlanColumn } from './logical-plan.ts';
import { outputOf, passOn } from './plan-columns.ts';
import { allOf, isLiteral } from './predicates.ts';

export function filtered(input: Plan, conjuncts: readonly Expr[]): Plan {
  const condition = allOf(conjuncts);
  return isLiteral(condition, true) ? input : { kind: 'filter', input, condition };
}

export function isPassedOn({ column, expr }: Computed): boolean {
  return expr.kind === 'column' && expr.index === column.id;
}

export function projected(input: Plan, items: readonly Computed[]): Plan {
  const output = outputOf(input);
  const changesNothing =
    items.length === output.length &&
    items.every((item, i) => isPassedOn(item) && item.column.id === output[i].id);
  return changesNothing ? input : { kind: 'project', input, items };
}

/** Exactly these columns of the input, in this order. */
export function picked(input: Plan, columns: readonly PlanColumn[]): Plan {
  return projected(input, columns.map(passOn));
}

/** The input's columns, then `items`. */
export function extended(input: Plan, items: readonly Computed[]): Plan {
  return projected(input, [...outputOf(input).map(passOn), ...items]);
}

export function joined(
  type: Join['type'],
  left: Plan,
  right: Plan,
  conjuncts: readonly Expr[],
): Join {
  return { kind: 'join', type, left, right, condition: allOf(conjuncts), lateral: false };
}

export function distinct(input: Plan, keys: readonly number[]): Aggregate {
  return { kind: 'aggregate', input, keys, calls: [] };
}
