/** The master's say over all the sources of a task: barriers, pauses and the sharing of splits. */
import type { Checkpoint, Splits } from '../../../proto/generated/control.ts';
import type { Report } from '../task-context.ts';
import type { ProducerStage } from './producer-stage.ts';

export class SourceControl {
  readonly stages: ProducerStage[] = [];
  /** By the source's position: the watermark above which it waits for its alignment group. */
  readonly ceilings = new Map<number, number>();
  /** The sources are to end where they stand. */
  draining = false;
  private batchesLeft = Infinity;
  private pauseExpected = false;
  private readonly claims = new Map<number, (ids: readonly string[]) => void>();

  constructor(
    batchesBeforePause: number,
    private readonly report: Report,
  ) {
    this.resume(batchesBeforePause);
  }

  get paused(): boolean {
    return this.batchesLeft <= 0;
  }

  countBatch(): void {
    this.batchesLeft--;
  }

  /** With 0, for good. */
  resume(batches: number): void {
    this.batchesLeft = batches === 0 ? Infinity : batches;
    this.pauseExpected = batches > 0;
  }

  reportPause(): void {
    if (!this.pauseExpected || !(this.paused || this.stages.every(({ ended }) => ended))) return;
    this.pauseExpected = false;
    this.report({ $case: 'paused', value: true });
  }

  checkpoint({ id, pause }: Checkpoint): void {
    if (pause) this.batchesLeft = 0;
    for (const stage of this.stages) stage.barriers.push(id);
  }

  /** Asks the master which of these splits are this slot's. A source asks once at a time. */
  claim(splits: Splits, signal: AbortSignal): Promise<readonly string[]> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const aborted = (): void => reject(signal.reason);
      signal.addEventListener('abort', aborted);
      this.claims.set(splits.operator, (ids) => {
        signal.removeEventListener('abort', aborted);
        resolve(ids);
      });
      this.report({ $case: 'discovered', value: splits });
    });
  }

  assigned({ operator, ids }: Splits): void {
    this.claims.get(operator)?.(ids);
  }
}
