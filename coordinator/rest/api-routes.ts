import type { FastifyInstance } from 'fastify';
import { addCheckpointRoutes } from './flink/checkpoint-routes.ts';
import { addClusterRoutes } from './flink/cluster-routes.ts';
import { addJobRoutes } from './flink/job-routes.ts';
import { addMetricRoutes } from './flink/metric-routes.ts';
import { addSavepointRoutes } from './flink/savepoint-routes.ts';
import { addVertexRoutes } from './flink/vertex-routes.ts';
import { addOwnRoutes } from './own-routes.ts';
import type { RestContext } from './rest-context.ts';

/** The REST API: Flink's routes, and Freshet's own. */
export function addApiRoutes(server: FastifyInstance, context: RestContext): void {
  addClusterRoutes(server, context);
  addJobRoutes(server, context);
  addCheckpointRoutes(server, context);
  addSavepointRoutes(server, context);
  addVertexRoutes(server, context);
  addMetricRoutes(server, context);
  addOwnRoutes(server, context);
}
