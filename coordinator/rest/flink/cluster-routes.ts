/** Flink's routes for the cluster: its task managers are the workers, and its job manager is this process. */
import type { FastifyInstance } from 'fastify';
import * as z from 'zod/mini';
import { maskSecrets, maskText } from '../../../core/options/secrets.ts';
import { hasEnded, type JobState } from '../../jobs/job-record.ts';
import type { WorkerInfo } from '../fleet.ts';
import type { JobSummary } from '../job-directory.ts';
import { RequestError } from '../request.ts';
import type { RestContext } from '../rest-context.ts';
import { VERSION } from '../rest-server.ts';
import { route } from '../route.ts';

/** The release of Flink whose API this is. Its clients choose their requests by it. */
const FLINK_VERSION = '2.3.0';

const OVERVIEW = z.object({
  taskmanagers: z.number(),
  'slots-total': z.number(),
  'slots-available': z.number(),
  'jobs-running': z.number(),
  'jobs-finished': z.number(),
  'jobs-cancelled': z.number(),
  'jobs-failed': z.number(),
  'flink-version': z.string(),
  'flink-commit': z.string(),
});

const DASHBOARD_CONFIG = z.object({
  'refresh-interval': z.number(),
  'timezone-name': z.string(),
  'timezone-offset': z.number(),
  'flink-version': z.string(),
  'flink-revision': z.string(),
  features: z.record(z.string(), z.boolean()),
});

const TASK_MANAGER = z.object({
  id: z.string(),
  path: z.string(),
  dataPort: z.number(),
  jmxPort: z.number(),
  /** In spite of its name a point in time, as in Flink. */
  timeSinceLastHeartbeat: z.number(),
  slotsNumber: z.number(),
  freeSlots: z.number(),
  hardware: z.object({
    cpuCores: z.number(),
    physicalMemory: z.number(),
    freeMemory: z.number(),
    managedMemory: z.number(),
  }),
});

const TASK_MANAGER_DETAILS = z.extend(TASK_MANAGER, {
  allocatedSlots: z.array(z.object({ jobId: z.string(), assignedTasks: z.number() })),
  metrics: z.object({ heapUsed: z.number(), heapCommitted: z.number(), heapMax: z.number() }),
});

const SETTINGS = z.array(z.object({ key: z.string(), value: z.string() }));

export function addClusterRoutes(server: FastifyInstance, context: RestContext): void {
  const { jobs, fleet, settings } = context;

  async function logOf(workerId?: string): Promise<string> {
    const log = await fleet.log(workerId);
    if (log === undefined)
      throw new RequestError(404, 'This process keeps no log: see its standard output.');
    return maskText(log);
  }

  route(
    server,
    'GET /overview',
    { summary: 'The numbers of workers, slots and jobs', reply: OVERVIEW },
    async () => {
      const [workers, all] = await Promise.all([fleet.workers(), jobs.list()]);
      const inState = (wanted: JobState): number =>
        all.filter(({ state }) => state === wanted).length;
      return {
        taskmanagers: workers.length,
        'slots-total': workers.reduce((sum, { slots }) => sum + slots, 0),
        'slots-available': workers.reduce((sum, { freeSlots }) => sum + freeSlots, 0),
        'jobs-running': all.filter(({ state }) => !hasEnded(state)).length,
        'jobs-finished': inState('FINISHED'),
        'jobs-cancelled': inState('CANCELED'),
        'jobs-failed': inState('FAILED'),
        'flink-version': FLINK_VERSION,
        'flink-commit': `freshet-${VERSION}`,
      };
    },
  );

  route(
    server,
    'GET /config',
    { summary: "The server's version and time zone", reply: DASHBOARD_CONFIG },
    () => ({
      'refresh-interval': 3000,
      'timezone-name': new Intl.DateTimeFormat().resolvedOptions().timeZone,
      'timezone-offset': -new Date().getTimezoneOffset() * 60_000,
      'flink-version': FLINK_VERSION,
      'flink-revision': `freshet-${VERSION}`,
      features: {
        'web-submit': false,
        'web-cancel': true,
        'web-rescale': false,
        'web-history': false,
      },
    }),
  );

  route(
    server,
    'GET /jobmanager/config',
    { summary: "The server's settings, with secrets masked", reply: SETTINGS },
    () => Object.entries(maskSecrets(settings)).map(([key, value]) => ({ key, value })),
  );

  route(
    server,
    'GET /jobmanager/log',
    { summary: "The end of the coordinator's log", reply: z.string() },
    () => logOf(),
  );

  route(
    server,
    'GET /taskmanagers',
    { summary: 'The workers', reply: z.object({ taskmanagers: z.array(TASK_MANAGER) }) },
    async () => ({
      taskmanagers: (await fleet.workers()).map(taskManager),
    }),
  );

  route(
    server,
    'GET /taskmanagers/:workerId',
    { summary: 'A worker, and the jobs in its slots', reply: TASK_MANAGER_DETAILS },
    async ({ workerId }) => {
      const worker = await findWorker(context, workerId);
      const { residentMemory, physicalMemory } = worker;
      return {
        ...taskManager(worker),
        allocatedSlots: tenantsOf(worker, await jobs.list()).map(({ id, operators }) => ({
          jobId: id,
          assignedTasks: operators.length,
        })),
        metrics: {
          heapUsed: residentMemory,
          heapCommitted: residentMemory,
          heapMax: physicalMemory,
        },
      };
    },
  );

  route(
    server,
    'GET /taskmanagers/:workerId/log',
    { summary: "The end of a worker's log", reply: z.string() },
    async ({ workerId }) => logOf((await findWorker(context, workerId)).id),
  );
}

export async function findWorker({ fleet }: RestContext, workerId: string): Promise<WorkerInfo> {
  const worker = (await fleet.workers()).find(({ id }) => id === workerId);
  if (worker) return worker;
  throw new RequestError(404, `There is no worker '${workerId}'.`);
}

/** The job in each of the worker's occupied slots. */
export function tenantsOf(
  worker: Pick<WorkerInfo, 'id'>,
  jobs: readonly JobSummary[],
): JobSummary[] {
  return jobs
    .filter(({ state }) => state === 'RUNNING' || state === 'CANCELLING')
    .flatMap((job) => job.locations.filter((location) => location === worker.id).map(() => job));
}

function taskManager(worker: WorkerInfo): z.infer<typeof TASK_MANAGER> {
  const { id, address, cpuCores, physicalMemory, residentMemory } = worker;
  return {
    id,
    path: address,
    dataPort: Number(/:(\d+)$/.exec(address)?.[1] ?? -1),
    jmxPort: -1,
    timeSinceLastHeartbeat: worker.lastHeartbeat,
    slotsNumber: worker.slots,
    freeSlots: worker.freeSlots,
    hardware: {
      cpuCores,
      physicalMemory,
      freeMemory: physicalMemory - residentMemory,
      managedMemory: 0,
    },
  };
}
