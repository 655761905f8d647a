/** Flink's routes for one operator of a job. Its subtasks are the operator's slices. */
import type { FastifyInstance } from 'fastify';
import * as z from 'zod/mini';
import type { JobRecord, OperatorOutline } from '../../jobs/job-record.ts';
import type { JobDirectory } from '../job-directory.ts';
import type { MeasuredSlice } from '../monitoring/job-history.ts';
import { RequestError } from '../request.ts';
import type { RestContext } from '../rest-context.ts';
import { route } from '../route.ts';
import {
  IO_METRICS,
  ioMetrics,
  TASK_STATE,
  TIMES,
  taskState,
  timesOf,
  vertexId,
  vertexName,
} from './job-shapes.ts';

export interface Vertex {
  readonly job: JobRecord;
  readonly operator: OperatorOutline;
  /** One for each subtask: undefined until it has reported. */
  readonly slices: readonly (MeasuredSlice | undefined)[];
  /** By subtask, the least watermark of its inputs, or a source's own. */
  readonly inputWatermarks: readonly (number | undefined)[];
  readonly elapsed: number;
}

const SUBTASK = z.object({
  subtask: z.number(),
  status: TASK_STATE,
  attempt: z.number(),
  endpoint: z.string(),
  'taskmanager-id': z.string(),
  ...TIMES,
  metrics: IO_METRICS,
});

const VERTEX = z.object({
  id: z.string(),
  name: z.string(),
  parallelism: z.number(),
  maxParallelism: z.number(),
  now: z.number(),
  subtasks: z.array(SUBTASK),
});

const LEVEL = z.enum(['ok', 'low', 'high']);
const LEVELS = { backpressureLevel: LEVEL, 'backpressure-level': LEVEL };
const BACK_PRESSURE = z.object({
  status: z.literal('ok'),
  ...LEVELS,
  'end-timestamp': z.number(),
  subtasks: z.array(
    z.object({
      subtask: z.number(),
      ...LEVELS,
      ratio: z.number(),
      idleRatio: z.number(),
      busyRatio: z.number(),
    }),
  ),
});

export function addVertexRoutes(server: FastifyInstance, { jobs }: RestContext): void {
  route(
    server,
    'GET /jobs/:jobId/vertices/:vertexId',
    { summary: 'An operator, with its subtasks', reply: VERTEX },
    async (path) => {
      const vertex = await findVertex(jobs, path);
      const { job, operator, slices } = vertex;
      return {
        id: vertexId(operator),
        name: vertexName(operator),
        parallelism: job.parallelism,
        maxParallelism: job.maxParallelism,
        now: Date.now(),
        subtasks: slices.map((_, index) => subtaskOf(vertex, index)),
      };
    },
  );

  route(
    server,
    'GET /jobs/:jobId/vertices/:vertexId/subtasks/:subtask',
    { summary: 'One subtask of an operator', reply: SUBTASK },
    async (path) => {
      const vertex = await findVertex(jobs, path);
      return subtaskOf(vertex, subtaskIndex(vertex, path.subtask));
    },
  );

  route(
    server,
    'GET /jobs/:jobId/vertices/:vertexId/backpressure',
    { summary: 'How much an operator is held back', reply: BACK_PRESSURE },
    async (path) => {
      const subtasks = (await findVertex(jobs, path)).slices.map((slice, subtask) => {
        const { backPressured = 0, busy = 0 } = slice?.rates ?? {};
        return {
          subtask,
          ...levelsOf(backPressured),
          ratio: backPressured,
          idleRatio: Math.max(0, 1 - backPressured - busy),
          busyRatio: busy,
        };
      });
      const worst = Math.max(...subtasks.map(({ ratio }) => ratio));
      return { status: 'ok' as const, ...levelsOf(worst), 'end-timestamp': Date.now(), subtasks };
    },
  );
}

export async function findVertex(
  jobs: JobDirectory,
  path: Readonly<{ jobId: string; vertexId: string }>,
): Promise<Vertex> {
  const job = await jobs.record(path.jobId);
  const position = job.operators.findIndex((candidate) => vertexId(candidate) === path.vertexId);
  if (position < 0) throw new RequestError(404, `Job ${job.id} has no vertex '${path.vertexId}'.`);
  const operator = job.operators[position];
  const { operators, since, time } = await jobs.measure(job);
  const slices = Array.from({ length: job.parallelism }, (_, i) =>
    operators.at(position)?.slices.at(i),
  );
  const inputWatermarks = slices.map((slice, i) => {
    const marks = operator.inputs.map(({ from, partitioning }) => {
      const input = operators.at(from);
      return (partitioning === 'forward' ? input?.slices.at(i) : input)?.watermark ?? -Infinity;
    });
    const least = marks.length > 0 ? Math.min(...marks) : slice?.watermark;
    return Number.isFinite(least) ? least : undefined;
  });
  return { job, operator, slices, inputWatermarks, elapsed: time - since };
}

export function subtaskIndex({ slices }: Vertex, text: string): number {
  if (/^\d+$/.test(text) && Number(text) < slices.length) return Number(text);
  throw new RequestError(
    404,
    `The vertex has subtasks 0 to ${slices.length - 1}, and not '${text}'.`,
  );
}

function subtaskOf({ job, slices, elapsed }: Vertex, subtask: number): z.infer<typeof SUBTASK> {
  const worker = job.locations.at(subtask) ?? '(unassigned)';
  return {
    subtask,
    status: taskState(job, slices[subtask]),
    attempt: Math.max(0, job.epoch - 1),
    endpoint: worker,
    'taskmanager-id': worker,
    ...timesOf(job),
    metrics: ioMetrics(slices[subtask], elapsed),
  };
}

/** Flink's thresholds. */
function levelsOf(ratio: number): Record<keyof typeof LEVELS, z.infer<typeof LEVEL>> {
  const raised = ratio <= 0.5 ? 'low' : 'high';
  const level = ratio <= 0.1 ? 'ok' : raised;
  return { backpressureLevel: level, 'backpressure-level': level };
}
