import { setTimeout as sleep } from 'node:timers/promises';
import { hasEnded } from '../../jobs/job-record.ts';
import type { JobDirectory, JobSummary } from '../job-directory.ts';

const SAMPLE_MS = 2000;
/** Reading every record costs more than reading a few jobs' figures. */
const SAMPLES_PER_LISTING = 3;

/** Feeds the history while nobody is looking, until `signal` aborts. It never rejects. */
export async function sampleJobs(jobs: JobDirectory, signal: AbortSignal): Promise<void> {
  let live: readonly JobSummary[] = [];
  for (let round = 0; !signal.aborted; round++) {
    try {
      await sleep(SAMPLE_MS, undefined, { signal, ref: false });
      if (round % SAMPLES_PER_LISTING === 0) {
        const all = await jobs.list();
        jobs.history.retain(all);
        live = all.filter(({ state }) => !hasEnded(state));
      }
      for (const job of live) await jobs.measure(job);
    } catch {
      // While the store is away the charts get a gap, and the readiness route tells why.
    }
  }
}
