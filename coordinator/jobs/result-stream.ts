/** A query's rows, between its slots and whoever takes them. */
import type { Batch } from '../../core/batch/batch.ts';
import { decodeBatch } from '../../proto/batch-codec.ts';

type Result = IteratorResult<Batch, undefined>;
const DONE: Result = { done: true, value: undefined };

export class ResultStream implements AsyncIterableIterator<Batch> {
  private ready: Readonly<{ data: Uint8Array; taken(): void }>[] = [];
  private readonly takers: PromiseSettlers[] = [];
  private ending?: { error?: Error };

  constructor(
    readonly id: string,
    private readonly cancel: () => Promise<unknown>,
  ) {}

  /** A slot sends only a few batches ahead of the calls to `taken`, which bounds the queue. */
  push(data: Uint8Array, taken: () => void): void {
    if (this.ending) return;
    this.ready.push({ data, taken });
    this.deliver();
  }

  /** The error comes after the rows so far. */
  end(error?: Error): void {
    this.ending ??= { error };
    this.deliver();
  }

  next(): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.takers.push({ resolve, reject });
      this.deliver();
    });
  }

  async return(): Promise<Result> {
    const running = !this.ending;
    this.ready = [];
    this.ending = {};
    this.deliver();
    if (running) await this.cancel();
    return DONE;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  private deliver(): void {
    while (this.ready.length > 0 || this.ending) {
      const taker = this.takers.shift();
      if (!taker) return;
      const rows = this.ready.shift();
      rows?.taken();
      if (rows) taker.resolve({ done: false, value: decodeBatch(rows.data, 0) });
      else if (this.ending?.error) taker.reject(this.ending.error);
      else taker.resolve(DONE);
    }
  }
}

interface PromiseSettlers {
  resolve(result: Result): void;
  reject(error: Error): void;
}
