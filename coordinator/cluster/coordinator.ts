/** A coordinator of a cluster: sessions, job masters and the two HTTP servers, over Redis and workers. */
import type { Logger } from 'pino';
import { messageOf } from '../../core/errors/freshet-error.ts';
import { DRAIN_TIMEOUT, HEARTBEAT_TIMEOUT } from '../../core/settings/cluster.ts';
import { freshetHome } from '../../core/settings/home.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { ClusterRedis } from '../../proto/cluster/redis.ts';
import type { JobRecord } from '../jobs/job-record.ts';
import { JobService } from '../jobs/job-service.ts';
import { startGateway } from '../rest/gateway/gateway.ts';
import { startWebServer } from '../rest/web-server.ts';
import { SqlService } from '../session/service/sql-service.ts';
import { RedisStore } from '../store/redis-store.ts';
import { BullJobQueue } from './bull-job-queue.ts';
import { clusterFleet } from './cluster-fleet.ts';
import { sessionDefaults } from './configuration.ts';
import { Planners } from './planning/planners.ts';
import { RemoteSlots } from './slots/remote-slots.ts';
import type { CoordinatorUrls } from './started-cluster.ts';
import { Workers } from './slots/workers.ts';

export interface CoordinatorOptions {
  readonly settings: Settings;
  readonly redis: ClusterRedis;
  readonly log: Logger;
  readLog(this: void): string;
}

export interface RunningCoordinator {
  readonly urls: CoordinatorUrls;
  /** Ends its sessions. Its jobs take a last checkpoint, and pass to another coordinator. */
  close(): Promise<void>;
}

/** How often the queue is checked for jobs whose coordinator died before it had added them. */
const REQUEUE_MS = 60_000;

export async function startCoordinator({
  settings,
  redis,
  log,
  readLog,
}: CoordinatorOptions): Promise<RunningCoordinator> {
  const defaults = sessionDefaults(settings);
  const planners = new Planners();
  const store = new RedisStore(redis);
  const workers = new Workers(redis, settings, log);
  const queue = new BullJobQueue(redis, HEARTBEAT_TIMEOUT.read(settings), log);
  const jobs = new JobService({
    store,
    queue,
    slots: new RemoteSlots(workers),
    home: freshetHome(),
    plan: (script, _, signal) => planners.plan(script, signal),
    defaults,
    observe: (record) => logJob(log, record),
  });
  const sql = new SqlService({ store, jobs, defaults });
  const requeue = (): void => {
    jobs
      .requeue()
      .catch((error: unknown) => log.warn({ reason: messageOf(error) }, 'Jobs could not be read'));
  };
  const requeuing = setInterval(requeue, REQUEUE_MS);
  const servers: { close(): Promise<void> }[] = [];
  const close = async (): Promise<void> => {
    clearInterval(requeuing);
    await queue.stopTaking();
    await Promise.all(servers.map((server) => server.close()));
    // Without Redis nothing can be recorded. Workers end the tasks once the links to them close.
    if (redis.client.status === 'ready') {
      await Promise.all([sql.close(), jobs.handOver(DRAIN_TIMEOUT.read(settings))]);
      await jobs.close();
    }
    workers.close();
    await planners.close();
  };
  try {
    // A wrong default fails now, and not in every session.
    await sql.openSession().close();
    const output = { warn: (message: string) => log.info(message) };
    const fleet = clusterFleet(workers, redis, readLog);
    const web = await startWebServer({ sql, jobs, fleet, settings, output });
    servers.push(web);
    const gateway = await startGateway(sql, settings, output);
    servers.push(gateway);
    requeue();
    return { urls: { restUrl: web.url, gatewayUrl: gateway.url }, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function logJob(
  log: Logger,
  { id, name, kind, epoch, state, notice, failures, locations }: JobRecord,
): void {
  const about = { job: id, name, epoch, notice };
  if (state === 'FAILED')
    log.error({ ...about, failure: failures[0]?.report }, 'The job is FAILED');
  else {
    const workers = state === 'RUNNING' ? [...new Set(locations)] : undefined;
    log[notice ? 'warn' : kind === 'query' ? 'debug' : 'info'](
      { ...about, workers },
      `The job is ${state}`,
    );
  }
}
