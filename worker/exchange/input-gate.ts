/**
 * Merges the channels into an operator: takes rows from each in turn, keeps the least watermark,
 * and aligns barriers. A channel is held back only once its sender has passed the barrier, and that
 * sender is then no longer needed for it, so alignment cannot deadlock.
 */
import type { Batch } from '../../core/batch/batch.ts';
import type { Element, Inbox } from './channel.ts';

export type Arrival = Readonly<
  | { kind: 'rows'; batch: Batch; input: number }
  /** The gate's `watermark` or `idle` may have changed. */
  | { kind: 'progress' }
  | { kind: 'inputEnd'; input: number }
  | { kind: 'barrier'; checkpoint: number }
>;

export interface GateOptions {
  /** The others are left unread until this one has ended. Only for jobs without checkpoints. */
  readonly firstInput: number | null;
  /** A channel that has ended goes on holding the watermark where it left it. */
  readonly keepsTimeAtEnd: boolean;
}

const PROGRESS: Arrival = { kind: 'progress' };

class Channel {
  watermark = -Infinity;
  idle = false;
  ended = false;
  atBarrier = false;

  constructor(
    readonly inbox: Inbox,
    readonly input: number,
  ) {}
}

export class InputGate {
  /** It may fall when an idle channel comes back; whoever reads it keeps the highest. */
  watermark = -Infinity;
  idle = false;
  private readonly channels: readonly Channel[];
  /** By input: how many of its channels have not ended. */
  private readonly open: number[];
  private atBarrier = 0;
  private turn = 0;

  constructor(
    inputs: readonly (readonly Inbox[])[],
    private readonly options: GateOptions,
  ) {
    this.channels = inputs.flatMap((inboxes, input) => inboxes.map((i) => new Channel(i, input)));
    this.open = inputs.map((inboxes) => inboxes.length);
  }

  get ended(): boolean {
    return this.open.every((count) => count === 0);
  }

  poll(): Arrival | undefined {
    const { channels } = this;
    const { firstInput } = this.options;
    const only = firstInput !== null && this.open[firstInput] > 0;
    for (let tried = 0; tried < channels.length; tried++) {
      const channel = channels[this.turn];
      this.turn = (this.turn + 1) % channels.length;
      if (channel.atBarrier || (only && channel.input !== firstInput)) continue;
      const element = channel.inbox.take();
      if (element !== undefined) return this.accept(channel, element);
    }
    return undefined;
  }

  /** Tells every sender that no more rows are wanted. */
  satisfy(): void {
    for (const { inbox } of this.channels) inbox.satisfy();
  }

  private accept(channel: Channel, element: Element): Arrival {
    switch (element.kind) {
      case 'rows':
        return { kind: 'rows', batch: element.batch, input: channel.input };
      case 'watermark':
        channel.watermark = element.watermark;
        this.combine();
        return PROGRESS;
      case 'idle':
        channel.idle = element.idle;
        this.combine();
        return PROGRESS;
      case 'end':
        channel.ended = true;
        this.combine();
        if (--this.open[channel.input] > 0) return PROGRESS;
        return { kind: 'inputEnd', input: channel.input };
      case 'barrier':
        channel.atBarrier = true;
        if (++this.atBarrier < this.channels.length) return PROGRESS;
        this.atBarrier = 0;
        for (const each of this.channels) each.atBarrier = false;
        return element;
    }
  }

  /** With every channel idle the highest counts, so that the order of going idle does not. */
  private combine(): void {
    let least = Infinity;
    let highest = -Infinity;
    let anyIdle = false;
    for (const { watermark, idle, ended } of this.channels) {
      highest = Math.max(highest, watermark);
      if (ended && !this.options.keepsTimeAtEnd) continue;
      if (idle) anyIdle = true;
      else least = Math.min(least, watermark);
    }
    this.idle = anyIdle && least === Infinity;
    this.watermark = this.idle ? highest : least;
  }
}
