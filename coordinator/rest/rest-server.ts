/** What Freshet's HTTP servers share: Flink's shape of errors, lenient bodies, and guards against web pages. */
import { isIP } from 'node:net';
import Fastify, { type FastifyError, type FastifyInstance, type FastifyRequest } from 'fastify';
import type { ZodMiniType } from 'zod/mini';
import { externalError, FreshetError, messageOf, reportOf } from '../../core/errors/freshet-error.ts';
import { renderError } from '../../core/errors/render-error.ts';

export interface Endpoint {
  readonly bindAddress: string;
  readonly port: number;
  /** A name by which clients reach a server that listens on the loopback, as through a proxy. */
  readonly address?: string;
}

/** A request that is at fault in itself, whatever it asks for. */
export class RequestError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

const MAX_BODY_BYTES = 16 * 2 ** 20;

export function createRestServer(endpoint: Endpoint): FastifyInstance {
  const server = Fastify({
    bodyLimit: MAX_BODY_BYTES,
    forceCloseConnections: true,
    routerOptions: { ignoreTrailingSlash: true },
  });
  // Flink reads JSON whatever the content type, and even from the body of a GET.
  server.addHttpMethod('GET', { hasBody: true, overrideExisting: true });
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', { parseAs: 'string' }, (_, text, done) => done(null, text));
  server.addHook('onRequest', async (request) => refuseWebPages(request, endpoint));
  server.setNotFoundHandler((request, reply) => reply.code(404).send({ errors: [`Not found: ${request.url}`] }));
  server.setErrorHandler((error: FastifyError, _, reply) => {
    const isRequestFault = !(error instanceof FreshetError) && error.statusCode !== undefined;
    const text = isRequestFault ? error.message : renderError(reportOf(error));
    return reply.code(error.statusCode ?? 500).send({ errors: [text] });
  });
  return server;
}

/** Gives the server's URL. `portSetting` is the setting that chooses another port. */
export async function listen(server: FastifyInstance, { bindAddress, port }: Endpoint, portSetting: string): Promise<string> {
  try {
    return await server.listen({ host: bindAddress, port });
  } catch (cause) {
    throw externalError(`Cannot listen on ${bindAddress}:${port}: ${messageOf(cause)}`, {
      hint: `If the port is taken, choose another with -D${portSetting}=N.`,
      cause,
    });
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
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const where = issue.path.length > 0 ? `The field '${issue.path.join('.')}'` : "The request's body";
  const what = 'expected' in issue ? `must be of type ${issue.expected}` : 'is not valid';
  throw new RequestError(400, `${where} ${what}.`);
}

/**
 * There is no password, so a page on another site must not reach the server through its user's
 * browser: neither directly, nor by pointing a name of its own at the loopback.
 */
function refuseWebPages({ headers, hostname }: FastifyRequest, { bindAddress, address }: Endpoint): void {
  const { origin } = headers;
  if (origin !== undefined && !(URL.canParse(origin) && new URL(origin).hostname === hostname)) {
    throw new RequestError(403, `Requests from pages of ${origin} are refused.`);
  }
  const onLoopback = /^(?:127\.|::1$|localhost$)/.test(bindAddress);
  const isOwnName = ['', 'localhost', address].includes(hostname) || isIP(hostname.replace(/^\[|\]$/g, '')) !== 0;
  if (onLoopback && !isOwnName) {
    throw new RequestError(403, `This server listens on the loopback, and does not answer to the name ${hostname}.`);
  }
}
