/**
 * Rows that a session's client gives its jobs. A task asks for a batch only when it has room, and the
 * client hears of that by asking what is wanted, so back-pressure reaches the client's iterator.
 */
import { type ErrorReport, FreshetError, userError } from '../../core/errors/freshet-error.ts';

export interface Demand {
  readonly id: number;
  readonly feed: string;
  /** Each reader goes through the feed from its beginning. */
  readonly reader: string;
  /** The reader has gone. This needs no answer. */
  readonly release: boolean;
}

/** A batch as proto/batch-codec.ts lays it out, or no bytes after the last. */
export type Supply = Uint8Array | ErrorReport;

export class ClientFeeds {
  private readonly unheard: Demand[] = [];
  private readonly unanswered = new Map<number, (supply: Supply) => void>();
  private wake?: () => void;
  private lastId = 0;
  private closed = false;

  /** `directory` is where a coordinator's jobs look for feeds. */
  constructor(private readonly directory: Map<string, ClientFeeds>) {}

  offer(feed: string): void {
    if (!this.directory.has(feed)) this.directory.set(feed, this);
  }

  async read(feed: string, reader: string): Promise<Uint8Array> {
    const supply = await new Promise<Supply>((resolve) => {
      this.unanswered.set(this.demand(feed, reader, false), resolve);
    });
    if (supply instanceof Uint8Array) return supply;
    throw new FreshetError(supply);
  }

  release(feed: string, reader: string): void {
    this.demand(feed, reader, true);
  }

  /** Waits up to `patience` milliseconds for there to be some. */
  async demands(patience: number): Promise<Demand[]> {
    if (this.unheard.length === 0 && !this.closed) {
      this.wake?.();
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, patience).unref();
        this.wake = () => {
          clearTimeout(timer);
          resolve();
        };
      });
    }
    return this.unheard.splice(0);
  }

  answer(id: number, supply: Supply): void {
    this.unanswered.get(id)?.(supply);
    this.unanswered.delete(id);
  }

  close(): void {
    this.closed = true;
    for (const [feed, owner] of this.directory) if (owner === this) this.directory.delete(feed);
    for (const id of this.unanswered.keys()) this.answer(id, feedIsGone().report);
    this.wake?.();
  }

  private demand(feed: string, reader: string, release: boolean): number {
    this.unheard.push({ id: ++this.lastId, feed, reader, release });
    this.wake?.();
    return this.lastId;
  }
}

export function feedIsGone(): FreshetError {
  return userError('The program that gave this table its rows has closed its session.');
}
