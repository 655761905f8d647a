import { batchOfRows } from '../../../core/batch/batch-builder.ts';
import type { ValuesSpec } from '../../../proto/operator-specs.ts';
import type { Work } from '../stages/stage.ts';
import type { TaskContext } from '../task-context.ts';
import { ProducerStage } from './producer-stage.ts';

/** Emits the rows of a VALUES clause from slice 0. Its progress is how many it has emitted. */
export class ValuesStage extends ProducerStage {
  private emitted = Number(this.restored?.progress[0] ?? 0);

  constructor(
    task: TaskContext,
    position: number,
    private readonly spec: ValuesSpec,
  ) {
    super(task, position);
  }

  protected get exhausted(): boolean {
    return this.task.slice > 0 || this.emitted >= this.spec.rows.length;
  }

  protected *produce(): Work {
    const rows = this.spec.rows.slice(this.emitted, this.emitted + this.task.batchSize);
    const types = this.node.output.map(({ type }) => type);
    this.emitted += rows.length;
    this.task.sources.countBatch();
    yield this.emit(batchOfRows(types, rows));
  }

  protected progress(): number | null {
    return this.task.slice === 0 ? this.emitted : null;
  }
}
