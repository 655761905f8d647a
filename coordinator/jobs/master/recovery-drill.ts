/**
 * Rehearses a crash, for `debug.recovery-drill`. The first attempt pauses its sources at seeded
 * points for checkpoints, runs on a little, and is thrown away; the second is restored at another
 * parallelism. The job's answer must be the same as without.
 */
import { seededRandom } from '../../../core/expressions/seeded-random.ts';
import { DRILL_PARALLELISM, RECOVERY_DRILL } from '../../../core/settings/tasks.ts';
import type { JobGraph } from '../../../proto/job-graph.ts';
import type { Checkpointer } from '../checkpoints/checkpointer.ts';
import { type Attempt, Interruption } from './attempt.ts';
import type { Deployment } from './deployment.ts';

const MOST_CHECKPOINTS = 2;
const MOST_BATCHES = 4;

export class RecoveryDrill {
  private constructor(private readonly random: () => number) {}

  static of(graph: JobGraph): RecoveryDrill | undefined {
    const seed = RECOVERY_DRILL.read(graph.settings);
    return seed === undefined ? undefined : new RecoveryDrill(seededRandom(seed));
  }

  /** How far the sources go before their next pause. */
  batches(): number {
    return this.upTo(MOST_BATCHES);
  }

  async crash(
    attempt: Attempt,
    deployment: Deployment,
    checkpointer: Checkpointer,
  ): Promise<never> {
    // The state of a batch job is not laid out by key group, so it always starts over.
    const checkpoints = deployment.graph.mode === 'batch' ? 0 : this.upTo(MOST_CHECKPOINTS);
    for (let left = checkpoints; left > 0; left--) {
      await attempt.until(() => deployment.paused);
      await checkpointer.checkpoint();
      deployment.resume(this.batches());
    }
    await attempt.until(() => deployment.paused);
    throw new Interruption('drill');
  }

  rescaled(graph: JobGraph): JobGraph {
    const others = [1, 2, 3].filter((count) => count !== graph.parallelism);
    const chosen = DRILL_PARALLELISM.read(graph.settings) ?? others[this.upTo(others.length) - 1];
    return { ...graph, parallelism: Math.min(chosen, graph.maxParallelism) };
  }

  private upTo(most: number): number {
    return 1 + Math.floor(this.random() * most);
  }
}
