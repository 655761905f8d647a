/** Sees a plan that only reads one table as expressions over its scan. */
import type { Expr } from '../../core/expressions/expr.ts';
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import { inline } from './column-references.ts';
import type { Computed, Plan, Scan } from './logical-plan.ts';
import { outputOf, passOn } from './plan-columns.ts';
import { conjunctsOf } from '../../core/expressions/conditions.ts';

export interface TableRead {
  readonly scan: Scan;
  /** The plan's output. Both these and `filters` read the scan. */
  readonly items: readonly Computed[];
  readonly filters: readonly Expr[];
}

export function tableReadOf(plan: Plan): TableRead | undefined {
  if (plan.kind === 'scan') return { scan: plan, items: outputOf(plan).map(passOn), filters: [] };
  if (plan.kind === 'watermark' || plan.kind === 'normalize') return tableReadOf(plan.input);
  if (plan.kind !== 'project' && plan.kind !== 'filter') return undefined;
  const below = tableReadOf(plan.input);
  if (!below) return undefined;
  if (plan.kind === 'filter') {
    return {
      ...below,
      filters: [...below.filters, ...conjunctsOf(inline(plan.condition, below.items))],
    };
  }
  const items = plan.items.map(({ column, expr }) => ({ column, expr: inline(expr, below.items) }));
  return { ...below, items };
}

/** Equal for two mentions of a table, unless a hint gives them different options. */
export function tableKeyOf({ name, options }: ConnectorTable): string {
  return JSON.stringify([
    name.catalog,
    name.database,
    name.name,
    Object.entries(options).toSorted(([a], [b]) => (a < b ? -1 : 1)),
  ]);
}
