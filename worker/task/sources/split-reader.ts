import type { Fetched, Json, Scanner } from '../../../connectors/connector.ts';
import { Pulse } from '../stages/pulse.ts';

/** A split in a checkpoint. */
export interface SavedSplit {
  readonly id: string;
  readonly position: Json;
  readonly watermark: number | null;
}

export interface ReaderHooks {
  ready(): void;
  fail(error: unknown): void;
}

/** Reads one split, one batch ahead. Its position counts only the batches that were taken. */
export class SplitReader {
  readonly id: string;
  position: Json;
  watermark: number;
  idle = false;
  rows = 0;
  readonly pulse = new Pulse();
  /** Since when it has been asking for rows in vain. Time under back-pressure does not count. */
  waitingSince = Infinity;
  /** What `take` will give. */
  fetched?: IteratorResult<Fetched>;
  private iterator?: AsyncIterator<Fetched>;
  private stopped = false;

  constructor(
    saved: SavedSplit,
    private readonly hooks: ReaderHooks,
  ) {
    this.id = saved.id;
    this.position = saved.position;
    this.watermark = saved.watermark ?? -Infinity;
  }

  get started(): boolean {
    return this.iterator !== undefined;
  }

  /** That of the batch in hand, if it is scripted. */
  get order(): number | undefined {
    return this.fetched?.done === false ? this.fetched.value.scripted?.order : undefined;
  }

  start(scanner: Scanner): void {
    this.iterator = scanner.read({ id: this.id, position: this.position })[Symbol.asyncIterator]();
    this.fetch();
  }

  /** Undefined at the end of the split. */
  take(): Fetched | undefined {
    const { fetched } = this;
    this.fetched = undefined;
    if (fetched === undefined || fetched.done) return undefined;
    this.position = fetched.value.position;
    this.rows += fetched.value.batch.length;
    return fetched.value;
  }

  fetch(): void {
    this.waitingSince = Math.min(this.waitingSince, performance.now());
    this.iterator?.next().then(
      (result) => {
        if (result.done || result.value.batch.length > 0) this.waitingSince = Infinity;
        this.fetched = result;
        this.hooks.ready();
      },
      (error: unknown) => this.stopped || this.hooks.fail(error),
    );
  }

  /** Resolves once a fetch in progress has ended too. It never rejects. */
  async stop(): Promise<void> {
    this.stopped = true;
    await this.iterator?.return?.().catch(() => undefined);
  }

  save(): SavedSplit {
    const { id, position, watermark } = this;
    return { id, position, watermark: watermark > -Infinity ? watermark : null };
  }
}
