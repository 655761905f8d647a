/** A route is declared once. Its checks, its handler's types and its OpenAPI entry follow from that. */
import swagger from '@fastify/swagger';
import type { FastifyInstance, FastifySchema } from 'fastify';
import * as z from 'zod/mini';
import { bodyOf, queryOf } from './request.ts';
import { VERSION } from './rest-server.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    readonly declaration?: Declaration<unknown, unknown, unknown>;
  }
}

interface Declaration<Query, Body, Reply> {
  readonly summary: string;
  readonly query?: z.ZodMiniType<Query>;
  readonly body?: z.ZodMiniType<Body>;
  /** A string is sent as plain text. */
  readonly reply: z.ZodMiniType<Reply>;
  readonly status?: number;
  readonly public?: boolean;
}

type ParamNames<Path> = Path extends `${string}:${infer Rest}`
  ? Rest extends `${infer Name}/${infer More}`
    ? Name | ParamNames<More>
    : Rest
  : never;

type Input<Path, Query, Body> = Readonly<
  Record<ParamNames<Path>, string> & { query: Query; body: Body }
>;

type Method = 'GET' | 'POST' | 'PATCH' | 'DELETE';

const ERRORS = z.object({ errors: z.array(z.string()) });

/** `line` is as in `GET /jobs/:jobId`. The handler gets the path's parameters by name. */
export function route<const Line extends `${Method} /${string}`, Query, Body, Reply>(
  server: FastifyInstance,
  line: Line,
  declaration: Declaration<Query, Body, Reply>,
  handle: (input: Input<Line, Query, Body>) => NoInfer<Reply> | Promise<NoInfer<Reply>>,
): void {
  const [method, url] = line.split(' ');
  server.route({
    method,
    url,
    config: { declaration, public: declaration.public },
    async handler(request, reply) {
      const query = declaration.query && queryOf(request, declaration.query);
      const body = declaration.body && bodyOf(request, declaration.body);
      const input = { ...(request.params as object), query, body } as Input<Line, Query, Body>;
      return reply.code(declaration.status ?? 200).send(await handle(input));
    },
  });
}

/** Serves the description of the routes that are added after it. */
export async function addOpenApi(server: FastifyInstance): Promise<void> {
  await server.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Freshet REST API', version: VERSION },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }, {}],
    },
    transform({ url, route: { config } }) {
      const declaration = url.startsWith('/v1/') ? undefined : config?.declaration;
      return { url, schema: declaration ? schemaOf(declaration) : { hide: true } };
    },
  });
  server.get('/openapi.json', () => server.swagger());
}

function schemaOf({
  summary,
  query,
  body,
  reply,
  status = 200,
}: Declaration<unknown, unknown, unknown>): FastifySchema {
  const type = reply instanceof z.ZodMiniString ? 'text/plain' : 'application/json';
  return {
    summary,
    ...(query && { querystring: z.toJSONSchema(query, { io: 'input' }) }),
    ...(body && { body: z.toJSONSchema(body, { io: 'input' }) }),
    response: {
      [status]: { description: summary, content: { [type]: { schema: z.toJSONSchema(reply) } } },
      default: { description: 'What went wrong', ...z.toJSONSchema(ERRORS) },
    },
  };
}
