/** `freshet coordinator` */
import { GATEWAY_PORT } from '../../core/settings/gateway.ts';
import { REST_PORT } from '../../core/settings/web.ts';
import { startCoordinator } from '../../coordinator/cluster/coordinator.ts';
import { type Role, runServer } from './server-process.ts';

const COORDINATOR: Role = {
  name: 'coordinator',
  ports: [REST_PORT, GATEWAY_PORT],
  async start(context) {
    const coordinator = await startCoordinator(context);
    const { urls } = coordinator;
    const announcement = `The web interface is at ${urls.restUrl}, and the SQL Gateway at ${urls.gatewayUrl}.`;
    return { announcement, details: urls, close: () => coordinator.close() };
  },
};

export function run(args: readonly string[]): Promise<number> {
  return runServer(COORDINATOR, args);
}
