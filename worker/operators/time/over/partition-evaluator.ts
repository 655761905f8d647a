import type { Column } from '../../../../core/batch/batch.ts';
import { gatherBatch, gatherColumn } from '../../../../core/batch/select-rows.ts';
import type { OverSpec } from '../../../../proto/time-operator-specs.ts';
import type { KeyedTable } from '../../../state/keyed-table.ts';
import type { ChildTable } from '../../../state/record-table.ts';
import { StateStore } from '../../../state/state-store.ts';
import { Accumulators } from '../../accumulators/accumulators.ts';
import type { OperatorContext } from '../../operator.ts';
import { framesOf, type Ranges, type SortedPartitions } from './frame-bounds.ts';
import { argumentsOf, inCallOrder, isPositional } from './over-calls.ts';
import { positionalColumn } from './positional-functions.ts';

/** Computes the calls of an OVER window, with any frame, for whole partitions. */
export class PartitionEvaluator {
  private readonly scratch = new StateStore();
  private readonly frames: ChildTable;
  private readonly accumulators: Accumulators | null;
  private readonly positional: readonly ((rows: SortedPartitions) => Column)[];

  constructor(
    private readonly spec: OverSpec,
    private readonly context: OperatorContext,
    partitions: KeyedTable,
  ) {
    const calls = spec.calls.filter((call) => !isPositional(call));
    const retracts = spec.frame.start.kind !== 'unbounded';
    this.frames = this.scratch.children('frames', partitions);
    const options = {
      calls,
      state: this.scratch,
      table: this.frames,
      retracts,
      userFunctions: context.userFunctions,
    };
    this.accumulators = calls.length > 0 ? new Accumulators(options) : null;
    this.positional = spec.calls.filter(isPositional).map((call) => {
      const args = argumentsOf(call, context);
      return (rows) => positionalColumn(call, args(rows.batch), rows);
    });
  }

  evaluate(rows: SortedPartitions): Column[] {
    const framed = this.accumulators ? this.aggregate(this.accumulators, rows) : [];
    this.scratch.clear();
    const positional = this.positional.map((evaluate) => evaluate(rows));
    return inCallOrder(this.spec.calls, positional, framed);
  }

  private aggregate(accumulators: Accumulators, rows: SortedPartitions): Column[] {
    const { batch, partitions } = rows;
    let slot = 0;
    const slots = partitions.starts.map((start, row) => {
      if (start === row) slot = this.frames.add(0);
      return slot;
    });
    const frames = framesOf(this.spec, this.context.inputs[0].types, rows);
    const isWhole = (_: number, row: number): boolean =>
      frames.starts[row] === partitions.starts[row] && frames.ends[row] === partitions.ends[row];
    if (slots.every(isWhole)) {
      accumulators.accumulate(batch, slots);
      const totals = accumulators.results(this.frames.slots(), this.frames.size);
      return totals.map((column) => gatherColumn(column, slots, batch.length));
    }
    const { moved, signs, answers } = slide(frames, partitions);
    const running = accumulators.accumulateRunning(
      gatherBatch(batch, moved, moved.length),
      moved.map((row) => slots[row]),
      slots.subarray(0, 1),
      signs,
    );
    return running.map((column) => gatherColumn(column, answers, batch.length));
  }
}

/**
 * The rows that enter (+1) and leave (-1) as the frame slides along. A row's answer is the result
 * after that many moves, where 0 is the result of an empty frame.
 */
function slide(
  frames: Ranges,
  partitions: Ranges,
): { moved: Int32Array; signs: Int32Array; answers: Int32Array } {
  const moved = new Int32Array(2 * frames.starts.length);
  const signs = new Int32Array(moved.length);
  let count = 0;
  let start = 0;
  let end = 0;
  const move = (row: number, sign: number): void => {
    moved[count] = row;
    signs[count++] = sign;
  };
  const answers = frames.starts.map((frameStart, row) => {
    if (partitions.starts[row] === row) start = end = row;
    while (start < Math.min(frameStart, end)) move(start++, -1);
    start = frameStart;
    end = Math.max(end, start);
    while (end < frames.ends[row]) move(end++, 1);
    return start === end ? 0 : count;
  });
  return { moved: moved.subarray(0, count), signs, answers };
}
