/** Reading what a request says, and refusing one that is malformed. */
import type { FastifyRequest } from 'fastify';
import type { ZodMiniType } from 'zod/mini';
import { messageOf } from '../../core/errors/freshet-error.ts';

/** A request that is at fault in itself, or that asks for what is not there. */
export class RequestError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

/** An empty body is an empty object. */
export function bodyOf<T>({ body }: FastifyRequest, schema: ZodMiniType<T>): T {
  let json: unknown;
  try {
    json = JSON.parse(typeof body === 'string' && body.trim() ? body.trim() : '{}');
  } catch (error) {
    throw new RequestError(400, `The request's body is not JSON: ${messageOf(error)}`);
  }
  return conforming(json, schema, 'field');
}

export function queryOf<T>({ query }: FastifyRequest, schema: ZodMiniType<T>): T {
  return conforming(query, schema, 'parameter');
}

function conforming<T>(given: unknown, schema: ZodMiniType<T>, part: string): T {
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const where =
    issue.path.length > 0 ? `The ${part} '${issue.path.join('.')}'` : "The request's body";
  if ('expected' in issue)
    throw new RequestError(400, `${where} must be of type ${issue.expected}.`);
  const what =
    'values' in issue ? `must be ${issue.values.map(String).join(' or ')}` : 'is not valid';
  throw new RequestError(400, `${where} ${what}.`);
}
