/**
 * A key that is in every grouping set needs no column of its own. That keeps the bounds of a window
 * recognisable under `GROUP BY window_start, window_end, ROLLUP (...)`.
 */
import { projected } from '../../plan/build-plan.ts';
import type { Expand, Plan } from '../../plan/logical-plan.ts';
import { outputOf, passOn } from '../../plan/plan-columns.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';
import { exprKey } from '../../../core/expressions/expr-key.ts';

export function hoistSharedCells(plan: Plan): Plan {
  return rewritePlan(plan, (node) => (node.kind === 'expand' ? hoist(node) : node));
}

function hoist(expand: Expand): Plan {
  const [first] = expand.rows;
  const isShared = first.map(
    (cell, i) =>
      cell.kind === 'column' && expand.rows.every((row) => exprKey(row[i]) === exprKey(cell)),
  );
  const varying = <T>(cells: readonly T[]): T[] => cells.filter((_, i) => !isShared[i]);
  const narrower = { ...expand, columns: varying(expand.columns), rows: expand.rows.map(varying) };
  return projected(narrower, [
    ...outputOf(expand.input).map(passOn),
    ...expand.columns.map((column, i) =>
      isShared[i] ? { column, expr: first[i] } : passOn(column),
    ),
  ]);
}
