/** One statement, from its submission until its result is closed. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { randomUUID } from 'node:crypto';
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Value } from '../../../core/types/value.ts';
import type { Change, Result } from '../result.ts';

export type OperationStatus = 'RUNNING' | 'FINISHED' | 'ERROR' | 'CANCELED' | 'CLOSED';

export type Page = Readonly<
  | { kind: 'notReady' }
  /** The changes may be none, if a query gave none in time. */
  | { kind: 'changes' | 'end'; result: Result; changes: readonly Change[] }
>;

/** A page takes what has already arrived, up to about this many changes, or this much text. */
const PAGE_SIZE = 8192;
const PAGE_LENGTH = 2 ** 23;
const LATE = Symbol('late');

export class Operation {
  readonly id = randomUUID();
  /** As in Flink, a query is FINISHED once it has started, however long its rows keep coming. */
  status: OperationStatus = 'RUNNING';
  /** What the statement or its query threw. */
  failure: unknown;
  /** Remarks for the user. They are complete once `started` has settled. */
  readonly notices: string[] = [];
  /** Settles when the statement has been carried out or its job has started. */
  readonly started: Promise<Result>;
  /** As `started`, but under `table.dml-sync` it waits for the job's end. */
  readonly ready: Promise<Result>;
  private kind?: Result['kind'];
  private readonly ending = new AbortController();
  /** The one request for changes that is outstanding. Asking for no more holds the job back. */
  private requested: Promise<readonly Change[] | undefined> | undefined;
  private last: Readonly<{ token: number; page: Page }> | undefined;
  private lastFetch: Promise<unknown> = Promise.resolve();

  constructor(
    readonly sql: string,
    start: (operation: Operation) => Promise<Result>,
  ) {
    this.started = start(this);
    this.ready = this.started.then(async (result) => {
      this.kind = result.kind;
      await result.finish?.(this.ending.signal);
      return result;
    });
    this.ready.then(
      () => this.settle('FINISHED'),
      (error: unknown) => {
        this.failure = error;
        this.settle('ERROR');
      },
    );
  }

  /** Whether it is over, and holds no rows that its client has not had. */
  get isSpent(): boolean {
    if (this.status !== 'FINISHED') return this.status !== 'RUNNING';
    const hasRows = this.kind === 'query' || this.kind === 'rows';
    return !hasRows || this.failure !== undefined || this.last?.page.kind === 'end';
  }

  /** Aborted once the operation has been cancelled or closed. */
  get signal(): AbortSignal {
    return this.ending.signal;
  }

  /** Throws once the operation has been cancelled or closed. */
  throwIfEnded(): void {
    this.ending.signal.throwIfAborted();
  }

  /** For a reader in this process. Leaving the loop closes the operation. */
  async *changes(): AsyncGenerator<readonly Change[]> {
    try {
      const result = await this.ready;
      for (let changes = await result.next(); changes; changes = await result.next()) yield changes;
      this.throwIfEnded();
    } finally {
      await this.close();
    }
  }

  /**
   * For a remote reader. Tokens count the pages from 0, and the last may be asked for again if its
   * reply was lost. It waits up to `patience` milliseconds for something to tell.
   */
  fetch(token: number, patience: number): Promise<Page> {
    const page = this.lastFetch.then(() => this.fetchInTurn(token, patience));
    this.lastFetch = page.catch(() => undefined);
    return page;
  }

  cancel(): Promise<void> {
    return this.end('CANCELED');
  }

  close(): Promise<void> {
    return this.end('CLOSED');
  }

  private settle(status: OperationStatus): void {
    if (this.status === 'RUNNING') this.status = status;
  }

  private async end(status: 'CANCELED' | 'CLOSED'): Promise<void> {
    if (this.status !== 'CLOSED') this.status = status;
    this.ending.abort(userError('The statement was cancelled.'));
    const result = await this.started.catch(() => undefined);
    await result?.stop?.();
  }

  private async fetchInTurn(token: number, patience: number): Promise<Page> {
    this.throwIfEnded();
    if (token === this.last?.token) return this.last.page;
    const expected = (this.last?.token ?? -1) + 1;
    if (token !== expected)
      throw userError(`The next page of this result is ${expected}, not ${token}.`);
    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise<typeof LATE>((resolve) => {
      timer = setTimeout(resolve, patience, LATE);
    });
    try {
      const result = await Promise.race([this.ready, deadline]);
      if (result === LATE) return { kind: 'notReady' };
      this.last = { token, page: await this.gather(result, deadline) };
      return this.last.page;
    } catch (error) {
      this.failure = error;
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private async gather(result: Result, deadline: Promise<typeof LATE>): Promise<Page> {
    const gathered: (readonly Change[])[] = [];
    for (let count = 0, length = 0; count < PAGE_SIZE && length < PAGE_LENGTH; ) {
      this.requested ??= result.next();
      // A failure or the end that comes after some changes stays in `requested` for the next page.
      const next = await (count === 0
        ? Promise.race([this.requested, deadline])
        : Promise.race([this.requested.catch(() => undefined), nextTurn(LATE)]));
      if (next === undefined && count === 0) return { kind: 'end', result, changes: [] };
      if (next === undefined || next === LATE) break;
      this.requested = undefined;
      gathered.push(next);
      count += next.length;
      for (const { values } of next) length += lengthOf(values);
    }
    return { kind: 'changes', result, changes: gathered.flat() };
  }
}

function lengthOf(value: Value): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return value.length;
  if (!Array.isArray(value)) return 8;
  return (value as readonly Value[]).reduce<number>((sum, part) => sum + lengthOf(part), 0);
}
