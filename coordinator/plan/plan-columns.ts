/** The columns that a plan gives, and expressions that read them. */
import { type ColumnExpr, columnRef } from '../../core/expressions/expr.ts';
import { nullable } from '../../core/types/data-type.ts';
import type { Computed, Join, Match, Plan, PlanColumn, TemporalJoin } from './logical-plan.ts';
import { perNode } from './per-node.ts';

/** The padded side of an outer join comes out nullable. */
export const outputOf: (plan: Plan) => readonly PlanColumn[] = perNode(deriveOutput);

export function idsOf(plan: Plan): number[] {
  return outputOf(plan).map((column) => column.id);
}

export function columnOf(plan: Plan, id: number): PlanColumn {
  const column = outputOf(plan).find((candidate) => candidate.id === id);
  if (!column) throw new Error(`A ${plan.kind} node has no column ${id}.`);
  return column;
}

export function refTo(column: PlanColumn): ColumnExpr {
  return columnRef(column.id, column.type);
}

/** A projection's item that passes a column on. */
export function passOn(column: PlanColumn): Computed {
  return { column, expr: refTo(column) };
}

function deriveOutput(plan: Plan): readonly PlanColumn[] {
  switch (plan.kind) {
    case 'scan':
      return [...plan.columns, ...plan.metadata.map(({ column }) => column)];
    case 'values':
    case 'setOperation':
      return plan.columns;
    case 'watermark':
    case 'filter':
    case 'sort':
    case 'fromChangelog':
    case 'deduplicate':
    case 'normalize':
      return outputOf(plan.input);
    case 'project':
      return plan.items.map(({ column }) => column);
    case 'join':
    case 'temporalJoin':
      return joinOutput(plan);
    case 'aggregate':
      return [
        ...plan.keys.map((id) => columnOf(plan.input, id)),
        ...plan.calls.map(({ column }) => column),
      ];
    case 'over':
      return [...outputOf(plan.input), ...plan.calls.map(({ column }) => column)];
    case 'expand':
    case 'window':
      return [...outputOf(plan.input), ...plan.columns];
    case 'flatMap':
      return [...outputOf(plan.input), ...(plan.outer ? padded(plan.columns) : plan.columns)];
    case 'match':
      return matchOutput(plan);
    case 'toChangelog':
      return [...outputOf(plan.input), plan.column];
    case 'rank':
      return plan.rank ? [...outputOf(plan.input), plan.rank] : outputOf(plan.input);
    case 'replicate':
      return outputOf(plan.input).filter(({ id }) => id !== plan.times);
    case 'lookupJoin': {
      const found = plan.items.map(({ column }) => column);
      return [...outputOf(plan.input), ...(plan.type === 'left' ? padded(found) : found)];
    }
  }
}

function padded(columns: readonly PlanColumn[]): PlanColumn[] {
  return columns.map((column) => ({ ...column, type: nullable(column.type) }));
}

function joinOutput(join: Join | TemporalJoin): readonly PlanColumn[] {
  const left = outputOf(join.left);
  const right = outputOf(join.right);
  switch (join.type) {
    case 'inner':
      return [...left, ...right];
    case 'left':
    case 'single':
      return [...left, ...padded(right)];
    case 'right':
      return [...padded(left), ...right];
    case 'full':
      return padded([...left, ...right]);
    case 'semi':
    case 'anti':
      return left;
    case 'mark':
      return join.mark ? [...left, join.mark] : left;
  }
}

function matchOutput({ input, partition, pattern, measures }: Match): readonly PlanColumn[] {
  const rest = pattern.allRows ? outputOf(input).filter(({ id }) => !partition.includes(id)) : [];
  return [...partition.map((id) => columnOf(input, id)), ...rest, ...measures];
}
