/** Routes of Freshet's own: a client's files, and what the library needs beside statements. */
import type { FastifyInstance, FastifyRequest } from 'fastify';
import * as z from 'zod/mini';
import { type LibraryAccess, libraryAccessTo } from '../../session/service/library-access.ts';
import type { SqlService } from '../../session/service/sql-service.ts';
import type { Session } from '../../session/session.ts';
import { bodyOf } from '../request.ts';

type In<Names extends string = never> = { Params: Record<'session' | Names, string> };

/** These carry base64, and do not follow the limit that is set for statements. */
const PART_BODY = { bodyLimit: 2 * 2 ** 20 };
const ROWS_BODY = { bodyLimit: 64 * 2 ** 20 };

const COUNT = z.int().check(z.gte(0));
const BYTES = z.pipe(
  z.string(),
  z.transform((text) => Buffer.from(text, 'base64')),
);
const FILE = z.object({
  digest: z.string(),
  name: z.string().check(z.regex(/^(?!\.\.?$)[^/\0]+$/)),
  size: COUNT,
});
const PLACE = z.object({
  file: z.optional(z.string()),
  line: COUNT,
  column: COUNT,
  length: COUNT,
  lineText: z.string(),
});
const FAILURE = z.object({
  failure: z.object({
    fault: z.enum(['user', 'data', 'external', 'internal']),
    message: z.string(),
    hint: z.optional(z.string()),
    stack: z.optional(z.string()),
    place: z.optional(PLACE),
  }),
});
const DECLARE = z.object({
  path: z.string(),
  holding: z.union([z.object({ files: z.array(FILE) }), FAILURE]),
});
const PART = z.object({ file: FILE, part: COUNT, data: BYTES });
const SUPPLY = z.union([z.object({ data: BYTES }), FAILURE]);
const NAME = z.object({
  name: z.union([z.tuple([z.string()]), z.tuple([z.string(), z.string(), z.string()])]),
});

export function addCodeRoutes(server: FastifyInstance, sql: SqlService): void {
  const stateOf = ({ params }: FastifyRequest<In>): Session => sql.session(params.session).state;
  const accessOf = (request: FastifyRequest<In>): LibraryAccess =>
    libraryAccessTo(stateOf(request));

  server.post<In>('/sessions/:session/files', (request) => {
    const { path, holding } = bodyOf(request, DECLARE);
    return { missing: stateOf(request).code.uploads.declare(path, holding) };
  });

  server.post<In>('/sessions/:session/files/parts', PART_BODY, async (request) => {
    const { file, part, data } = bodyOf(request, PART);
    await stateOf(request).code.uploads.receive(file, part, data);
    return {};
  });

  for (const which of ['temporary', 'permanent'] as const) {
    server.get<In>(`/sessions/:session/objects/${which}`, (request) =>
      accessOf(request).objects(which),
    );
  }

  server.post<In>('/sessions/:session/objects/temporary/kinds', async (request) => ({
    kinds: await accessOf(request).temporaryKinds(bodyOf(request, NAME).name),
  }));

  server.get<In<'job'>>('/sessions/:session/jobs/:job/outcome', (request) =>
    accessOf(request).outcomeOf(request.params.job),
  );

  server.post<In<'feed'>>('/sessions/:session/feeds/:feed', async (request) => {
    await accessOf(request).offerFeed(request.params.feed);
    return {};
  });

  server.post<In>('/sessions/:session/demands', async (request) => ({
    demands: await accessOf(request).demands(),
  }));

  server.post<In<'demand'>>('/sessions/:session/demands/:demand', ROWS_BODY, async (request) => {
    const supply = bodyOf(request, SUPPLY);
    await accessOf(request).answer(
      Number(request.params.demand),
      'data' in supply ? supply.data : supply.failure,
    );
    return {};
  });
}
