/** The gateway's routes for sessions as a whole. */
import type { FastifyInstance, FastifyRequest } from 'fastify';
import * as z from 'zod/mini';
import { userError } from '../../../core/errors/freshet-error.ts';
import { maskSecrets } from '../../../core/options/secrets.ts';
import { ScriptChecker } from '../../diagnostics/check/script-checker.ts';
import type { JobListener } from '../../jobs/job-service.ts';
import { completeWord } from '../../session/complete.ts';
import type { SqlService } from '../../session/service/sql-service.ts';
import type { Statement } from '../../sql/ast/statement.ts';
import { bodyOf } from '../request.ts';
import { statementError } from './statement-errors.ts';

export interface GatewayContext {
  readonly sql: SqlService;
  readonly maxSessions: number;
  /** Hears what the jobs of every session print and warn of, and the sessions' notices. */
  readonly output: JobListener;
}

export type InSession = { Params: { session: string } };

const SETTING_VALUE = z.pipe(z.union([z.string(), z.number(), z.boolean()]), z.transform(String));
const SETTINGS = z.nullish(z.record(z.string(), SETTING_VALUE));
const OPEN_SESSION = z.object({ properties: SETTINGS });
const CHECK = z.object({ script: z.string() });
const COMPLETE = z.object({ statement: z.string(), position: z.number() });

export const STATEMENT = z.object({
  statement: z.string(),
  executionTimeout: z.nullish(z.number()),
  executionConfig: SETTINGS,
});

export function refuseTimeout(executionTimeout: number | null | undefined): void {
  if ((executionTimeout ?? 0) <= 0) return;
  throw userError('executionTimeout is not supported.', {
    hint: 'Cancel the operation when it has run too long.',
  });
}

export function addSessionRoutes(
  server: FastifyInstance,
  { sql, maxSessions, output }: GatewayContext,
): void {
  server.post('/sessions', (request) => {
    const { properties } = bodyOf(request, OPEN_SESSION);
    if (sql.sessionCount >= maxSessions) {
      throw userError(`The gateway already has ${maxSessions} sessions open.`, {
        hint: "Close some, or raise 'sql-gateway.session.max-num'.",
      });
    }
    return { sessionHandle: sql.openSession(properties ?? {}, output).id };
  });

  server.get<InSession>('/sessions/:session', ({ params }) => ({
    properties: maskSecrets(sql.session(params.session).state.settings.values),
  }));

  server.delete<InSession>('/sessions/:session', async ({ params }) => {
    await sql.session(params.session).close();
    return { status: 'CLOSED' };
  });

  server.post<InSession>('/sessions/:session/heartbeat', ({ params }) => {
    sql.session(params.session);
    return {};
  });

  server.post<InSession>('/sessions/:session/configure-session', async (request) => {
    const { statement, executionTimeout } = bodyOf(request, STATEMENT);
    refuseTimeout(executionTimeout);
    const operation = sql
      .session(request.params.session)
      .execute(statement, { vet: requireConfiguring });
    try {
      await operation.ready;
      return {};
    } catch (error) {
      throw statementError(error, statement);
    } finally {
      await operation.close();
    }
  });

  // Freshet's own. It leaves the session as it was.
  server.post<InSession>('/sessions/:session/check', async (request) => {
    const { script } = bodyOf(request, CHECK);
    const checker = new ScriptChecker(sql.session(request.params.session).state);
    return { problems: await checker.checkScript(script).finally(() => checker.close()) };
  });

  const complete = async (
    request: FastifyRequest<InSession>,
  ): Promise<{ candidates: string[] }> => {
    const { statement, position } = bodyOf(request, COMPLETE);
    return {
      candidates: await completeWord(
        sql.session(request.params.session).state,
        statement,
        position,
      ),
    };
  };
  // Flink's is a GET with a body, which a browser cannot send.
  server.route<InSession>({
    method: ['GET', 'POST'],
    url: '/sessions/:session/complete-statement',
    handler: complete,
  });
}

function requireConfiguring(statement: Statement): void {
  const configures = /^(?:create|alter|drop|use|(?:un)?load|set$|reset$|addJar$)/.test(
    statement.kind,
  );
  if (configures && !(statement.kind === 'createTable' && statement.query)) return;
  throw userError('This statement does not configure a session.', {
    hint: 'Those that do are CREATE, ALTER, DROP, USE, SET, RESET, LOAD, UNLOAD and ADD JAR, without a job.',
    span: statement.span,
  });
}
