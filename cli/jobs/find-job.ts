import type * as z from 'zod/mini';
import type { JOBS_OVERVIEW } from '../../coordinator/rest/flink/job-routes.ts';
import { userError } from '../../core/errors/freshet-error.ts';
import type { RestApi } from './rest-api.ts';

export type JobOverview = z.infer<typeof JOBS_OVERVIEW>['jobs'][number];

export const JOB_ARGUMENT = [
  '<job>',
  "a job's id, or enough of its start to tell it apart",
] as const;

/** Fewer digits would too easily name a job by accident. */
const SHORTEST_PREFIX = 4;

export async function listJobs(api: RestApi): Promise<JobOverview[]> {
  return (await api.call<z.infer<typeof JOBS_OVERVIEW>>('GET', '/jobs/overview')).jobs;
}

export async function findJob(api: RestApi, given: string): Promise<JobOverview> {
  const prefix = given.trim().toLowerCase();
  const matches = (await listJobs(api)).filter(({ jid }) => jid.startsWith(prefix));
  if (matches.length === 0) {
    throw userError(`There is no job with the id '${given}' ${api.place}.`, {
      hint: '`freshet list` lists them.',
    });
  }
  if (matches.length === 1 && prefix.length >= SHORTEST_PREFIX) return matches[0];
  throw userError(`'${given}' is too short to name one job.`, { hint: 'Give more of its id.' });
}

export function isOver(state: string): boolean {
  return ['FINISHED', 'FAILED', 'CANCELED'].includes(state);
}
