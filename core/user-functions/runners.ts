/** How expressions and operators reach users' functions. Every call takes a whole batch. */
import type { Batch, BytesColumn, Column } from '../batch/batch.ts';
import type { UserCall } from './user-function.ts';

/** A scalar or a table function. Each method gives a result for each row of arguments. */
export interface FunctionRunner {
  /** Holds the thread until it has the answer. An asynchronous function throws. */
  call(args: Batch): Column;
  callLater(args: Batch): Promise<Column>;
}

/** Accumulators as a function's own runtime writes them. No bytes stand for a new one. */
export type Accumulated = Readonly<{ states: BytesColumn; count: number }>;

export interface AggregateRows {
  readonly args: Batch;
  /** For each row, the position of its accumulator. */
  readonly groups: Int32Array;
  /** 1 to add the row, -1 to take it back, 0 to pass over it. */
  readonly signs: Int32Array;
  /** 1 for each row after which the value of its accumulator is wanted. */
  readonly wanted: Int32Array;
}

export type Updated = Readonly<{ states: BytesColumn; results: Column }>;

/** It keeps nothing between calls: accumulators live in the operator's state. */
export interface AggregateRunner {
  /** `results` has the values that were wanted. */
  update(before: Accumulated, rows: AggregateRows): Updated;
  results(accumulated: Accumulated): Column;
  /** Adds each of `others` to the accumulator at its position in `groups`. */
  merge(before: Accumulated, others: Accumulated, groups: Int32Array): BytesColumn;
}

/** The open functions of one task. */
export interface UserFunctions {
  runnerOf(call: UserCall): FunctionRunner;
  aggregateOf(call: UserCall): AggregateRunner;
}
