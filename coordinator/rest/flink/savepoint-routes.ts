/** Flink's routes for savepoints. A request is kept in the job's record, so any coordinator answers for it. */
import type { FastifyInstance } from 'fastify';
import * as z from 'zod/mini';
import { FreshetError } from '../../../core/errors/freshet-error.ts';
import { renderError } from '../../../core/errors/render-error.ts';
import { savepointOutcome, type SavepointWish } from '../../jobs/job-service.ts';
import { RequestError } from '../request.ts';
import type { RestContext } from '../rest-context.ts';
import { route } from '../route.ts';
import { FAILURE_CAUSE, failureCause } from './failure-shapes.ts';
import { PROGRESS } from './job-routes.ts';

const EITHER_REQUEST = {
  /** Asking again with the same one takes no second savepoint. */
  triggerId: z.nullish(z.string().check(z.regex(/^[0-9a-f]{32}$/i))),
  /** There is one format, and it serves as both. */
  formatType: z.nullish(z.enum(['CANONICAL', 'NATIVE'])),
};
const SAVEPOINT = z.object({
  'target-directory': z.nullish(z.string()),
  'cancel-job': z.nullish(z.boolean()),
  ...EITHER_REQUEST,
});
const STOP = z.object({
  targetDirectory: z.nullish(z.string()),
  drain: z.nullish(z.boolean()),
  ...EITHER_REQUEST,
});

export const TRIGGERED = z.object({ 'request-id': z.string() });
export const SAVEPOINT_STATUS = z.object({
  status: PROGRESS,
  operation: z.nullable(
    z.object({ location: z.optional(z.string()), 'failure-cause': z.optional(FAILURE_CAUSE) }),
  ),
});

export function addSavepointRoutes(server: FastifyInstance, { jobs }: RestContext): void {
  async function trigger(jobId: string, wish: SavepointWish): Promise<z.infer<typeof TRIGGERED>> {
    const { id } = await jobs.record(jobId);
    try {
      return { 'request-id': await jobs.service.requestSavepoint(id, wish) };
    } catch (error) {
      const isRefusal = error instanceof FreshetError && error.report.fault === 'user';
      throw isRefusal ? new RequestError(409, renderError(error.report)) : error;
    }
  }

  route(
    server,
    'POST /jobs/:jobId/savepoints',
    { summary: 'Starts a savepoint', body: SAVEPOINT, reply: TRIGGERED, status: 202 },
    ({ jobId, body }) =>
      trigger(jobId, {
        id: body.triggerId ?? undefined,
        directory: body['target-directory'] ?? undefined,
        after: body['cancel-job'] ? 'stop' : 'continue',
      }),
  );

  route(
    server,
    'POST /jobs/:jobId/stop',
    { summary: 'Starts to stop a job at a savepoint', body: STOP, reply: TRIGGERED, status: 202 },
    ({ jobId, body }) =>
      trigger(jobId, {
        id: body.triggerId ?? undefined,
        directory: body.targetDirectory ?? undefined,
        after: body.drain ? 'drain' : 'stop',
      }),
  );

  route(
    server,
    'GET /jobs/:jobId/savepoints/:requestId',
    { summary: 'How far a savepoint or a stop has come', reply: SAVEPOINT_STATUS },
    async ({ jobId, requestId }): Promise<z.infer<typeof SAVEPOINT_STATUS>> => {
      const job = await jobs.record(jobId);
      if (!job.savepoints.some(({ id }) => id === requestId)) {
        throw new RequestError(404, `Job ${job.id} has no savepoint request '${requestId}'.`);
      }
      const outcome = savepointOutcome(job, requestId);
      if (!outcome) return { status: { id: 'IN_PROGRESS' }, operation: null };
      const operation =
        'path' in outcome
          ? { location: outcome.path }
          : { 'failure-cause': failureCause(outcome.failure) };
      return { status: { id: 'COMPLETED' }, operation };
    },
  );
}
