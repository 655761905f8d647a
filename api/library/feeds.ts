/** Gives a session's jobs the rows of this program's iterables, a batch for each demand. */
import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type ErrorReport,
  FreshetError,
  messageOf,
  userError,
} from '../../core/errors/freshet-error.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { Demand, Supply } from '../../coordinator/code/client-feeds.ts';
import type { LibraryAccess } from '../../coordinator/session/service/library-access.ts';
import { encodeBatch } from '../../proto/batch-codec.ts';
import { batchOf, type Change } from '../../user-code/javascript/changes.ts';

type Items = Iterable<unknown> | AsyncIterable<unknown>;
/** A function is called each time that a job reads the rows. A stream can be read only once. */
export type RowSource = Items | (() => Items);

export interface Feed {
  /** For messages. */
  readonly label: string;
  readonly source: RowSource;
  readonly columns: readonly Field[];
  /** Whether the items are changes, in place of rows. */
  readonly changes: boolean;
}

const BATCH_ROWS = 1024;

/** @internal */
export class Feeds {
  private readonly feeds = new Map<string, Feed>();
  private readonly readers = new Map<string, FeedReader>();
  private readonly spent = new WeakSet<Items>();
  private closed = false;

  /** `onFailure` hears that the session can no longer be reached. */
  constructor(
    private readonly access: LibraryAccess,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Gives the name by which a table of the `client` connector reads it. */
  async offer(feed: Feed): Promise<string> {
    const name = randomUUID();
    await this.access.offerFeed(name);
    if (this.feeds.set(name, feed).size === 1) this.serve().catch((error) => this.failed(error));
    return name;
  }

  close(): void {
    this.closed = true;
    for (const reader of this.readers.values()) reader.release();
  }

  private failed(error: unknown): void {
    if (!this.closed) this.onFailure(error);
  }

  private async serve(): Promise<void> {
    while (!this.closed) {
      for (const demand of await this.access.demands()) {
        if (demand.release) {
          this.readers.get(demand.reader)?.release();
          this.readers.delete(demand.reader);
        } else this.meet(demand).catch((error) => this.failed(error));
      }
    }
  }

  private async meet({ id, feed: name, reader: key }: Demand): Promise<void> {
    const feed = this.feeds.get(name) as Feed;
    let supply: Supply;
    try {
      const reader = this.readers.get(key) ?? new FeedReader(this.itemsOf(feed));
      this.readers.set(key, reader);
      supply = encode(await reader.nextBatch(), feed);
    } catch (error) {
      supply = failureOf(error, feed);
    }
    await this.access
      .answer(id, supply)
      .catch((error: unknown) => this.access.answer(id, failureOf(error, feed)));
  }

  private itemsOf({ source }: Feed): Items {
    if (typeof source === 'function') return source();
    if (this.spent.has(source)) {
      throw userError('It is a stream, and has been read before.', {
        hint: 'To read it more than once, give a function that makes the stream.',
      });
    }
    if (Symbol.asyncIterator in source || 'next' in source) this.spent.add(source);
    return source;
  }
}

function encode(items: readonly unknown[], { columns, changes }: Feed): Uint8Array {
  if (items.length === 0) return new Uint8Array();
  if (!changes) return encodeBatch(batchOf(items, columns));
  const all = items as readonly Change[];
  return encodeBatch(
    batchOf(
      all.map(({ row }) => row),
      columns,
      all.map(({ kind }) => kind),
    ),
  );
}

function failureOf(error: unknown, { label }: Feed): ErrorReport {
  const message = `The rows of ${label} cannot be read. ${messageOf(error)}`;
  if (error instanceof FreshetError) return { ...error.report, message };
  return { fault: 'data', message, stack: error instanceof Error ? error.stack : undefined };
}

class FeedReader {
  private readonly iterator: Iterator<unknown> | AsyncIterator<unknown>;
  /** An item that was asked for, and came too late for its batch. */
  private asked?: IteratorResult<unknown> | Promise<IteratorResult<unknown>>;

  constructor(items: Items) {
    this.iterator =
      Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  }

  /** Waits for one item, and takes those that follow at once. It gives none after the last. */
  async nextBatch(): Promise<unknown[]> {
    const items: unknown[] = [];
    let turn: Promise<undefined> | undefined;
    while (items.length < BATCH_ROWS) {
      const asked = (this.asked ??= this.iterator.next());
      // A failure after some items stays in `asked` for the next batch.
      const next =
        turn && asked instanceof Promise
          ? await Promise.race([asked.catch(() => undefined), turn])
          : await asked;
      if (!next || next.done) break;
      this.asked = undefined;
      items.push(next.value);
      turn ??= nextTurn(undefined);
    }
    return items;
  }

  release(): void {
    // An iterator that waits for an item returns only after that, so nothing waits for this.
    void Promise.resolve()
      .then(() => this.iterator.return?.())
      .catch(() => undefined);
  }
}
