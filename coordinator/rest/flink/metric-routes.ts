/** Flink's routes for metrics, under Flink's names. Without `get` they list the names. */
import type { FastifyInstance } from 'fastify';
import * as z from 'zod/mini';
import { hasEnded } from '../../jobs/job-record.ts';
import type { WorkerInfo } from '../fleet.ts';
import type { JobSummary } from '../job-directory.ts';
import type { RestContext } from '../rest-context.ts';
import { route } from '../route.ts';
import { findWorker } from './cluster-routes.ts';
import { findVertex, subtaskIndex, type Vertex } from './vertex-routes.ts';

type Metrics = Readonly<Record<string, number | string>>;

/** Java's least long, which is Flink's way to say that there is none yet. */
const NO_WATERMARK = '-9223372036854775808';

const NAMES = z.optional(z.string());
const VALUES = z.array(z.object({ id: z.string(), value: z.optional(z.string()) }));
const AGGREGATES = z.array(
  z.catchall(z.object({ id: z.string() }), z.union([z.string(), z.number()])),
);
const SINGLE = { query: z.object({ get: NAMES }), reply: VALUES };
const AGGREGATED = { query: z.object({ get: NAMES, agg: NAMES }), reply: AGGREGATES };

export function addMetricRoutes(server: FastifyInstance, context: RestContext): void {
  const { jobs, fleet } = context;

  route(
    server,
    'GET /jobmanager/metrics',
    { summary: "The coordinator's metrics", ...SINGLE },
    async ({ query }) => {
      const [workers, all] = await Promise.all([fleet.workers(), jobs.list()]);
      const { heapUsed, heapTotal } = process.memoryUsage();
      return chosen(query.get, {
        numRegisteredTaskManagers: workers.length,
        numRunningJobs: all.filter(({ state }) => !hasEnded(state)).length,
        taskSlotsAvailable: workers.reduce((sum, { freeSlots }) => sum + freeSlots, 0),
        taskSlotsTotal: workers.reduce((sum, { slots }) => sum + slots, 0),
        'Status.JVM.Memory.Heap.Used': heapUsed,
        'Status.JVM.Memory.Heap.Committed': heapTotal,
      });
    },
  );

  route(
    server,
    'GET /taskmanagers/metrics',
    { summary: "Workers' metrics, aggregated", ...AGGREGATED },
    async ({ query }) => aggregated(query, (await fleet.workers()).map(workerMetrics)),
  );

  route(
    server,
    'GET /taskmanagers/:workerId/metrics',
    { summary: "A worker's metrics", ...SINGLE },
    async ({ workerId, query }) =>
      chosen(query.get, workerMetrics(await findWorker(context, workerId))),
  );

  route(
    server,
    'GET /jobs/metrics',
    { summary: "Running jobs' metrics, aggregated", ...AGGREGATED },
    async ({ query }) =>
      aggregated(
        query,
        (await jobs.list()).filter(({ state }) => !hasEnded(state)).map(jobMetrics),
      ),
  );

  route(
    server,
    'GET /jobs/:jobId/metrics',
    { summary: "A job's metrics", ...SINGLE },
    async ({ jobId, query }) => chosen(query.get, jobMetrics(await jobs.record(jobId))),
  );

  route(
    server,
    'GET /jobs/:jobId/vertices/:vertexId/metrics',
    { summary: "An operator's metrics, each as SUBTASK.NAME", ...SINGLE },
    async (path) => {
      const entries = subtaskMetrics(await findVertex(jobs, path)).flatMap((metrics, subtask) =>
        Object.entries(metrics).map(([name, value]) => [`${subtask}.${name}`, value] as const),
      );
      return chosen(path.query.get, Object.fromEntries(entries));
    },
  );

  route(
    server,
    'GET /jobs/:jobId/vertices/:vertexId/subtasks/metrics',
    { summary: "An operator's metrics, aggregated", ...AGGREGATED },
    async (path) => aggregated(path.query, subtaskMetrics(await findVertex(jobs, path))),
  );

  route(
    server,
    'GET /jobs/:jobId/vertices/:vertexId/subtasks/:subtask/metrics',
    { summary: "A subtask's metrics", ...SINGLE },
    async (path) => {
      const vertex = await findVertex(jobs, path);
      return chosen(path.query.get, subtaskMetrics(vertex)[subtaskIndex(vertex, path.subtask)]);
    },
  );

  route(
    server,
    'GET /jobs/:jobId/vertices/:vertexId/watermarks',
    { summary: "Each subtask's input watermark", reply: VALUES },
    async (path) =>
      (await findVertex(jobs, path)).inputWatermarks.map((watermark, subtask) => ({
        id: `${subtask}.currentInputWatermark`,
        value: String(watermark ?? NO_WATERMARK),
      })),
  );
}

