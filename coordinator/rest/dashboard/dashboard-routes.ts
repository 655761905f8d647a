/** What each page of the web UI shows, in one request. These routes change with the UI. */
import type { FastifyInstance } from 'fastify';
import { diagnoseJob } from '../../diagnostics/diagnose.ts';
import type { Finding } from '../../diagnostics/finding.ts';
import { hasEnded, type JobRecord } from '../../jobs/job-record.ts';
import type { WorkerInfo } from '../fleet.ts';
import { tenantsOf } from '../flink/cluster-routes.ts';
import type { JobDirectory, JobSummary } from '../job-directory.ts';
import { problemsOf } from '../monitoring/health-routes.ts';
import { type MeasuredOperator, type Point, totalsOf } from '../monitoring/job-history.ts';
import type { RestContext } from '../rest-context.ts';
import { VERSION } from '../rest-server.ts';

export interface JobRow
  extends Pick<
    JobRecord,
    'id' | 'name' | 'state' | 'startTime' | 'endTime' | 'parallelism' | 'notice'
  > {
  readonly restarts: number;
  readonly lastCheckpoint?: number;
  /** The latest, of a job that has not ended. */
  readonly points: readonly Point[];
}

export interface WorkerRow extends WorkerInfo {
  readonly tenants: readonly Pick<JobRecord, 'id' | 'name'>[];
}

export interface OverviewPage {
  readonly now: number;
  readonly version: string;
  readonly problems: readonly string[];
  readonly workers: readonly WorkerRow[];
  readonly jobs: readonly JobRow[];
}

export interface JobPage {
  readonly now: number;
  readonly job: JobRecord;
  readonly operators: readonly MeasuredOperator[];
  /** Rows since the job last started. */
  readonly totals: Point;
  readonly points: readonly Point[];
  readonly findings: readonly Finding[];
}

const SPARKLINE_POINTS = 30;

export function addDashboardRoutes(server: FastifyInstance, { jobs, fleet }: RestContext): void {
  server.get('/dashboard/overview', async (): Promise<OverviewPage> => {
    const [problems, workers, all] = await Promise.all([
      problemsOf(fleet),
      fleet.workers(),
      jobs.list(),
    ]);
    return {
      now: Date.now(),
      version: VERSION,
      problems,
      workers: workers.map((worker) => ({
        ...worker,
        tenants: tenantsOf(worker, all).map(({ id, name, excerpt }) => ({
          id,
          name: excerpt ?? name,
        })),
      })),
      jobs: all.map((job) => jobRow(jobs, job)),
    };
  });

  server.get<{ Params: { jobId: string } }>(
    '/dashboard/jobs/:jobId',
    async ({ params }): Promise<JobPage> => {
      const job = await jobs.record(params.jobId);
      const [metrics, { findings }] = await Promise.all([
        jobs.measure(job),
        diagnoseJob(jobs.service, job.id),
      ]);
      return {
        now: Date.now(),
        job,
        operators: metrics.operators,
        totals: totalsOf(job, metrics),
        points: jobs.history.points(job.id),
        findings,
      };
    },
  );
}

function jobRow({ history }: JobDirectory, job: JobSummary): JobRow {
  const { id, excerpt: name = job.name, state, startTime, endTime, parallelism, notice } = job;
  return {
    id,
    name,
    state,
    startTime,
    endTime,
    parallelism,
    notice,
    restarts: job.restarts.total,
    lastCheckpoint: job.checkpoints.history.find(({ status }) => status === 'COMPLETED')?.endTime,
    points: hasEnded(state) ? [] : history.points(id).slice(-SPARKLINE_POINTS),
  };
}
