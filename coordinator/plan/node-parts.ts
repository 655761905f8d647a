/** Rewrites what one node holds, whatever its kind: expressions, ids and the columns it makes. */
import type { AggregateCall, SortKey } from '../../core/expressions/aggregate-call.ts';
import type { CallExpr, Expr } from '../../core/expressions/expr.ts';
import type { MatchTerm } from '../../core/expressions/row-pattern.ts';
import type { Aggregated, Computed, Plan, PlanColumn, Scan } from './logical-plan.ts';

export interface PartMapping {
  /** An expression over the node's inputs. */
  readonly expr: (expr: Expr) => Expr;
  /** A column of an input that is named without an expression, such as a key. */
  readonly id: (id: number) => number;
  /** A column that the node itself lists. */
  readonly column: (column: PlanColumn) => PlanColumn;
}

const same = <T>(part: T): T => part;

/** The inputs stay as they are. */
export function mapParts(plan: Plan, mapping: Partial<PartMapping>): Plan {
  const { expr = same, id = same, column = same } = mapping;
  const sortKey = (key: SortKey): SortKey => ({ ...key, column: id(key.column) });
  const cells = (row: readonly Expr[]): Expr[] => row.map(expr);
  const computed = (item: Computed): Computed => ({
    column: column(item.column),
    expr: expr(item.expr),
  });
  const aggregated = (item: Aggregated): Aggregated => ({
    column: column(item.column),
    call: mapCall(item.call, expr),
  });

  switch (plan.kind) {
    case 'scan':
      return mapScan(plan, column);
    case 'watermark':
      return { ...plan, rowtime: id(plan.rowtime), expr: expr(plan.expr) };
    case 'values':
    case 'expand':
      return { ...plan, columns: plan.columns.map(column), rows: plan.rows.map(cells) };
    case 'project':
      return { ...plan, items: plan.items.map(computed) };
    case 'filter':
      return { ...plan, condition: expr(plan.condition) };
    case 'join':
      return {
        ...plan,
        condition: expr(plan.condition),
        mark: plan.mark && column(plan.mark),
        test: plan.test && expr(plan.test),
      };
    case 'temporalJoin':
      return {
        ...plan,
        condition: expr(plan.condition),
        time: expr(plan.time),
        versioning: plan.versioning && {
          key: plan.versioning.key.map(id),
          time: id(plan.versioning.time),
        },
      };
    case 'aggregate':
      return { ...plan, keys: plan.keys.map(id), calls: plan.calls.map(aggregated) };
    case 'over':
      return {
        ...plan,
        partition: plan.partition.map(id),
        order: plan.order.map(sortKey),
        calls: plan.calls.map(aggregated),
      };
    case 'sort':
      return { ...plan, order: plan.order.map(sortKey) };
    case 'setOperation':
      return { ...plan, columns: plan.columns.map(column) };
    case 'flatMap':
      return {
        ...plan,
        call: { ...plan.call, args: plan.call.args.map(expr) } satisfies CallExpr,
        columns: plan.columns.map(column),
      };
    case 'window': {
      const [start, end, time] = plan.columns.map(column);
      const partition = plan.partition.map(id);
      return { ...plan, time: id(plan.time), partition, columns: [start, end, time] };
    }
    case 'match':
      return {
        ...plan,
        partition: plan.partition.map(id),
        order: plan.order.map(sortKey),
        pattern: { ...plan.pattern, terms: plan.pattern.terms.map((term) => mapTerm(term, expr)) },
        measures: plan.measures.map(column),
      };
    case 'toChangelog':
      return { ...plan, column: column(plan.column) };
    case 'fromChangelog':
      return { ...plan, column: id(plan.column), key: plan.key.map(id) };
    case 'rank':
      return {
        ...plan,
        partition: plan.partition.map(id),
        order: plan.order.map(sortKey),
        rank: plan.rank && column(plan.rank),
      };
    case 'deduplicate': {
      const rowtime = plan.rowtime === null ? null : id(plan.rowtime);
      return { ...plan, keys: plan.keys.map(id), rowtime };
    }
    case 'normalize':
      return { ...plan, keys: plan.keys.map(id) };
    case 'replicate':
      return { ...plan, times: id(plan.times) };
    case 'lookupJoin':
      return {
        ...plan,
        scan: mapScan(plan.scan, column),
        items: plan.items.map(computed),
        keys: plan.keys.map((key) => ({ ...key, value: expr(key.value) })),
        condition: expr(plan.condition),
      };
  }
}

/** Like `mapParts`, and keeps the node's kind in its type. */
export function mapOwnParts<P extends Plan>(plan: P, mapping: Partial<PartMapping>): P {
  return mapParts(plan, mapping) as P;
}

export function expressionsOf(plan: Plan): Expr[] {
  const found: Expr[] = [];
  mapParts(plan, { expr: (expr) => note(found, expr) });
  return found;
}

/** The ids that the node names outside its expressions. */
export function keyColumnsOf(plan: Plan): number[] {
  const found: number[] = [];
  mapParts(plan, { id: (id) => note(found, id) });
  return found;
}

export function listedColumnsOf(plan: Plan): PlanColumn[] {
  const found: PlanColumn[] = [];
  mapParts(plan, { column: (column) => note(found, column) });
  return found;
}

function note<T>(found: T[], part: T): T {
  found.push(part);
  return part;
}

function mapScan(scan: Scan, column: PartMapping['column']): Scan {
  return {
    ...scan,
    columns: scan.columns.map(column),
    metadata: scan.metadata.map((item) => ({ ...item, column: column(item.column) })),
  };
}

export function mapCall(call: AggregateCall, expr: PartMapping['expr']): AggregateCall {
  const mapped = { ...call, args: call.args.map(expr) };
  return call.filter ? { ...mapped, filter: expr(call.filter) } : mapped;
}

function mapTerm(term: MatchTerm, expr: PartMapping['expr']): MatchTerm {
  if (term.kind === 'aggregate') return { ...term, call: mapCall(term.call, expr) };
  return 'value' in term ? { ...term, value: expr(term.value) } : term;
}
