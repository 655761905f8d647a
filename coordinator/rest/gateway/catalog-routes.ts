/** Freshet's own routes for browsing the names that a session sees. */
import type { FastifyInstance } from 'fastify';
import * as z from 'zod/mini';
import type { SqlService } from '../../session/service/sql-service.ts';
import { browseCatalogs, browseDatabase } from '../../session/show/browse-catalog.ts';
import { queryOf } from '../request.ts';
import type { InSession } from './session-routes.ts';

const NAMESPACE = z.object({ catalog: z.string(), database: z.string() });

export function addCatalogRoutes(server: FastifyInstance, sql: SqlService): void {
  server.get<InSession>('/sessions/:session/catalogs', ({ params }) =>
    browseCatalogs(sql.session(params.session).state),
  );

  server.get<InSession>('/sessions/:session/objects', async (request) => ({
    objects: await browseDatabase(
      sql.session(request.params.session).state,
      queryOf(request, NAMESPACE),
    ),
  }));
}
