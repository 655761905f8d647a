/** The script of the thread that carries rows between workers, so that they never delay a heartbeat. */
import { parentPort, workerData } from 'node:worker_threads';
import { reportOf } from '../../core/errors/freshet-error.ts';
import { WORKER_BIND_ADDRESS, WORKER_DATA_PORT } from '../../core/settings/cluster.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { bindRpcServer, createRpcServer, Dialer } from '../../proto/cluster/rpc.ts';
import { type RelayServer, RelayService } from '../../proto/generated/cluster.ts';
import type { FromRelay, ToRelay } from './relay-messages.ts';
import { Relay } from './relay.ts';

function report(message: FromRelay): void {
  parentPort?.postMessage(message);
}

async function listen(settings: Settings): Promise<number> {
  const relay = new Relay(new Dialer(settings), (id, message) =>
    report({ kind: 'broken', id, message }),
  );
  parentPort?.on('message', (message: ToRelay) => {
    if (message.kind === 'open') relay.open(message.placement, message.ports);
    else relay.close(message.id);
  });
  const server = createRpcServer(settings);
  server.addService(RelayService, { pull: (call) => relay.serve(call) } satisfies RelayServer);
  const host = WORKER_BIND_ADDRESS.read(settings);
  return bindRpcServer(server, settings, {
    host,
    port: WORKER_DATA_PORT.read(settings),
    portKey: WORKER_DATA_PORT.key,
  });
}

listen(workerData as Settings).then(
  (port) => report({ kind: 'listening', port }),
  (error: unknown) => report({ kind: 'failed', report: reportOf(error) }),
);
