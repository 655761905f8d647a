import { onTestFinished, vi } from 'vitest';
import { startLocalServers } from '../../api/local-servers.ts';
import { scratchFolder } from '../run-freshet.ts';

/** The gateway and the web server in this process, on free ports, until the test ends. */
export async function serversForTest(settings: Record<string, string> = {}) {
  vi.stubEnv('FRESHET_HOME', scratchFolder());
  const servers = await startLocalServers({
    'sql-gateway.endpoint.rest.port': '0',
    ...settings,
  }).finally(() => vi.unstubAllEnvs());
  onTestFinished(() => servers.close());
  return servers;
}
