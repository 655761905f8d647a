/** Lets an operator put rows on disk once its task has used up its share of the state budget. */
import { tmpdir } from 'node:os';
import { SPILL_FOLDER, STATE_BUDGET } from '../../../core/settings/tasks.ts';
import type { Spill } from '../../operators/operator.ts';
import { SpillFile } from '../../operators/spill/spill-file.ts';
import type { StateStore } from '../../state/state-store.ts';
import type { TaskContext } from '../task-context.ts';

/** Tables grow by doubling, so this keeps a job within the budget with some to spare. */
const BUDGET_SHARE = 0.4;
/** An operator that holds less than this part of the task's share has too little to give up. */
const WORTHWHILE_SHARE = 1 / 8;

const storesByTask = new WeakMap<TaskContext, StateStore[]>();

/** Undefined for a job with checkpoints, since they cannot hold what is on disk. */
export function spillSpace(task: TaskContext, own: StateStore): Spill | undefined {
  const { settings, parallelism } = task.graph;
  const budget = STATE_BUDGET.read(settings);
  if (task.checkpointing || budget === undefined) return undefined;
  const share = (BUDGET_SHARE * budget) / parallelism;
  const stores = storesByTask.get(task) ?? [];
  storesByTask.set(task, stores);
  stores.push(own);
  return {
    depth: 0,
    isShort: () =>
      own.byteSize > WORTHWHILE_SHARE * share &&
      stores.reduce((bytes, store) => bytes + store.byteSize, 0) > share,
    createFile() {
      const file = new SpillFile(SPILL_FOLDER.read(settings) ?? tmpdir());
      task.signal.addEventListener('abort', () => file.close());
      return file;
    },
  };
}
