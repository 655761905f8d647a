import type { Batch } from '../../../core/batch/batch.ts';
import { ConsumerStage } from './consumer-stage.ts';
import type { Work } from './stage.ts';

/** Sends a query's rows to its client. */
export class CollectStage extends ConsumerStage {
  private lastBarrier = 0;

  override get hasRoom(): boolean {
    return this.task.client.hasRoom;
  }

  protected *onRows(batch: Batch): Work {
    yield this.task.client.rows(batch, this.lastBarrier);
  }

  protected override *onBarrier(checkpoint: number): Work {
    this.lastBarrier = checkpoint;
    yield;
  }
}
