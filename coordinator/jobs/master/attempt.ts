/** One run of a job under one epoch: its fenced access to the record, and its one way to end. */
import type { JobLedger } from '../job-ledger.ts';
import { hasEnded, type JobRecord } from '../job-record.ts';

/** Why an attempt stops, when nothing is wrong with the job. */
export class Interruption extends Error {
  constructor(readonly kind: 'cancelled' | 'abandoned' | 'moved' | 'drill') {
    super(`The attempt was interrupted: ${kind}.`);
  }
}

/** Beyond this, a timer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class Attempt {
  readonly epoch: number;
  private readonly ending = new AbortController();
  readonly signal = this.ending.signal;
  private readonly waiters = new Set<() => void>();
  private readonly unwatch: () => void;
  /** Reads and writes take turns, so that `record` never goes back in time. */
  private lastAccess: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly ledger: JobLedger,
    public record: JobRecord,
  ) {
    this.epoch = record.epoch;
    const refresh = (): void => {
      // If the store is away, the next write finds out.
      this.inTurn(async () => this.observe(await ledger.read(record.id))).catch(() => undefined);
    };
    this.unwatch = ledger.queue.watch(record.id, refresh);
    refresh();
  }

  /** Writes unless a later attempt has begun or the job has ended; then it throws. */
  write(change: (record: JobRecord) => JobRecord): Promise<void> {
    return this.inTurn(async () => {
      let seen = this.record;
      const written = await this.ledger.change(this.record.id, (record) => {
        seen = record;
        return this.owns(record) ? change(record) : undefined;
      });
      this.observe(written ?? seen);
      if (!written) throw new Interruption('abandoned');
    });
  }

  /** Makes every wait throw `reason`. The first reason stands. */
  abort(reason: unknown): void {
    this.ending.abort(reason);
    this.notify();
  }

  /** Something has happened that a wait may be for. */
  notify(): void {
    for (const wake of this.waiters) wake();
  }

  /** Tells whether the condition came true before the deadline. */
  async until(condition: () => boolean, deadline = Infinity): Promise<boolean> {
    for (;;) {
      this.signal.throwIfAborted();
      if (condition()) return true;
      const left = deadline - Date.now();
      if (left <= 0) return false;
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          clearTimeout(timer);
          this.waiters.delete(wake);
          resolve();
        };
        const timer = setTimeout(wake, Math.min(left, LONGEST_TIMER_MS));
        this.waiters.add(wake);
      });
    }
  }

  close(): void {
    this.unwatch();
  }

  private owns(record: JobRecord): boolean {
    return record.epoch === this.epoch && !hasEnded(record.state);
  }

  private observe(record: JobRecord): void {
    this.record = record;
    if (!this.owns(record)) this.abort(new Interruption('abandoned'));
    else if (record.state === 'CANCELLING') this.abort(new Interruption('cancelled'));
    else this.notify();
  }

  private inTurn(access: () => Promise<void>): Promise<void> {
    const result = this.lastAccess.then(access);
    this.lastAccess = result.catch(() => undefined);
    return result;
  }
}
