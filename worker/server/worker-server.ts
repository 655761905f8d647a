/** A worker of a cluster: it lets coordinators lease its slots, and puts itself on the roster. */
import { once } from 'node:events';
import { availableParallelism, hostname, totalmem } from 'node:os';
import type { ServerDuplexStream } from '@grpc/grpc-js';
import type { Logger } from 'pino';
import * as cluster from '../../core/settings/cluster.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { STATE_BUDGET } from '../../core/settings/tasks.ts';
import { Pulse } from '../../proto/cluster/pulse.ts';
import type { ClusterRedis } from '../../proto/cluster/redis.ts';
import { enlist } from '../../proto/cluster/roster.ts';
import { addressOf, bindRpcServer, createRpcServer, RELEASE } from '../../proto/cluster/rpc.ts';
import {
  type Heartbeat,
  type WorkerServer as WorkerHandlers,
  WorkerService,
  type WorkerStatus,
} from '../../proto/generated/cluster.ts';
import { ThreadPool } from '../slots/thread-pool.ts';
import { RelayThread } from './relay-thread.ts';
import { SlotTable } from './slot-table.ts';
import type { Premises } from './tenancy.ts';

export interface WorkerOptions extends Pick<Premises, 'print'> {
  readonly settings: Settings;
  readonly redis: ClusterRedis;
  readonly log: Logger;
  readLog(): string;
}

export interface RunningWorker {
  readonly address: string;
  readonly slots: number;
  /** Asks its jobs to move, waits for them until the drain timeout, and stops. */
  close(): Promise<void>;
}

export async function startWorker(options: WorkerOptions): Promise<RunningWorker> {
  const { settings, log } = options;
  const server = createRpcServer(settings);
  const host = cluster.WORKER_BIND_ADDRESS.read(settings);
  const publicHost =
    cluster.WORKER_ADDRESS.read(settings) ?? (['0.0.0.0', '::'].includes(host) ? hostname() : host);
  const relay = new RelayThread(settings);
  const pool = new ThreadPool({ stateBudget: STATE_BUDGET.read(settings) });
  const table = new SlotTable(cluster.WORKER_SLOTS.read(settings), { ...options, pool, relay });
  const shutDown = async (): Promise<void> => {
    server.forceShutdown();
    await Promise.all([pool.close(), relay.close()]);
  };
  try {
    pool.warm();
    const dataAddress = addressOf(publicHost, await relay.port);
    const { WORKER_PORT } = cluster;
    const port = await bindRpcServer(server, settings, {
      host,
      port: WORKER_PORT.read(settings),
      portKey: WORKER_PORT.key,
    });
    const address = addressOf(publicHost, port);
    const name = cluster.WORKER_NAME.read(settings) ?? address;
    server.addService(WorkerService, handlers(table, statusOf(table, name, dataAddress), options));
    const resign = await enlist(options.redis, address);
    return {
      address,
      slots: table.slots,
      async close() {
        log.info('The worker is leaving');
        table.beginLeaving();
        await Promise.all([resign(), untilVacant(table, cluster.DRAIN_TIMEOUT.read(settings))]);
        await table.evict('the worker has stopped');
        await shutDown();
      },
    };
  } catch (error) {
    await shutDown();
    throw error;
  }
}

function statusOf(table: SlotTable, name: string, dataAddress: string): () => WorkerStatus {
  const cpuCores = availableParallelism();
  const physicalMemory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const fixed = {
    name,
    dataAddress,
    cpuCores,
    physicalMemory,
    slots: table.slots,
    version: RELEASE,
  };
  return () => ({
    ...fixed,
    freeSlots: table.freeSlots,
    leaving: table.leaving,
    residentMemory: process.memoryUsage.rss(),
  });
}

function handlers(
  table: SlotTable,
  status: () => WorkerStatus,
  options: WorkerOptions,
): WorkerHandlers {
  return {
    attend: (call) => attend(call, table, status, cluster.HEARTBEAT_TIMEOUT.read(options.settings)),
    lease: (call) => table.serve(call),
    fence({ request }, done) {
      table.fence(request);
      done(null, {});
    },
    readLog: (_, done) => done(null, { text: options.readLog() }),
  };
}

function attend(
  call: ServerDuplexStream<Heartbeat, WorkerStatus>,
  table: SlotTable,
  status: () => WorkerStatus,
  silence: number,
): void {
  let attendance = '';
  const send = (): void => void call.write(status());
  const end = (): void => {
    pulse.stop();
    table.off('change', send);
    call.off('data', answer);
    table.depart(attendance);
    call.end();
  };
  const answer = (heartbeat: Heartbeat): void => {
    if (!attendance) table.on('change', send);
    attendance ||= heartbeat.attendance;
    table.arrive(attendance);
    pulse.heard();
    send();
  };
  const pulse = new Pulse(silence, { silent: end });
  call.on('data', answer).on('end', end).on('cancelled', end);
}

async function untilVacant(table: SlotTable, timeout: number): Promise<void> {
  const signal = AbortSignal.timeout(timeout);
  while (table.freeSlots < table.slots && !signal.aborted) {
    await once(table, 'change', { signal }).catch(() => undefined);
  }
}
