/** Filters on one side of a join that follow from conditions that cannot move there themselves. */
import { columnsOf, type Expr, mapColumns } from '../../../core/expressions/expr.ts';
import { isFloating, sameType } from '../../../core/types/families.ts';
import { readsAny, readsOnly } from '../../plan/column-references.ts';
import { conjunctsOf, disjunctsOf } from '../../../core/expressions/conditions.ts';
import { isDeterministic } from '../../../core/expressions/determinism.ts';
import { allOf, anyOf, isCall } from '../../plan/predicates.ts';

/**
 * What holds for the columns `ids` wherever all of `conjuncts` do:
 *   from `a.k = b.k AND a.k > 5`:                         `b.k > 5`
 *   from `(a.x = 1 AND b.y = 2) OR (a.x = 3 AND b.y = 4)`: `b.y = 2 OR b.y = 4`
 */
export function impliedFilters(conjuncts: readonly Expr[], ids: readonly number[]): Expr[] {
  const elsewhere = conjuncts.filter(
    (conjunct) => !readsOnly(conjunct, ids) && isDeterministic(conjunct),
  );
  return elsewhere.flatMap((conjunct) => [
    ...throughEqualities(conjunct, elsewhere, ids),
    ...fromEachBranch(conjunct, ids),
  ]);
}

/** Only plain comparisons are copied: anything else might fail on the other side's values. */
function comparesWithConstants(expr: Expr): boolean {
  if (isCall(expr, 'AND', 'OR')) return expr.args.every(comparesWithConstants);
  return (
    isCall(expr, '=', '<>', '<', '<=', '>', '>=', 'IN') &&
    expr.args.every(({ kind }) => kind === 'column' || kind === 'literal')
  );
}

function throughEqualities(conjunct: Expr, all: readonly Expr[], ids: readonly number[]): Expr[] {
  const [subject, ...others] = columnsOf(conjunct);
  if (others.length > 0 || !comparesWithConstants(conjunct)) return [];
  return all.flatMap((equality) => {
    if (!isCall(equality, '=')) return [];
    const known = equality.args.find((arg) => arg.kind === 'column' && arg.index === subject);
    const equal = equality.args.find((arg) => arg.kind === 'column' && ids.includes(arg.index));
    if (!known || !equal || !sameType(known.type, equal.type) || isFloating(known.type)) return [];
    return [{ ...mapColumns(conjunct, () => equal), type: { ...conjunct.type, nullable: true } }];
  });
}

function fromEachBranch(conjunct: Expr, ids: readonly number[]): Expr[] {
  if (!isCall(conjunct, 'OR') || !readsAny(conjunct, ids)) return [];
  const branches = disjunctsOf(conjunct).map((branch) =>
    conjunctsOf(branch).filter((part) => readsOnly(part, ids) && comparesWithConstants(part)),
  );
  return branches.every((branch) => branch.length > 0) ? [anyOf(branches.map(allOf))] : [];
}
