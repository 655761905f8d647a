/** A stage without inputs. Barriers enter the stream here, between batches and after the end. */
import { START_BARRIER } from '../../exchange/channel.ts';
import { Stage, type Work } from '../stages/stage.ts';
import type { TaskContext } from '../task-context.ts';

export abstract class ProducerStage extends Stage {
  readonly barriers: number[] = [];
  /** It had ended before a restore, and so reads nothing. */
  protected readonly endedBefore = this.restored?.ended[0] ?? false;

  private starting = this.task.graph.mode === 'streaming' && this.task.graph.parallelism > 1;

  constructor(task: TaskContext, position: number) {
    super(task, position);
    task.sources.stages.push(this);
  }

  /** Whether it has an end and a watermark, so that a source that is ahead can wait for it. */
  get paced(): boolean {
    return false;
  }

  /** A scripted batch waits for sources with a lower one. It is -Infinity while that is unknown. */
  get nextOrder(): number {
    return this.ended ? Infinity : -Infinity;
  }

  protected abstract get exhausted(): boolean;
  protected abstract produce(): Work | undefined;
  /** Where it stands, as JSON. */
  protected abstract progress(checkpoint: number): unknown;

  /** Sends its watermark, and whether it is idle. */
  protected *reportTime(): Work {}

  /** Nothing more will be read. */
  protected stopReading(): void {}

  protected nextWork(): Work | undefined {
    const { sources } = this.task;
    // Its end goes before any barrier, or that checkpoint would take it for unfinished.
    if (this.endedBefore && !this.ended) return this.end();
    if (this.starting) return this.start();
    if (this.barriers.length > 0) return this.sendBarriers();
    if (this.ended || sources.paused) return undefined;
    return this.exhausted || sources.draining || this.unwanted ? this.end() : this.produce();
  }

  private *start(): Work {
    this.starting = false;
    if (!this.ended) yield* this.exhausted ? this.end() : this.reportTime();
    this.signal({ kind: 'barrier', checkpoint: START_BARRIER });
  }

  private *end(): Work {
    this.stopReading();
    yield this.emitEnd();
  }

  private *sendBarriers(): Work {
    const { checkpoints } = this.task;
    for (const checkpoint of this.barriers.splice(0)) {
      const progress = this.progress(checkpoint);
      const kept = checkpoints.isFinal(checkpoint) ? null : progress;
      this.signal({ kind: 'barrier', checkpoint });
      const snapshot = { ended: [this.ended], watermark: null, image: [], progress: kept };
      yield this.save(checkpoint, snapshot);
    }
  }
}
