/** What can be refused before a job exists, so that the statement fails and not the job. */
import { storageLocation } from '../../../connectors/checkpoints/checkpoint-storage.ts';
import { userError } from '../../../core/errors/freshet-error.ts';
import { CHECKPOINT_DIRECTORY } from '../../../core/settings/checkpoints.ts';
import { MAX_PARALLELISM, PARALLELISM } from '../../../core/settings/execution.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import type { JobGraph } from '../../../proto/job-graph.ts';
import { findRestorePoint, fitToRestorePoint } from '../checkpoints/restore-plan.ts';
import { chosenStrategy } from '../restart-strategy.ts';

export async function checkJob(graph: JobGraph, defaults?: Settings): Promise<void> {
  chosenStrategy(graph.settings, defaults);
  storageLocation(CHECKPOINT_DIRECTORY.read({ ...defaults, ...graph.settings }) ?? '');
  const point = await findRestorePoint(graph);
  const { parallelism, maxParallelism } = point ? fitToRestorePoint(graph, point) : graph;
  if (parallelism > maxParallelism) {
    const other = point ? '' : `, or raise '${MAX_PARALLELISM.key}'`;
    throw userError(`A parallelism of ${parallelism} is above the job's most, ${maxParallelism}.`, {
      hint: `Lower '${PARALLELISM.key}'${other}.`,
    });
  }
}
