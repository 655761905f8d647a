/** Changes to the checkpoints of a job's record. Each is pure; the master writes the result. */
import type { CheckpointEntry, CheckpointLog } from '../job-record.ts';

const HISTORY_LENGTH = 10;

export function withEntry(log: CheckpointLog, entry: CheckpointEntry): CheckpointLog {
  const others = log.history.filter(({ id }) => id !== entry.id);
  const counts = log.history.find(({ id }) => id === entry.id)?.status !== entry.status;
  return {
    ...log,
    lastId: Math.max(log.lastId, entry.id),
    completed: log.completed + Number(counts && entry.status === 'COMPLETED'),
    failed: log.failed + Number(counts && entry.status === 'FAILED'),
    history: [entry, ...others].slice(0, HISTORY_LENGTH),
  };
}

/** Checkpoints are taken one at a time, so only the newest can be in progress. */
export function pendingEntry(log: CheckpointLog): CheckpointEntry | undefined {
  return log.history[0]?.status === 'IN_PROGRESS' ? log.history[0] : undefined;
}

export function withPendingFailed(log: CheckpointLog, failure: string): CheckpointLog {
  const entry = pendingEntry(log);
  return entry ? withEntry(log, { ...entry, status: 'FAILED', endTime: Date.now(), failure }) : log;
}