/** As in Flink, a name that is not known is passed over. */
function chosen(get: string | undefined, metrics: Metrics): z.infer<typeof VALUES> {
  if (!get) return Object.keys(metrics).map((id) => ({ id }));
  return get
    .split(',')
    .filter((id) => Object.hasOwn(metrics, id))
    .map((id) => ({ id, value: String(metrics[id]) }));
}

function aggregated(
  { get, agg }: z.infer<typeof AGGREGATED.query>,
  all: readonly Metrics[],
): z.infer<typeof AGGREGATES> {
  const names = chosen(get, all.at(0) ?? {}).map(({ id }) => id);
  if (!get) return names.map((id) => ({ id }));
  const wanted = agg?.toLowerCase().split(',');
  return names.flatMap((id) => {
    const values = all.map((metrics) => Number(metrics[id]));
    const sum = values.reduce((total, value) => total + value, 0);
    const figures = {
      min: Math.min(...values),
      max: Math.max(...values),
      avg: sum / values.length,
      sum,
    };
    const shown = Object.entries(figures).filter(([name]) => wanted?.includes(name) ?? true);
    return Number.isNaN(sum) ? [] : [{ id, ...Object.fromEntries(shown) }];
  });
}

function workerMetrics({ residentMemory, physicalMemory }: WorkerInfo): Metrics {
  return {
    'Status.JVM.Memory.Heap.Used': residentMemory,
    'Status.JVM.Memory.Heap.Max': physicalMemory,
  };
}

function jobMetrics({ state, timestamps, restarts, checkpoints }: JobSummary): Metrics {
  const { completed, failed, history, lastRestore } = checkpoints;
  const last = history.find(({ status }) => status === 'COMPLETED');
  const pending = history.filter(({ status }) => status === 'IN_PROGRESS').length;
  const inState = Date.now() - (timestamps[state] ?? Date.now());
  return {
    uptime: state === 'RUNNING' ? inState : 0,
    downtime: state === 'RESTARTING' ? inState : 0,
    numRestarts: restarts.total,
    fullRestarts: restarts.total,
    numberOfCompletedCheckpoints: completed,
    numberOfFailedCheckpoints: failed,
    numberOfInProgressCheckpoints: pending,
    totalNumberOfCheckpoints: completed + failed + pending,
    lastCompletedCheckpointId: last?.id ?? -1,
    lastCheckpointDuration: last?.endTime ? last.endTime - last.triggerTime : -1,
    lastCheckpointSize: last?.bytes ?? -1,
    lastCheckpointFullSize: last?.bytes ?? -1,
    lastCheckpointExternalPath: last?.path ?? 'n/a',
    lastCheckpointRestoreTimestamp: lastRestore?.time ?? -1,
  };
}

function subtaskMetrics({ slices, inputWatermarks }: Vertex): Metrics[] {
  return slices.map((slice, subtask) => {
    const { rowsIn = 0, rowsOut = 0, busy = 0, backPressured = 0 } = slice?.rates ?? {};
    return {
      numRecordsIn: slice?.rowsIn ?? 0,
      numRecordsOut: slice?.rowsOut ?? 0,
      numRecordsInPerSecond: rowsIn,
      numRecordsOutPerSecond: rowsOut,
      busyTimeMsPerSecond: Math.round(busy * 1000),
      backPressuredTimeMsPerSecond: Math.round(backPressured * 1000),
      idleTimeMsPerSecond: Math.round(Math.max(0, 1 - busy - backPressured) * 1000),
      currentInputWatermark: inputWatermarks[subtask] ?? NO_WATERMARK,
      currentOutputWatermark: slice?.watermark ?? NO_WATERMARK,
      numLateRecordsDropped: slice?.lateRows ?? 0,
      numRecordsSkipped: slice?.skippedRows ?? 0,
      stateSize: slice?.stateBytes ?? 0,
    };
  });
}
