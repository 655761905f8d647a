/**
 * `x IN (SELECT y ...)` is unknown, not FALSE, when a NULL may hide a match. Testing every pair for
 * that is quadratic, so the question is split into some that have keys, or few rows:
 *   x IN (...)  =  EXISTS (y = x)  OR  (EXISTS (y IS NULL OR x IS NULL) AND UNKNOWN)
 */
import { columnsOf, type Expr } from '../../../core/expressions/expr.ts';
import { BOOLEAN, notNull } from '../../../core/types/data-type.ts';
import { distinct, extended, filtered, joined, projected } from '../../plan/build-plan.ts';
import { copyPlan, renameIn } from '../../plan/column-references.ts';
import { type KeyPair, splitCondition } from '../../plan/join-keys.ts';
import type { Join, Plan, PlanColumn } from '../../plan/logical-plan.ts';
import { idsOf, outputOf, passOn, refTo } from '../../plan/plan-columns.ts';
import type { PlanContext } from '../../plan/plan-context.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';
import { TRUE } from '../../../core/expressions/conditions.ts';
import { allOf, anyOf, predicate, UNKNOWN } from '../../plan/predicates.ts';

/** A question for each left row: whether some row of `right` meets `condition`. */
type Question = Readonly<{ right: Plan; condition: Expr }>;

export function hashInTests(plan: Plan, context: PlanContext): Plan {
  return rewritePlan(plan, (node) => (node.kind === 'join' ? rewrite(node, context) : node));
}

function rewrite(join: Join, context: PlanContext): Plan {
  const { left, right, mark, test } = join;
  if (!mark || !test) return join;
  const matches = allOf([join.condition, test]);
  if (!test.type.nullable) return { ...join, condition: matches, test: undefined };
  const { pairs, rest } = splitCondition({ left, right, condition: test });
  if (pairs.length === 0) return join;

  const doubts =
    pairs.length === 1 && rest.length === 0
      ? [nullOnEitherSide(join, pairs[0], context)]
      : unknownMatches(join, test, pairs, rest, context);
  const marks: Expr[] = [];
  let plan = left;
  for (const question of [{ right, condition: matches }, ...doubts]) {
    const column = flag('found', context);
    plan = {
      ...joined('mark', plan, question.right, [question.condition]),
      mark: column,
      span: join.span,
    };
    marks.push(refTo(column));
  }
  const [found, ...doubted] = marks;
  const expr = anyOf([found, allOf([anyOf(doubted), UNKNOWN])]);
  return projected(plan, [...outputOf(left).map(passOn), { column: mark, expr }]);
}

function flag(name: string, context: PlanContext): PlanColumn {
  return context.newColumn(name, notNull(BOOLEAN));
}

function anyNull(values: readonly Expr[]): Expr {
  return anyOf(
    values.filter(({ type }) => type.nullable).map((value) => predicate('IS NULL', value)),
  );
}

/** Asks about a copy of `right`, cut down to the distinct values that the condition reads. */
function ask(right: Plan, condition: Expr, context: PlanContext): Question {
  const read = columnsOf(condition);
  const keys = idsOf(right).filter((id) => read.has(id));
  const { copy, rename } = copyPlan(keys.length > 0 ? distinct(right, keys) : right, context);
  return { right: copy, condition: renameIn(condition, rename) };
}

/** With one column, at most two rows of the subquery matter: one with NULL and one without. */
function nullOnEitherSide(join: Join, pair: KeyPair, context: PlanContext): Question {
  const isNull = flag('is_null', context);
  const right = extended(join.right, [{ column: isNull, expr: anyNull([pair.right]) }]);
  return ask(right, allOf([join.condition, anyOf([refTo(isNull), anyNull([pair.left])])]), context);
}

/** With several, only the rows that hold a NULL are compared with all of the other side. */
function unknownMatches(
  join: Join,
  test: Expr,
  pairs: readonly KeyPair[],
  rest: readonly Expr[],
  context: PlanContext,
): Question[] {
  const mayMatch = allOf([join.condition, predicate('IS NOT FALSE', test)]);
  if (rest.length > 0) return [ask(join.right, mayMatch, context)];
  const withNulls = filtered(join.right, [anyNull(pairs.map(({ right }) => right))]);
  const always = flag('always', context);
  const everyRow = extended(join.right, [{ column: always, expr: TRUE }]);
  const leftHasNull = predicate('=', anyNull(pairs.map(({ left }) => left)), refTo(always));
  return [
    ask(withNulls, mayMatch, context),
    ask(everyRow, allOf([leftHasNull, mayMatch]), context),
  ];
}
