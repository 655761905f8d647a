/** What the functions that turn plan nodes into operators have in common. */
import type { AggregateCall, SortKey } from '../../../core/expressions/aggregate-call.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import {
  MINI_BATCH_ENABLED,
  MINI_BATCH_LATENCY,
  MINI_BATCH_SIZE,
  STATE_TTL,
} from '../../../core/settings/planning.ts';
import type { Changelog } from '../../../core/tables/connector-table.ts';
import type { Field } from '../../../core/types/data-type.ts';
import type { MiniBatch } from '../../../proto/operator-specs.ts';
import type { TimeColumn } from '../../../proto/time-operator-specs.ts';
import { renameIn } from '../../plan/column-references.ts';
import type { Plan, PlanColumn } from '../../plan/logical-plan.ts';
import { mapCall } from '../../plan/node-parts.ts';
import { outputOf } from '../../plan/plan-columns.ts';
import type { PlanContext } from '../../plan/plan-context.ts';
import { factsOf } from '../../plan/properties/derive-facts.ts';
import type { Clock } from '../../plan/properties/stream-facts.ts';
import { following, type Operator } from '../operator.ts';

/** Whether the reader of an updating stream needs UPDATE_BEFORE, or can do with upserts. */
export type Wanted = 'retractions' | 'upserts';

export interface Lowering extends PlanContext {
  /** The operator's output is the plan's, by position. */
  lower(plan: Plan, wanted: Wanted): Operator;
}

/** Turns the ids of some columns into their positions. */
export class Positions {
  private readonly byId: ReadonlyMap<number, number>;

  constructor(columns: readonly PlanColumn[]) {
    this.byId = new Map(columns.map(({ id }, position) => [id, position]));
  }

  static in(...plans: readonly Plan[]): Positions {
    return new Positions(plans.flatMap(outputOf));
  }

  readonly of = (id: number): number => {
    const position = this.byId.get(id);
    if (position === undefined)
      throw new Error(`The plan reads column ${id} where it is not at hand.`);
    return position;
  };

  readonly expr = (expr: Expr): Expr => renameIn(expr, this.of);
  readonly call = (call: AggregateCall): AggregateCall => mapCall(call, this.expr);
  readonly sortKey = (key: SortKey): SortKey => ({ ...key, column: this.of(key.column) });

  time(id: number, clock: Clock): TimeColumn {
    return { column: this.of(id), ...clock };
  }
}

export function fieldsOf(columns: readonly Field[]): Field[] {
  return columns.map(({ name, type }) => ({ name, type }));
}

export function outputFields(plan: Plan): Field[] {
  return fieldsOf(outputOf(plan));
}

/** Stands for a plan that is known to give nothing, so that its sources need not run. */
export function noRows(plan: Plan): Operator {
  return {
    spec: { kind: 'values', rows: [] },
    inputs: [],
    output: outputFields(plan),
    changelog: 'append',
    hashedBy: [[]],
  };
}

export function changelogOf(plan: Plan, { mode }: PlanContext): Changelog {
  return mode === 'streaming' && factsOf(plan).updatedBy ? 'retract' : 'append';
}

/** For an operator each of whose updates keeps its key, so that the old row need not be sent. */
export function asWanted(operator: Operator, wanted: Wanted): Operator {
  if (wanted === 'retractions' || operator.changelog !== 'retract') return operator;
  return { ...following(operator, { kind: 'dropUpdateBefore' }), changelog: 'upsert' };
}

export function ttlOf({ mode, settings }: PlanContext, hinted?: number | null): number {
  return mode === 'batch' ? 0 : (hinted ?? STATE_TTL.read(settings));
}

export function miniBatchOf({ mode, settings }: PlanContext): MiniBatch | null {
  if (mode === 'batch' || !MINI_BATCH_ENABLED.read(settings)) return null;
  return { size: MINI_BATCH_SIZE.read(settings), latency: MINI_BATCH_LATENCY.read(settings) };
}
