/** The gateway's routes that run a statement and fetch its result. */
import type { FastifyInstance } from 'fastify';
import { userError } from '../../../core/errors/freshet-error.ts';
import { diagnoseOperation } from '../../diagnostics/diagnose.ts';
import type { Operation, Page } from '../../session/service/operation.ts';
import { bodyOf, RequestError } from '../request.ts';
import { resultsJson, type RowFormat } from './row-formats.ts';
import { type GatewayContext, type InSession, refuseTimeout, STATEMENT } from './session-routes.ts';
import { statementError } from './statement-errors.ts';

type InOperation = { Params: { session: string; operation: string } };
type ForPage = InOperation & { Params: { token: string }; Querystring: { rowFormat?: unknown } };

const OPERATION = '/sessions/:session/operations/:operation';

/** A fetch is held this long for something to tell, so that clients lose no time between polls. */
const PATIENCE_MS = 500;

export function addOperationRoutes(server: FastifyInstance, { sql, output }: GatewayContext): void {
  const operationOf = ({ session, operation }: InOperation['Params']): Operation =>
    sql.session(session).operation(operation);

  server.post<InSession>('/sessions/:session/statements', (request) => {
    const { statement, executionTimeout, executionConfig } = bodyOf(request, STATEMENT);
    refuseTimeout(executionTimeout);
    const operation = sql
      .session(request.params.session)
      .execute(statement, { settings: executionConfig ?? {} });
    const logNotices = (): void => operation.notices.forEach((notice) => output.warn?.(notice));
    operation.started.then(logNotices, logNotices);
    return { operationHandle: operation.id };
  });

  server.get<InOperation>(`${OPERATION}/status`, ({ params }) => ({
    status: operationOf(params).status,
  }));

  server.post<InOperation>(`${OPERATION}/cancel`, async ({ params }) => {
    const operation = operationOf(params);
    if (operation.status === 'ERROR') throw userError('The operation has already failed.');
    await operation.cancel();
    return { status: 'CANCELED' };
  });

  server.delete<InOperation>(`${OPERATION}/close`, async ({ params }) => {
    await operationOf(params).close();
    return { status: 'CLOSED' };
  });

  server.get<ForPage>(`${OPERATION}/result/:token`, async ({ params, query, url }, reply) => {
    const format = rowFormatOf(query.rowFormat);
    if (!/^\d+$/.test(params.token))
      throw new RequestError(400, `The token '${params.token}' is not a number.`);
    const token = Number(params.token);
    const operation = operationOf(params);
    const page = await operation.fetch(token, PATIENCE_MS).catch((error: unknown) => {
      throw statementError(error, operation.sql);
    });
    const path = url.slice(0, url.indexOf('/result/'));
    // Version 1 knows only the JSON format.
    const suffix = path.startsWith('/v1/') && format === 'JSON' ? '' : `?rowFormat=${format}`;
    return reply
      .type('application/json')
      .send(pageJson(page, token, format, (next) => `${path}/result/${next}${suffix}`));
  });

  // Freshet's own. Flink's clients refuse a reply with fields that they do not know.
  server.get<InOperation>(`${OPERATION}/diagnostics`, async ({ params }) => {
    return diagnoseOperation(sql.session(params.session).state.jobs, operationOf(params));
  });
}

function rowFormatOf(given: unknown = 'JSON'): RowFormat {
  const format = typeof given === 'string' ? given.toUpperCase() : undefined;
  if (format === 'JSON' || format === 'PLAIN_TEXT' || format === 'EXACT') return format;
  throw new RequestError(400, 'rowFormat must be JSON or PLAIN_TEXT.');
}

function pageJson(
  page: Page,
  token: number,
  format: RowFormat,
  uriOf: (token: number) => string,
): string {
  if (page.kind === 'notReady')
    return JSON.stringify({ resultType: 'NOT_READY', nextResultUri: uriOf(token) });
  const { result, changes } = page;
  const envelope = JSON.stringify({
    resultType: page.kind === 'end' ? 'EOS' : 'PAYLOAD',
    isQueryResult: result.kind === 'query',
    jobID: result.jobId,
    resultKind: result.kind === 'done' ? 'SUCCESS' : 'SUCCESS_WITH_CONTENT',
    nextResultUri: page.kind === 'end' ? undefined : uriOf(token + 1),
  });
  return `${envelope.slice(0, -1)},"results":${resultsJson(result.columns, changes, format, result.zone)}}`;
}
