/** Flink's routes for jobs as a whole. */
import type { FastifyInstance } from 'fastify';
import * as z from 'zod/mini';
import { hasEnded } from '../../jobs/job-record.ts';
import { chosenStrategy, defaultStrategy } from '../../jobs/restart-strategy.ts';
import { RequestError } from '../request.ts';
import type { RestContext } from '../rest-context.ts';
import { route } from '../route.ts';
import { EXCEPTIONS, exceptionsOf, FAILURE_CAUSE, failureCause } from './failure-shapes.ts';
import {
  JOB_DETAILS,
  JOB_OVERVIEW,
  JOB_STATE,
  jobDetails,
  jobOverview,
  jobPlan,
  PLAN,
} from './job-shapes.ts';

export const JOBS_OVERVIEW = z.object({ jobs: z.array(JOB_OVERVIEW) });
export const PROGRESS = z.object({ id: z.enum(['IN_PROGRESS', 'COMPLETED']) });

const JOB_IDS = z.object({ jobs: z.array(z.object({ id: z.string(), status: JOB_STATE })) });

const JOB_CONFIG = z.object({
  jid: z.string(),
  name: z.string(),
  'execution-config': z.object({
    'restart-strategy': z.string(),
    'job-parallelism': z.number(),
    'object-reuse-mode': z.boolean(),
    'user-config': z.record(z.string(), z.string()),
  }),
});

const EXECUTION_RESULT = z.object({
  status: PROGRESS,
  'job-execution-result': z.optional(
    z.object({
      id: z.string(),
      name: z.string(),
      'application-status': z.string(),
      'accumulator-results': z.object({}),
      'net-runtime': z.number(),
      'failure-cause': z.optional(FAILURE_CAUSE),
    }),
  ),
});

export function addJobRoutes(server: FastifyInstance, { jobs, settings }: RestContext): void {
  route(
    server,
    'GET /jobs',
    { summary: 'The id and state of every job', reply: JOB_IDS },
    async () => ({
      jobs: (await jobs.list()).map(({ id, state }) => ({ id, status: state })),
    }),
  );

  route(
    server,
    'GET /jobs/overview',
    { summary: 'Every job, newest first', reply: JOBS_OVERVIEW },
    async () => ({
      jobs: (await jobs.list()).map(jobOverview),
    }),
  );

  route(
    server,
    'GET /jobs/:jobId',
    { summary: 'A job, with its vertices and its plan', reply: JOB_DETAILS },
    async ({ jobId }) => {
      const job = await jobs.record(jobId);
      return jobDetails(job, await jobs.service.metrics(job.id));
    },
  );

  route(
    server,
    'PATCH /jobs/:jobId',
    {
      summary: 'Cancels a job',
      query: z.object({ mode: z.optional(z.string()) }),
      reply: z.object({}),
      status: 202,
    },
    async ({ jobId, query: { mode = 'cancel' } }) => {
      if (mode.toLowerCase() !== 'cancel') {
        throw new RequestError(
          400,
          "The only mode is 'cancel'. To stop at a savepoint, POST to /jobs/ID/stop.",
        );
      }
      const { id, state } = await jobs.record(jobId);
      if (state === 'FINISHED' || state === 'FAILED') {
        throw new RequestError(409, `Job ${id} is already ${state}.`);
      }
      await jobs.service.requestCancel(id);
      return {};
    },
  );

  route(
    server,
    'GET /jobs/:jobId/status',
    { summary: "A job's state", reply: z.object({ status: JOB_STATE }) },
    async ({ jobId }) => ({
      status: (await jobs.record(jobId)).state,
    }),
  );

  route(
    server,
    'GET /jobs/:jobId/plan',
    { summary: "A job's operators and their inputs", reply: z.object({ plan: PLAN }) },
    async ({ jobId }) => ({
      plan: jobPlan(await jobs.record(jobId)),
    }),
  );

  route(
    server,
    'GET /jobs/:jobId/config',
    { summary: "A job's settings", reply: JOB_CONFIG },
    async ({ jobId }) => {
      const { id, name, parallelism, script } = await jobs.record(jobId);
      const strategy =
        chosenStrategy(script.settings, settings) ??
        defaultStrategy({ ...settings, ...script.settings });
      return {
        jid: id,
        name,
        'execution-config': {
          'restart-strategy': strategy.kind,
          'job-parallelism': parallelism,
          'object-reuse-mode': false,
          'user-config': script.settings,
        },
      };
    },
  );

  route(
    server,
    'GET /jobs/:jobId/exceptions',
    {
      summary: "A job's latest failures, newest first",
      query: z.object({ maxExceptions: z.optional(z.coerce.number().check(z.gte(0))) }),
      reply: EXCEPTIONS,
    },
    async ({ jobId, query }) => exceptionsOf(await jobs.record(jobId), query.maxExceptions),
  );

  route(
    server,
    'GET /jobs/:jobId/execution-result',
    { summary: 'How a job ended', reply: EXECUTION_RESULT },
    async ({ jobId }) => {
      const {
        id,
        name,
        state,
        startTime,
        endTime = startTime,
        failures,
      } = await jobs.record(jobId);
      if (!hasEnded(state)) return { status: { id: 'IN_PROGRESS' } } as const;
      return {
        status: { id: 'COMPLETED' } as const,
        'job-execution-result': {
          id,
          name,
          'application-status': state === 'FINISHED' ? 'SUCCEEDED' : state,
          'accumulator-results': {},
          'net-runtime': endTime - startTime,
          'failure-cause': state === 'FAILED' ? failureCause(failures[0].report) : undefined,
        },
      };
    },
  );
}
