/** What Freshet's HTTP servers share: TLS, the guards, Flink's shape of errors and lenient bodies. */
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import Fastify, { type FastifyError, type FastifyInstance } from 'fastify';
import {
  externalError,
  FreshetError,
  messageOf,
  reportOf,
} from '../../core/errors/freshet-error.ts';
import { renderError } from '../../core/errors/render-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { MAX_BODY_SIZE } from '../../core/settings/web.ts';
import { requireGuard, tlsOf, tokenOf } from '../../proto/security.ts';
import { carriesToken, type Names, webPageGuard } from './guards.ts';
import { RequestError } from './request.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Answered without the token. */
    readonly public?: boolean;
  }
}

export interface Endpoint extends Names {
  readonly port: number;
}

export const { version: VERSION } = createRequire(import.meta.url)('#root/package.json') as {
  version: string;
};

/** A client that takes longer to send its request is cut off. */
const REQUEST_TIMEOUT_MS = 300_000;

const HEADERS = {
  // The editor writes style sheets as it runs. No script but the UI's own can run.
  'content-security-policy':
    "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self' data:; " +
    "style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

const TOKEN_NEEDED =
  "This server needs its token. Set FRESHET_TOKEN, or send 'Authorization: Bearer TOKEN'. " +
  'In a browser, give it as the password, with any user name.';

export function createRestServer(endpoint: Endpoint, settings: Settings): FastifyInstance {
  requireGuard(endpoint.bindAddress, settings);
  const token = tokenOf(settings);
  const refuseWebPages = webPageGuard(endpoint);
  const bodyLimit = MAX_BODY_SIZE.read(settings);
  const server: FastifyInstance = Fastify({
    https: tlsOf(settings) ?? null,
    bodyLimit,
    requestTimeout: REQUEST_TIMEOUT_MS,
    forceCloseConnections: true,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 1000 },
  });
  // Flink reads JSON whatever the content type, and even from the body of a GET.
  server.addHttpMethod('GET', { hasBody: true, overrideExisting: true });
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', { parseAs: 'string' }, (_, text, done) => done(null, text));
  server.addHook('onRequest', async (request, reply) => {
    reply.headers(HEADERS);
    refuseWebPages(request);
    if (token === undefined || request.routeOptions.config.public || carriesToken(request, token))
      return;
    reply.header('www-authenticate', 'Basic realm="Freshet: the password is the token"');
    throw new RequestError(
      401,
      request.headers.authorization ? `The token is wrong. ${TOKEN_NEEDED}` : TOKEN_NEEDED,
    );
  });
  server.setNotFoundHandler((request, reply) =>
    reply.code(404).send({ errors: [`Not found: ${request.url}`] }),
  );
  server.setErrorHandler((error: FastifyError, { routeOptions }, reply) =>
    reply
      .code(error.statusCode ?? 500)
      .type('application/json')
      .send({ errors: [errorText(error, routeOptions.bodyLimit ?? bodyLimit)] }),
  );
  return server;
}

function errorText(error: FastifyError, bodyLimit: number): string {
  if (error.code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    return `The request's body is larger than the limit of ${bodyLimit} bytes ('${MAX_BODY_SIZE.key}').`;
  }
  const isRequestFault = !(error instanceof FreshetError) && error.statusCode !== undefined;
  return isRequestFault ? error.message : renderError(reportOf(error));
}

/** Gives the server's URL. `portSetting` is the setting that chooses another port. */
export async function listen(
  server: FastifyInstance,
  { bindAddress, port, address }: Endpoint,
  portSetting: string,
): Promise<string> {
  try {
    const url = new URL(await server.listen({ host: bindAddress, port }));
    if (address && ['0.0.0.0', '::'].includes(bindAddress)) url.hostname = address;
    return `${url.protocol}//${url.hostname}:${(server.server.address() as AddressInfo).port}`;
  } catch (cause) {
    throw externalError(`Cannot listen on ${bindAddress}:${port}: ${messageOf(cause)}`, {
      hint: `If the port is taken, choose another with -D${portSetting}=N.`,
      cause,
    });
  }
}
