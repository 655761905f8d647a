import { userError } from '../../../core/errors/freshet-error.ts';
import { castTo } from '../../../core/functions/casts/cast-to.ts';
import type { Plan, PlanColumn } from '../../plan/logical-plan.ts';
import { outputOf, refTo } from '../../plan/plan-columns.ts';
import type { SetOperation } from '../../sql/ast/query.ts';
import type { Context } from '../context.ts';
import { columnTypeFor } from '../expressions/common-column.ts';
import { countOf } from '../names/column-names.ts';
import type { Scope } from '../names/scope.ts';
import { project } from '../plan-builder.ts';

const OPERATORS = { UNION: 'union', INTERSECT: 'intersect', EXCEPT: 'except' } as const;

/** The columns take their names from the left, and a type that fits both sides. */
export function bindSetOperation(
  { operator, all, left, right, span }: SetOperation,
  context: Context,
  outer: Scope | undefined,
): Plan {
  const sides = [left, right].map((side) => context.bindSubquery(side, context, outer));
  const [first, second] = sides.map(outputOf);
  if (first.length !== second.length) {
    const count = countOf(second.length, 'column');
    throw userError(`This side of ${operator} has ${count}, and the other ${first.length}.`, {
      hint: 'Select the same number on both sides; CAST(NULL AS type) can fill a gap.',
      span: right.span,
    });
  }
  const columns = first.map(({ name, type }, i) => {
    const what = `Column ${i + 1} (${name}) of ${operator}`;
    return context.columns.create(name, columnTypeFor([type, second[i].type], what, right.span));
  });
  const inputs = sides.map((side) => widened(side, columns, context));
  return { kind: 'setOperation', operator: OPERATORS[operator], all, inputs, columns, span };
}

function widened(plan: Plan, columns: readonly PlanColumn[], context: Context): Plan {
  const outputs = outputOf(plan).map((column, i) => ({
    name: column.name,
    expr: castTo(refTo(column), columns[i].type),
  }));
  return project(plan, outputs, context);
}
