/** The routes of the REST API that Flink does not have. */
import type { FastifyInstance } from 'fastify';
import * as z from 'zod/mini';
import { diagnoseJob } from '../diagnostics/diagnose.ts';
import { dumpCatalog } from '../session/show/dump-catalog.ts';
import { JOB_STATE } from './flink/job-shapes.ts';
import type { RestContext } from './rest-context.ts';
import { route } from './route.ts';

const DIAGNOSIS = z.object({
  jobId: z.string(),
  state: JOB_STATE,
  findings: z.readonly(
    z.array(
      z.object({
        cause: z.string(),
        level: z.enum(['problem', 'waiting']),
        message: z.string(),
        hint: z.string(),
        operatorId: z.optional(z.string()),
      }),
    ),
  ),
  warnings: z.readonly(z.array(z.string())),
});

const CATALOG_DUMP = z.object({ sql: z.string(), warnings: z.readonly(z.array(z.string())) });

export function addOwnRoutes(server: FastifyInstance, { jobs, sql }: RestContext): void {
  route(
    server,
    'GET /jobs/:jobId/why',
    { summary: 'Why a job gives no rows, or drops some', reply: DIAGNOSIS },
    async ({ jobId }) => diagnoseJob(jobs.service, (await jobs.record(jobId)).id),
  );

  route(
    server,
    'GET /jobs/:jobId/sql',
    { summary: "A job's SQL, with secrets masked", reply: z.object({ sql: z.string() }) },
    async ({ jobId }) => ({
      sql: (await jobs.record(jobId)).script.sql,
    }),
  );

  route(
    server,
    'GET /catalog/dump',
    { summary: 'The permanent catalog, as the SQL that makes it', reply: CATALOG_DUMP },
    async () => {
      const session = sql.openSession({ 'catalog.type': 'permanent' });
      try {
        return await dumpCatalog(session.state);
      } finally {
        await session.close();
      }
    },
  );
}
