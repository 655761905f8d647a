/** One slot's channels, over its links to the job's other slots. */
import { aligned, decodeBatch } from '../../proto/batch-codec.ts';
import type { Frame, FrameElement, Packet } from '../../proto/generated/exchange.ts';
import { type ChannelSender, type Element, Inbox } from './channel.ts';
import { RemoteSender } from './remote-sender.ts';

/** Carries packets to one other slot and back, in order. */
export interface Link {
  send(packet: Packet): void;
  listen(receive: (packet: Packet) => void): void;
  close(): void;
}

/** One edge in one slot. Both lists are by slice, or hold only this slot's for a forward edge. */
export interface EdgeChannels {
  readonly senders: readonly ChannelSender[];
  readonly inboxes: readonly Inbox[];
}

/** Frames in flight on an edge from one slot, shared among its channels within these bounds. */
const EDGE_CREDITS = 32;
const FEWEST_CREDITS = 4;
const MOST_CREDITS = 16;

export class Exchange {
  /** By edge, then by slice. */
  private readonly remotes: Readonly<{ sender: RemoteSender; inbox: Inbox }>[][] = [];
  private readonly senders: RemoteSender[] = [];

  /** By slice, with null for this slot's own. */
  constructor(private readonly links: readonly (Link | null)[]) {}

  /** Every slot must add the job's edges in the same order. */
  addEdge(forward: boolean): EdgeChannels {
    const edge = this.remotes.push([]) - 1;
    const own = new Inbox();
    const ends = (forward ? [null] : this.links).map((link, slice) =>
      link ? this.connect(edge, slice, link) : { sender: own, inbox: own },
    );
    return { senders: ends.map((end) => end.sender), inboxes: ends.map((end) => end.inbox) };
  }

  /** Once the edges are in place. */
  listen(arrived: () => void): void {
    for (const [slice, link] of this.links.entries()) {
      link?.listen((packet) => {
        this.receive(slice, packet);
        arrived();
      });
    }
  }

  /** Sends what has been waiting since before `time`, on the clock of `performance.now`. */
  flush(time: number): void {
    for (const sender of this.senders) sender.flushIfBefore(time);
  }

  close(): void {
    for (const link of this.links) link?.close();
  }

  private connect(edge: number, slice: number, link: Link): { sender: RemoteSender; inbox: Inbox } {
    const share = Math.ceil(EDGE_CREDITS / (this.links.length - 1));
    const credits = Math.min(Math.max(share, FEWEST_CREDITS), MOST_CREDITS);
    const send = (body: Packet['body']): void => link.send({ edge, body });
    const sender = new RemoteSender(credits, (value) => send({ $case: 'frame', value }));
    const inbox = new Inbox({
      grantCredit: () => send({ $case: 'credits', value: 1 }),
      satisfied: () => send({ $case: 'satisfied', value: true }),
    });
    this.senders.push(sender);
    this.remotes[edge][slice] = { sender, inbox };
    return { sender, inbox };
  }

  private receive(slice: number, { edge, body }: Packet): void {
    const { sender, inbox } = this.remotes[edge][slice];
    if (body?.$case === 'frame') unpack(body.value, inbox);
    else if (body?.$case === 'credits') sender.grant(body.value);
    else if (body?.$case === 'satisfied') sender.satisfied = true;
  }
}

function unpack(frame: Frame, inbox: Inbox): void {
  const data = aligned(frame.data);
  for (const { element } of frame.elements) if (element) inbox.push(decodeElement(element, data));
  if (data.length > 0) inbox.endFrame();
}

function decodeElement(element: NonNullable<FrameElement['element']>, data: Uint8Array): Element {
  switch (element.$case) {
    case 'rows':
      return { kind: 'rows', batch: decodeBatch(data, element.value) };
    case 'watermark':
      return { kind: 'watermark', watermark: element.value };
    case 'idle':
      return { kind: 'idle', idle: element.value };
    case 'barrier':
      return { kind: 'barrier', checkpoint: element.value };
    case 'end':
      return { kind: 'end' };
  }
}
