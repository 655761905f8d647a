/** Takes the conditions that read an outer query out of a subquery, where they can stand on top. */
import { columnsOf, type Expr } from '../../../core/expressions/expr.ts';
import { filtered } from '../../plan/build-plan.ts';
import { readsAny } from '../../plan/column-references.ts';
import type { Plan } from '../../plan/logical-plan.ts';
import { idsOf, outputOf, passOn } from '../../plan/plan-columns.ts';
import { conjunctsOf } from '../../../core/expressions/conditions.ts';
import { allOf } from '../../plan/predicates.ts';

/** `plan` may have gained columns, for `filters` to read. */
export type Lifted = Readonly<{ plan: Plan; filters: readonly Expr[] }>;

export function liftFilters(plan: Plan, outer: readonly number[]): Lifted {
  const split = (condition: Expr): readonly [Expr[], Expr[]] => {
    const conjuncts = conjunctsOf(condition);
    const correlated = conjuncts.filter((conjunct) => readsAny(conjunct, outer));
    return [correlated, conjuncts.filter((conjunct) => !correlated.includes(conjunct))];
  };
  switch (plan.kind) {
    case 'filter': {
      const below = liftFilters(plan.input, outer);
      const [correlated, own] = split(plan.condition);
      return { plan: filtered(below.plan, own), filters: [...below.filters, ...correlated] };
    }
    case 'project': {
      const { plan: input, filters } = liftFilters(plan.input, outer);
      const read = columnsOf(allOf(filters));
      const missing = outputOf(input).filter(({ id }) => read.has(id) && !idsOf(plan).includes(id));
      return { plan: { ...plan, input, items: [...plan.items, ...missing.map(passOn)] }, filters };
    }
    case 'flatMap': {
      const { plan: input, filters } = liftFilters(plan.input, outer);
      return { plan: { ...plan, input }, filters };
    }
    case 'join': {
      if (plan.type === 'right' || plan.type === 'full') return { plan, filters: [] };
      const left = liftFilters(plan.left, outer);
      if (plan.type !== 'inner')
        return { plan: { ...plan, left: left.plan }, filters: left.filters };
      const right = liftFilters(plan.right, outer);
      const [correlated, own] = split(plan.condition);
      return {
        plan: { ...plan, left: left.plan, right: right.plan, condition: allOf(own) },
        filters: [...left.filters, ...right.filters, ...correlated],
      };
    }
    default:
      return { plan, filters: [] };
  }
}
