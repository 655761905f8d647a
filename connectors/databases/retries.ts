import { setTimeout as delay } from 'node:timers/promises';
import { reportOf } from '../../core/errors/freshet-error.ts';

/** How long a server may take to accept a connection. */
export const CONNECT_TIMEOUT = 5000;

const PAUSE = 1000;

/** Repeats `work` after an outside fault: at once, then after a pause that grows by a second. */
export async function withRetries<T>(
  retries: number,
  signal: AbortSignal,
  work: () => Promise<T>,
): Promise<T> {
  for (let failures = 0; ; failures++) {
    try {
      return await work();
    } catch (error) {
      if (failures === retries || signal.aborted || reportOf(error).fault !== 'external')
        throw error;
      await delay(failures * PAUSE, undefined, { signal });
    }
  }
}
