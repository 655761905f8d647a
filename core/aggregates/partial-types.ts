/** What the planner needs to aggregate an append stream in two phases, around a shuffle. */
import type { AggregateCall } from '../expressions/aggregate-call.ts';
import type { DataType } from '../types/data-type.ts';
import { findAggregate } from './registry.ts';

export function canMerge(call: AggregateCall): boolean {
  return !call.distinct && findAggregate(call.name)?.partialTypes !== undefined;
}

/** The columns that a partial aggregate emits after its keys. Every call must be able to merge. */
export function partialTypesOf(calls: readonly AggregateCall[]): DataType[] {
  return calls.flatMap((call) => findAggregate(call.name)?.partialTypes?.(call) ?? []);
}
