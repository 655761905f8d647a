/** Deleting the checkpoints that nobody needs any more. */
import { storageAt } from '../../../connectors/checkpoints/checkpoint-storage.ts';
import { CHECKPOINT_RETENTION } from '../../../core/settings/checkpoints.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import type { JobRecord } from '../job-record.ts';

/** A folder that stays behind wastes space and does no other harm, so this never fails. */
export async function discard(folder: string): Promise<void> {
  await (await storageAt(folder)).remove(folder).catch(() => undefined);
}

/** For a job that has ended: removes its folder, unless its settings keep it. */
export async function discardCheckpoints(record: JobRecord, defaults?: Settings): Promise<void> {
  const { retained, history } = record.checkpoints;
  const checkpoint = retained[0] ?? history.find(({ savepoint, path }) => path && !savepoint)?.path;
  if (checkpoint === undefined || (retained.length > 0 && keeps(record, defaults))) return;
  await discard(checkpoint.slice(0, checkpoint.lastIndexOf('/')));
}

function keeps({ state, script }: JobRecord, defaults?: Settings): boolean {
  const retention = CHECKPOINT_RETENTION.read({ ...defaults, ...script.settings });
  if (state === 'FAILED') return retention !== 'NO_EXTERNALIZED_CHECKPOINTS';
  return state === 'CANCELED' && retention === 'RETAIN_ON_CANCELLATION';
}
