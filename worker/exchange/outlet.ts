/** Spreads an operator's output over the channels of one edge. All but rows goes to every one. */
import type { Batch } from '../../core/batch/batch.ts';
import { gatherBatch } from '../../core/batch/select-rows.ts';
import type { DataType } from '../../core/types/data-type.ts';
import type { Partitioning } from '../../proto/job-graph.ts';
import { createSlicer, type Slicing } from '../state/key-groups.ts';
import type { ChannelSender, Element } from './channel.ts';

type Route = (batch: Batch) => void;

export class Outlet {
  readonly route: Route;
  /** The channels that rows can go to. */
  private readonly targets: readonly ChannelSender[];

  constructor(
    private readonly senders: readonly ChannelSender[],
    partitioning: Partitioning,
    types: readonly DataType[],
    slicing: Slicing,
  ) {
    const targets = isToFirstSlice(partitioning) ? senders.slice(0, 1) : senders;
    this.targets = targets;
    if (targets.length > 1 && partitioning.kind === 'hash') {
      this.route = byKey(targets, partitioning.keys, types, slicing);
    } else if (partitioning.kind === 'rebalance') {
      this.route = inTurn(targets);
    } else {
      this.route = (batch) => {
        for (const target of targets) send(target, batch);
      };
    }
  }

  get hasRoom(): boolean {
    for (const target of this.targets) if (!target.hasRoom) return false;
    return true;
  }

  get satisfied(): boolean {
    for (const target of this.targets) if (!target.satisfied) return false;
    return true;
  }

  signal(element: Element): void {
    for (const sender of this.senders) sender.push(element);
  }
}

export function isToFirstSlice(partitioning: Partitioning): boolean {
  return partitioning.kind === 'hash' && partitioning.keys.length === 0;
}

function send(target: ChannelSender, batch: Batch): void {
  if (!target.satisfied) target.push({ kind: 'rows', batch });
}

function inTurn(targets: readonly ChannelSender[]): Route {
  let turn = 0;
  return (batch) => {
    send(targets[turn], batch);
    turn = (turn + 1) % targets.length;
  };
}

/** A counting sort of the rows by slice, which keeps the order within each. */
function byKey(
  targets: readonly ChannelSender[],
  keys: readonly number[],
  types: readonly DataType[],
  slicing: Slicing,
): Route {
  const keyTypes = keys.map((key) => types[key]);
  const slicer = createSlicer(keyTypes, slicing);
  const cursors = new Int32Array(targets.length + 1);
  let sorted = new Int32Array(0);
  return (batch) => {
    const { length } = batch;
    const keyColumns = keys.map((key) => batch.columns[key]);
    if (sorted.length < length) sorted = new Int32Array(length);
    sortBySlice(slicer(keyColumns, length), length, cursors, sorted);
    for (let slice = 0, start = 0; slice < targets.length; start = cursors[slice++]) {
      const count = cursors[slice] - start;
      if (count === length) send(targets[slice], batch);
      else if (count > 0) send(targets[slice], gatherBatch(batch, sorted.subarray(start), count));
    }
  };
}

/** Leaves in `cursors` where each slice's rows end. */
function sortBySlice(slices: Int32Array, rows: number, cursors: Int32Array, sorted: Int32Array): void {
  cursors.fill(0);
  for (let row = 0; row < rows; row++) cursors[slices[row] + 1]++;
  for (let slice = 1; slice < cursors.length; slice++) cursors[slice] += cursors[slice - 1];
  for (let row = 0; row < rows; row++) sorted[cursors[slices[row]]++] = row;
}
