/** For the probes of a load balancer or of Kubernetes, which have no token. */
import type { FastifyInstance } from 'fastify';
import * as z from 'zod/mini';
import { messageOf } from '../../../core/errors/freshet-error.ts';
import { maskText } from '../../../core/options/secrets.ts';
import type { Fleet } from '../fleet.ts';
import { RequestError } from '../request.ts';
import { route } from '../route.ts';

const STATUS = z.object({ status: z.string() });

export function addHealthRoutes(server: FastifyInstance, fleet: Fleet): void {
  route(
    server,
    'GET /health',
    { summary: 'Whether the process answers', reply: STATUS, public: true },
    () => ({ status: 'UP' }),
  );

  route(
    server,
    'GET /ready',
    {
      summary: 'Whether it can take work: if not, 503 and the reasons',
      reply: STATUS,
      public: true,
    },
    async () => {
      const problems = await problemsOf(fleet);
      if (problems.length > 0) throw new RequestError(503, problems.join('\n'));
      return { status: 'READY' };
    },
  );
}

export async function problemsOf(fleet: Fleet): Promise<string[]> {
  return (await fleet.problems().catch((error: unknown) => [messageOf(error)])).map(maskText);
}
