/** `freshet worker` */
import { WORKER_DATA_PORT, WORKER_PORT } from '../../core/settings/cluster.ts';
import { startWorker } from '../../worker/server/worker-server.ts';
import { type Role, runServer } from './server-process.ts';

const WORKER: Role = {
  name: 'worker',
  ports: [WORKER_PORT, WORKER_DATA_PORT],
  async start(context) {
    const worker = await startWorker(context);
    const slots = worker.slots === 1 ? '1 slot' : `${worker.slots} slots`;
    return {
      announcement: `The worker offers ${slots} at ${worker.address}.`,
      close: () => worker.close(),
    };
  },
};

export function run(args: readonly string[]): Promise<number> {
  return runServer(WORKER, args);
}
