import type { Span } from '../../core/errors/freshet-error.ts';
import type { Expr } from '../../core/expressions/expr.ts';
import type { Computed, Join, Plan, PlanColumn } from '../plan/logical-plan.ts';
import { idsOf, outputOf, passOn, refTo } from '../plan/plan-columns.ts';
import type { Context } from './context.ts';

/** What a SELECT without FROM stands on. */
export const ONE_ROW: Plan = { kind: 'values', columns: [], rows: [[]] };

/** A subquery, as a join that still lacks its left side. */
export interface SubqueryJoin {
  readonly join: Omit<Join, 'left' | 'lateral'>;
  /** The columns of enclosing queries that its right side reads. */
  readonly outerReads: ReadonlySet<number>;
}

export function joinSubquery(left: Plan, { join, outerReads }: SubqueryJoin): Plan {
  return { ...join, left, lateral: idsOf(left).some((id) => outerReads.has(id)) };
}

/** The rows that a clause works on. Binding its expressions adds the columns that they need. */
export class PlanBuilder {
  private base: Plan;
  private added: Computed[] = [];

  constructor(
    input: Plan,
    private readonly context: Context,
  ) {
    this.base = input;
  }

  get plan(): Plan {
    if (this.added.length > 0) {
      const items = [...outputOf(this.base).map(passOn), ...this.added];
      this.base = { kind: 'project', input: this.base, items };
      this.added = [];
    }
    return this.base;
  }

  /** Puts a node on top. */
  push(build: (input: Plan) => Plan): void {
    this.base = build(this.plan);
  }

  readonly attach = (subquery: SubqueryJoin): void => {
    this.push((input) => joinSubquery(input, subquery));
  };

  filter(condition: Expr, span: Span): void {
    this.push((input) => ({ kind: 'filter', input, condition, span }));
  }

  /** A column that holds `expr`, for the nodes that take only columns. */
  columnFor(expr: Expr): PlanColumn {
    const existing = plainColumn(expr, this.base);
    if (existing) return existing;
    const column = this.context.columns.create(`$f${this.context.columns.nextId}`, expr.type);
    this.added.push({ column, expr });
    return column;
  }
}

/** The column of `plan` that `expr` is, if it is nothing more. */
function plainColumn(expr: Expr, plan: Plan): PlanColumn | undefined {
  return expr.kind === 'column' ? outputOf(plan).find(({ id }) => id === expr.index) : undefined;
}

export type NamedExpr = Readonly<{ name: string; expr: Expr }>;

export function passedOn(column: PlanColumn): NamedExpr {
  return { name: column.name, expr: refTo(column) };
}

/** A column that is passed on under its own name keeps its id, the first time. */
export function project(input: Plan, outputs: readonly NamedExpr[], context: Context): Plan {
  const kept = new Set<PlanColumn>();
  const items = outputs.map(({ name, expr }): Computed => {
    const column = plainColumn(expr, input);
    if (column?.name !== name || kept.has(column)) {
      return { column: context.columns.create(name, expr.type), expr };
    }
    kept.add(column);
    return passOn(column);
  });
  const columns = outputOf(input);
  const same = items.length === columns.length && items.every((it, i) => it.column === columns[i]);
  return same ? input : { kind: 'project', input, items };
}

export function renamed(plan: Plan, names: readonly string[], context: Context): Plan {
  const outputs = outputOf(plan).map((column, i) => ({ name: names[i], expr: refTo(column) }));
  return project(plan, outputs, context);
}

export function keepColumns(input: Plan, columns: readonly PlanColumn[]): Plan {
  return { kind: 'project', input, items: columns.map(passOn) };
}
