/** An operator while its job is being planned: it holds its inputs, and has no id yet. */
import type { Span } from '../../core/errors/freshet-error.ts';
import type { Changelog } from '../../core/tables/connector-table.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { Partitioning } from '../../proto/job-graph.ts';
import type { OperatorSpec } from '../../proto/operator-specs.ts';

export interface Input {
  readonly from: Operator;
  readonly partitioning: Partitioning;
}

export interface Operator {
  readonly spec: OperatorSpec;
  readonly inputs: readonly Input[];
  readonly output: readonly Field[];
  readonly changelog: Changelog;
  /** Each list of output columns by whose hash the rows are spread. With none, slice 0 has all. */
  readonly hashedBy: readonly (readonly number[])[];
  /** As in OperatorNode. */
  readonly distribution?: readonly number[];
  /** The clause that it comes from. */
  readonly span?: Span;
  /** A guess at the number of rows that it emits. */
  readonly rows?: number;
}

export function forward(from: Operator): Input {
  return { from, partitioning: { kind: 'forward' } };
}

export function hashed(from: Operator, keys: readonly number[]): Input {
  return { from, partitioning: { kind: 'hash', keys } };
}

/** `hashedBy` of an output, where `positionOf` gives -1 for a column of the input that is gone. */
export function carryHashing(
  hashedBy: Operator['hashedBy'],
  positionOf: (column: number) => number,
): number[][] {
  return hashedBy.map((keys) => keys.map(positionOf)).filter((keys) => !keys.includes(-1));
}

/** An operator that keeps no state by key, and whose output starts with its input's columns. */
export function following(input: Operator, spec: OperatorSpec, output = input.output): Operator {
  return {
    spec,
    inputs: [forward(input)],
    output,
    changelog: input.changelog,
    hashedBy: input.hashedBy,
  };
}

/**
 * How an operator gets all the rows of a key into one slice. They already are if the input is
 * hashed by some of the keys. `hashedBy` is over the input's columns.
 */
export function byKeys(
  input: Operator,
  keys: readonly number[],
): Pick<Operator, 'inputs' | 'hashedBy' | 'distribution'> {
  const fitting = input.hashedBy.find(
    // Staying in one slice would save a shuffle and lose the parallelism.
    (by) => (by.length > 0 || keys.length === 0) && by.every((column) => keys.includes(column)),
  );
  if (!fitting) return { inputs: [hashed(input, keys)], hashedBy: [keys] };
  const distribution =
    fitting.join() === keys.join() ? undefined : fitting.map((column) => keys.indexOf(column));
  return { inputs: [forward(input)], hashedBy: input.hashedBy, distribution };
}

/** For a side of a join, which must be spread exactly as the other is. */
export function byExactKeys(input: Operator, keys: readonly number[]): Input {
  return input.hashedBy.some((by) => by.join() === keys.join())
    ? forward(input)
    : hashed(input, keys);
}
