/** A job as workers run it. Each slot holds one slice of every operator. */
import type { Span } from '../core/errors/freshet-error.ts';
import type { Settings } from '../core/settings/setting.ts';
import type { Changelog } from '../core/tables/connector-table.ts';
import type { Field } from '../core/types/data-type.ts';
import type { OperatorSpec } from './operator-specs.ts';

/** How an operator's slices get the rows of an input. */
export type Partitioning = Readonly<
  /** From the slice in the same slot. */
  | { kind: 'forward' }
  /** By the key group of these columns. With no keys, everything goes to slice 0. */
  | { kind: 'hash'; keys: readonly number[] }
  | { kind: 'broadcast' }
  | { kind: 'rebalance' }
>;

export interface Edge {
  /** The position of an earlier operator in the graph. */
  readonly from: number;
  readonly partitioning: Partitioning;
}

export interface OperatorNode {
  /** Names its state. It comes from what the operator computes, so it outlasts edits around it. */
  readonly id: string;
  /** For people: `GroupAggregate`, and `by shop: SUM(amount)`. */
  readonly name: string;
  readonly description: string;
  readonly spec: OperatorSpec;
  readonly inputs: readonly Edge[];
  readonly output: readonly Field[];
  /** What the operator may emit. With `upsert` it leaves out UPDATE_BEFORE. */
  readonly changelog: Changelog;
  /**
   * Set if a keyed operator's input is not hashed by exactly its keys, in their order: the positions,
   * among its keys, of those that it is hashed by. A restore needs this to find each key's slice.
   */
  readonly distribution?: readonly number[];
  /** The clause that it comes from, and a guess at the rows that it emits. Workers get neither. */
  readonly span?: Span;
  readonly rows?: number;
}

export interface JobGraph {
  readonly name: string;
  readonly mode: 'streaming' | 'batch';
  readonly parallelism: number;
  readonly maxParallelism: number;
  readonly settings: Settings;
  /** Each after its inputs. */
  readonly operators: readonly OperatorNode[];
}

export function titleOf({ name, description }: Pick<OperatorNode, 'name' | 'description'>): string {
  return description ? `${name}(${description})` : name;
}
