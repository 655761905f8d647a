/** Rewrites AND, OR and NOT so that as much as possible is a conjunct of its own. */
import { type CallExpr, type Expr, literal, rewriteExpr } from '../../../core/expressions/expr.ts';
import { BOOLEAN } from '../../../core/types/data-type.ts';
import { conjunctsOf, disjunctsOf, FALSE } from '../../../core/expressions/conditions.ts';
import { isDeterministic } from '../../../core/expressions/determinism.ts';
import { exprKey } from '../../../core/expressions/expr-key.ts';
import { allOf, anyOf, isCall, isLiteral, predicate } from '../../plan/predicates.ts';

/** Keeps the value, in three-valued logic. */
export function simplifyLogic(expr: Expr): Expr {
  return rewriteExpr(expr, (part) => {
    if (part.kind !== 'call') return part;
    if (part.name === 'AND') return allOf(part.args);
    if (part.name === 'OR') return anyOf(part.args);
    return part.name === 'NOT' ? negate(part.args[0]) : part;
  });
}

/** Keeps only whether the value is TRUE, which is all that a filter or a join asks. */
export function simplifyCondition(condition: Expr): Expr {
  return whetherTrue(simplifyLogic(condition));
}

const OPPOSITES = new Map(
  [
    ['=', '<>'],
    ['IS NULL', 'IS NOT NULL'],
    ['IS TRUE', 'IS NOT TRUE'],
    ['IS FALSE', 'IS NOT FALSE'],
    ['IS DISTINCT FROM', 'IS NOT DISTINCT FROM'],
  ].flatMap(([a, b]): [string, string][] => [
    [a, b],
    [b, a],
  ]),
);

function negate(expr: Expr): Expr {
  if (expr.kind === 'literal') return literal(expr.value === null ? null : !expr.value, BOOLEAN);
  if (expr.kind !== 'call') return predicate('NOT', expr);
  if (expr.name === 'NOT') return expr.args[0];
  if (expr.name === 'AND') return anyOf(expr.args.map(negate));
  if (expr.name === 'OR') return allOf(expr.args.map(negate));
  const name = OPPOSITES.get(expr.name);
  return name ? { ...expr, name } : predicate('NOT', expr);
}

function whetherTrue(condition: Expr): Expr {
  if (isLiteral(condition, null)) return FALSE;
  if (condition.kind !== 'call') return condition;
  if (condition.name === 'IS TRUE') return whetherTrue(condition.args[0]);
  if (condition.name === 'AND') return allOf(condition.args.map(whetherTrue));
  if (condition.name !== 'OR') return condition;
  const disjuncts = disjunctsOf(anyOf(condition.args.map(whetherTrue)));
  return asNullSafeEquality(disjuncts) ?? factorOut(disjuncts);
}

/** `a = b OR (a IS NULL AND b IS NULL)` can be a join key. */
function asNullSafeEquality(disjuncts: readonly Expr[]): Expr | undefined {
  const equality = disjuncts.find((part): part is CallExpr => isCall(part, '='));
  if (disjuncts.length !== 2 || !equality) return undefined;
  const texts = (parts: readonly Expr[]): string =>
    parts
      .map((part) => exprKey(part))
      .toSorted()
      .join();
  const other = conjunctsOf(disjuncts[disjuncts[0] === equality ? 1 : 0]);
  const bothNull = equality.args.map((arg) => predicate('IS NULL', arg));
  return texts(other) === texts(bothNull)
    ? predicate('IS NOT DISTINCT FROM', ...equality.args)
    : undefined;
}

/** `(k AND a) OR (k AND b)` is `k AND (a OR b)`, where `k` may be a join key. */
function factorOut(disjuncts: readonly Expr[]): Expr {
  if (disjuncts.length < 2) return anyOf(disjuncts);
  const branches = disjuncts.map(conjunctsOf);
  const texts = branches.map((branch) => new Set(branch.map(symmetricKeyOf)));
  const isCommon = (conjunct: Expr): boolean =>
    texts.every((branch) => branch.has(symmetricKeyOf(conjunct))) && isDeterministic(conjunct);
  const remainders = branches.map((branch) =>
    allOf(branch.filter((conjunct) => !isCommon(conjunct))),
  );
  return allOf([...branches[0].filter(isCommon), anyOf(remainders)]);
}

function symmetricKeyOf(expr: Expr): string {
  return isCall(expr, '=')
    ? `=(${expr.args
        .map((arg) => exprKey(arg))
        .toSorted()
        .join()})`
    : exprKey(expr);
}
