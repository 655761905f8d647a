/**
 * The sending end of a channel to another slot. Each channel has credits of its own, so one that is
 * held up, as while a barrier is aligned, never blocks another on the same link.
 */
import { BatchEncoder } from '../../proto/batch-codec.ts';
import type { Frame, FrameElement } from '../../proto/generated/exchange.ts';
import { type ChannelSender, type Element, pushMerged } from './channel.ts';

const FRAME_ROWS = 4096;
const FRAME_ELEMENTS = 256;

export class RemoteSender implements ChannelSender {
  satisfied = false;
  private pending: Element[] = [];
  private pendingRows = 0;
  private pendingSince = Infinity;

  constructor(
    private credits: number,
    private readonly send: (frame: Frame) => void,
  ) {}

  get hasRoom(): boolean {
    return this.credits > 0;
  }

  grant(credits: number): void {
    this.credits += credits;
  }

  push(element: Element): void {
    if (this.pending.length === 0) this.pendingSince = performance.now();
    pushMerged(this.pending, element);
    if (element.kind === 'rows') this.pendingRows += element.batch.length;
    const full = this.pendingRows >= FRAME_ROWS || this.pending.length >= FRAME_ELEMENTS;
    if (full || element.kind === 'barrier' || element.kind === 'end') this.flush();
  }

  flushIfBefore(time: number): void {
    if (this.pendingSince < time) this.flush();
  }

  /** It may overdraw the credits, so that nothing ever waits here behind rows. */
  private flush(): void {
    const encoder = new BatchEncoder();
    const elements = this.pending.map((element) => ({ element: encodeElement(element, encoder) }));
    if (this.pendingRows > 0) this.credits--;
    this.pending = [];
    this.pendingRows = 0;
    this.pendingSince = Infinity;
    this.send({ data: encoder.finish(), elements });
  }
}

function encodeElement(element: Element, encoder: BatchEncoder): FrameElement['element'] {
  switch (element.kind) {
    case 'rows':
      return { $case: 'rows', value: encoder.add(element.batch) };
    case 'watermark':
      return { $case: 'watermark', value: element.watermark };
    case 'idle':
      return { $case: 'idle', value: element.idle };
    case 'barrier':
      return { $case: 'barrier', value: element.checkpoint };
    case 'end':
      return { $case: 'end', value: true };
  }
}
