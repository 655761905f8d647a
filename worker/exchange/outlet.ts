/** Spreads an operator's output over the channels of one edge. All but rows goes to every one. */
import type { Batch } from '../../core/batch/batch.ts';
import { pick } from '../../core/batch/select-rows.ts';
import { RowSplitter } from '../../core/batch/split-rows.ts';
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

function byKey(
  targets: readonly ChannelSender[],
  keys: readonly number[],
  types: readonly DataType[],
  slicing: Slicing,
): Route {
  const slicer = createSlicer(pick(types, keys), slicing);
  const splitter = new RowSplitter(targets.length);
  const take = (slice: number, rows: Batch): void => send(targets[slice], rows);
  return (batch) => splitter.split(batch, slicer(pick(batch.columns, keys), batch.length), take);
}
