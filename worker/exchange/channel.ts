/** A channel carries one edge of the graph from one slice to another, and keeps its order. */
import type { Batch } from '../../core/batch/batch.ts';

/** `end` stands for a watermark of Infinity too. Only barriers come after it. */
export type Element = Readonly<
  | { kind: 'rows'; batch: Batch }
  | { kind: 'watermark'; watermark: number }
  | { kind: 'idle'; idle: boolean }
  | { kind: 'barrier'; checkpoint: number }
  | { kind: 'end' }
>;

/**
 * A barrier that belongs to no checkpoint. It stands before all rows, and after the news of slices
 * that have nothing to read. Those then never hold a watermark back for a moment of chance, so one
 * file has the same late rows at any parallelism.
 */
export const START_BARRIER = 0;

export interface ChannelSender {
  /** Never refuses. A sender looks at `hasRoom` between batches, so the excess is small. */
  push(element: Element): void;
  readonly hasRoom: boolean;
  /** The receiver has no use for further rows. */
  readonly satisfied: boolean;
}

/** The way back to a sender in another slot. */
export interface Upstream {
  grantCredit(): void;
  satisfied(): void;
}

/** Stands after the elements of a frame. Reaching it gives the frame's credit back. */
const RECEIPT = { kind: 'receipt' } as const;

/** One batch in hand and one waiting keeps rows in the cache from one operator to the next. */
const LOCAL_BATCHES = 2;

/** The receiving end. A sender in the same slot pushes straight into it. */
export class Inbox implements ChannelSender {
  satisfied = false;
  private readonly queue: (Element | typeof RECEIPT)[] = [];
  private batches = 0;

  constructor(private readonly upstream?: Upstream) {}

  get hasRoom(): boolean {
    return this.batches < LOCAL_BATCHES;
  }

  push(element: Element): void {
    if (element.kind === 'rows') this.batches++;
    pushMerged(this.queue, element);
  }

  endFrame(): void {
    this.queue.push(RECEIPT);
  }

  take(): Element | undefined {
    const element = this.queue.shift();
    if (element?.kind === 'receipt') {
      this.upstream?.grantCredit();
      return this.take();
    }
    if (element?.kind === 'rows') this.batches--;
    return element;
  }

  satisfy(): void {
    this.satisfied = true;
    this.upstream?.satisfied();
  }
}

/** A watermark replaces one just before it, so that a queue without rows stays short. */
export function pushMerged<T extends { readonly kind: string }>(queue: T[], element: T): void {
  if (element.kind === 'watermark' && queue.at(-1)?.kind === 'watermark') queue.pop();
  queue.push(element);
}
