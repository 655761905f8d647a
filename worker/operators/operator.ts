/**
 * Operators are synchronous and deterministic. The task around one tracks time, aligns barriers,
 * takes snapshots of its state and forwards everything but rows. Its answers must not depend on
 * where a batch ends.
 */
import type { Batch } from '../../core/batch/batch.ts';
import type { RowFailure } from '../../core/expressions/compiler/batch-kernel.ts';
import type { EvaluationContext } from '../../core/expressions/evaluation-context.ts';
import type { Changelog } from '../../core/tables/connector-table.ts';
import type { DataType } from '../../core/types/data-type.ts';
import type { StateStore } from '../state/state-store.ts';
import type { SpillFile } from './spill/spill-file.ts';

/**
 * A hook that may emit a great deal is a generator, and yields after each batch. The task can then
 * wait for back-pressure, and calls no other hook until the generator is done.
 */
export type Steps = void | Generator<void, void, void>;

export interface Operator {
  /** The batch is never empty. */
  onBatch(batch: Batch, input: number): Steps;
  /**
   * The least watermark of the inputs has risen: no more rows at or before it are expected. It is
   * forwarded afterwards, less `watermarkDelay`. Infinity comes just before `onEnd`.
   */
  onWatermark?(watermark: number): Steps;
  readonly watermarkDelay?: number;
  /** The clock has reached a time that was given to `wakeAt`. */
  onClock?(now: number): Steps;
  /** Emit whatever is held outside state, since a snapshot follows. */
  onBarrier?(): Steps;
  /** One input has ended. */
  onInputEnd?(input: number): Steps;
  /** Every input has ended. */
  onEnd?(): Steps;
  /** The earliest time, by watermark or by clock, at which it has something to do; or Infinity. */
  nextDue?(): number;
}

/** For work that waits on others. Results keep their order, and are drained before a barrier. */
export interface AsyncOperator {
  readonly maxBatchesInFlight: number;
  process(batch: Batch): Promise<Batch>;
  close(): Promise<void>;
}

export interface Spill {
  /** How many times the operator's rows have been put aside already. */
  readonly depth: number;
  /** Whether the operator's state should stop growing. */
  isShort(): boolean;
  /** It is closed with the task, at the latest. */
  createFile(): SpillFile;
}

export interface OperatorInput {
  readonly types: readonly DataType[];
  readonly changelog: Changelog;
}

/** `watermark()` is the last one that the operator has finished with, and outlasts a restore. */
export interface OperatorContext extends EvaluationContext {
  readonly mode: 'streaming' | 'batch';
  readonly inputs: readonly OperatorInput[];
  readonly outputTypes: readonly DataType[];
  /** With `upsert`, emit no UPDATE_BEFORE. */
  readonly changelog: Changelog;
  readonly slice: number;
  readonly parallelism: number;
  /** A good number of rows for an emitted batch. */
  readonly batchSize: number;
  /** Declare all state while being constructed. It is restored before the first hook is called. */
  readonly state: StateStore;
  /** Set if rows may be put on disk when memory is short. */
  readonly spill?: Spill;
  /** Empty batches are dropped. */
  emit(batch: Batch): void;
  /** Asks for `onClock`; the earliest request stands. It is also called once after a restore. */
  wakeAt(time: number): void;
  /** Reports a row of an input that is dropped for coming too late. */
  dropLate(batch: Batch, row: number, input: number): void;
  /** Set if the job keeps rejects. It takes rows that have the columns of all inputs in turn. */
  readonly onFailure?: RowFailure;
  /** No further input can change the output, so sources that feed nothing else may stop. */
  satisfied(): void;
}
