/** The calls of an OVER window whose rows come in order, and whose frames end at the current row. */
import type { Batch, Column } from '../../../../core/batch/batch.ts';
import { gatherColumn, pick } from '../../../../core/batch/select-rows.ts';
import { dataError } from '../../../../core/errors/freshet-error.ts';
import type { AggregateCall } from '../../../../core/expressions/aggregate-call.ts';
import { columnsOf, type Expr, mapColumns } from '../../../../core/expressions/expr.ts';
import type { Frame } from '../../../../core/expressions/windows.ts';
import { NONE } from '../../../state/fields/field.ts';
import type { RecordTable } from '../../../state/record-table.ts';
import { Accumulators } from '../../accumulators/accumulators.ts';
import { bigintColumn } from '../../accumulators/number-columns.ts';
import type { OperatorContext } from '../../operator.ts';
import type { Ranges } from './frame-bounds.ts';
import { argumentsOf } from './over-calls.ts';
import { offsetAt } from './positional-functions.ts';
import { RowHistory } from '../row-history.ts';

export interface OrderedRows {
  readonly batch: Batch;
  readonly times: Float64Array;
  readonly partitions: Int32Array;
  readonly peers: Ranges;
}

export interface RunningFunction {
  evaluate(rows: OrderedRows): Column[];
  /** Frees what it holds for a partition that is about to be removed. */
  release(partition: number): void;
}

export function runningPositional(
  call: AggregateCall,
  name: string,
  table: RecordTable,
  context: OperatorContext,
): RunningFunction {
  return call.name === 'LAG'
    ? runningLag(call, name, table, context)
    : runningRank(call, name, table);
}

function runningRank(call: AggregateCall, name: string, table: RecordTable): RunningFunction {
  const counts = table.numbers(name, 'f64');
  const evaluate = ({ batch, partitions, peers }: OrderedRows): Column[] => {
    const ranks = new Float64Array(batch.length);
    for (let row = 0; row < batch.length; row++) {
      const ties = call.name !== 'ROW_NUMBER' && peers.starts[row] !== row;
      if (!ties || call.name === 'RANK') counts.values[partitions[row]]++;
      ranks[row] = ties ? ranks[row - 1] : counts.values[partitions[row]];
    }
    return [bigintColumn(ranks, batch.length)];
  };
  return { evaluate, release: () => {} };
}

function runningLag(
  call: AggregateCall,
  name: string,
  table: RecordTable,
  context: OperatorContext,
): RunningFunction {
  const history = new RowHistory(context.state, name, table, [call.type]);
  const output = history.rows.collector();
  const argsOf = argumentsOf(call, context);
  const offset = call.args.at(1);
  const reach =
    offset === undefined ? 1 : offset.kind === 'literal' ? Number(offset.value) : Infinity;
  const evaluate = ({ batch, partitions }: OrderedRows): Column[] => {
    const args = argsOf(batch);
    const values = history.rows.source([args[0]], batch.length);
    const fallback = args.length > 2 ? history.rows.source([args[2]], batch.length) : null;
    for (let row = 0; row < batch.length; row++) {
      const steps = offsetAt(args, row);
      if (steps !== null && steps < 0) {
        throw dataError(`LAG cannot look ${-steps} rows ahead in a stream.`, { hint: 'Use LEAD.' });
      }
      const item = steps ? history.back(partitions[row], steps) : NONE;
      if (steps === 0) output.addInput(values, row);
      else if (item === NONE && steps !== null && fallback !== null) output.addInput(fallback, row);
      else output.addStored(history.rows, item);
      if (call.ignoreNulls && args[0].nulls?.[row] === 1) continue;
      history.push(partitions[row], values, row);
      history.trim(partitions[row], reach);
    }
    return output.finish();
  };
  return { evaluate, release: (partition) => history.trim(partition, 0) };
}

export class RunningAggregates implements RunningFunction {
  /** The input's columns that the calls read. Only those are kept for a bounded frame. */
  private readonly read: readonly number[];
  private readonly accumulators: Accumulators;
  private readonly history: RowHistory | null;
  private readonly reach: number;

  constructor(
    calls: readonly AggregateCall[],
    private readonly frame: Frame,
    table: RecordTable,
    { state, inputs, userFunctions }: OperatorContext,
  ) {
    const read = new Set<number>();
    for (const { args, filter } of calls) {
      for (const expr of filter ? [...args, filter] : args) columnsOf(expr, read);
    }
    this.read = [...read];
    const narrow = (expr: Expr): Expr =>
      mapColumns(expr, (column) => ({ ...column, index: this.read.indexOf(column.index) }));
    const narrowed = calls.map((call) => ({
      ...call,
      args: call.args.map(narrow),
      filter: call.filter && narrow(call.filter),
    }));
    const retracts = frame.start.kind !== 'unbounded';
    this.accumulators = new Accumulators({
      calls: narrowed,
      state,
      table,
      retracts,
      userFunctions,
    });
    const types = pick(inputs[0].types, this.read);
    this.history = retracts ? new RowHistory(state, 'frame', table, types) : null;
    this.reach = reachOf(frame);
  }

  evaluate(rows: OrderedRows): Column[] {
    const { length } = rows.batch;
    const batch = { length, columns: pick(rows.batch.columns, this.read), kinds: null };
    const running = this.history
      ? this.slide(this.history, { ...rows, batch })
      : this.accumulators.accumulateRunning(batch, rows.partitions);
    if (this.frame.unit === 'rows') return running;
    const lastPeers = rows.peers.ends.map((end) => end - 1);
    return running.map((column) => gatherColumn(column, lastPeers, length));
  }

  release(partition: number): void {
    this.accumulators.release(partition);
    this.history?.trim(partition, 0);
  }

  /** Before each row is added, those that have left its frame are taken back. */
  private slide(history: RowHistory, { batch, times, partitions }: OrderedRows): Column[] {
    const source = history.rows.source(batch.columns, batch.length);
    const moved = history.rows.collector();
    const slots: number[] = [];
    const signs: number[] = [];
    const answers = partitions.map((partition, row) => {
      while (this.hasLeft(history, partition, times[row])) {
        moved.addStored(history.rows, history.list.first(partition));
        slots.push(partition);
        signs.push(-1);
        history.trim(partition, history.lengthOf(partition) - 1);
      }
      history.push(partition, source, row, times[row]);
      moved.addInput(source, row);
      slots.push(partition);
      return signs.push(1) - 1;
    });
    const moves = { length: slots.length, columns: moved.finish(), kinds: null };
    return this.accumulators
      .accumulateRunning(moves, Int32Array.from(slots), undefined, Int32Array.from(signs))
      .map((column) => gatherColumn(column, answers, batch.length));
  }

  private hasLeft(history: RowHistory, partition: number, time: number): boolean {
    if (this.frame.unit === 'rows') return history.lengthOf(partition) > this.reach;
    const oldest = history.list.first(partition);
    return oldest !== NONE && history.timeOf(oldest) < time - this.reach;
  }
}

/** How far back the frame starts, in rows or milliseconds. */
export function reachOf({ start }: Frame): number {
  if (start.kind === 'unbounded') return Infinity;
  return 'offset' in start ? Number(start.offset) : 0;
}
