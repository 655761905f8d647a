/** A job in the shapes of Flink's REST API. Each of Freshet's operators is a vertex of its own. */
import { createHash } from 'node:crypto';
import * as z from 'zod/mini';
import type { SliceMetrics } from '../../../proto/generated/control.ts';
import type { JobMetrics } from '../../jobs/job-metrics.ts';
import type { JobRecord, JobState, OperatorOutline } from '../../jobs/job-record.ts';
import type { JobSummary } from '../job-directory.ts';

const JOB_STATES = [
  'INITIALIZING',
  'CREATED',
  'RUNNING',
  'FAILING',
  'FAILED',
  'CANCELLING',
  'CANCELED',
  'FINISHED',
  'RESTARTING',
  'SUSPENDED',
  'RECONCILING',
] as const;
const TASK_STATES = [
  'CREATED',
  'SCHEDULED',
  'DEPLOYING',
  'INITIALIZING',
  'RUNNING',
  'FINISHED',
  'CANCELING',
  'CANCELED',
  'FAILED',
  'RECONCILING',
] as const;
type TaskState = (typeof TASK_STATES)[number];

export const JOB_STATE = z.enum(JOB_STATES);
export const TASK_STATE = z.enum(TASK_STATES);
const JOB_TYPE = z.enum(['STREAMING', 'BATCH']);
const COUNTS = z.record(z.string(), z.number());

export const TIMES = { 'start-time': z.number(), 'end-time': z.number(), duration: z.number() };

export const JOB_OVERVIEW = z.object({
  jid: z.string(),
  name: z.string(),
  jobType: JOB_TYPE,
  state: JOB_STATE,
  ...TIMES,
  'last-modification': z.number(),
  tasks: COUNTS,
  'pending-operators': z.number(),
});

export const IO_METRICS = z.object({
  'read-bytes': z.number(),
  'read-bytes-complete': z.boolean(),
  'write-bytes': z.number(),
  'write-bytes-complete': z.boolean(),
  'read-records': z.number(),
  'read-records-complete': z.boolean(),
  'write-records': z.number(),
  'write-records-complete': z.boolean(),
  'accumulated-backpressured-time': z.number(),
  'accumulated-idle-time': z.number(),
  'accumulated-busy-time': z.number(),
});

export const PLAN = z.object({
  jid: z.string(),
  name: z.string(),
  type: JOB_TYPE,
  nodes: z.array(
    z.object({
      id: z.string(),
      parallelism: z.number(),
      operator: z.string(),
      operator_strategy: z.string(),
      description: z.string(),
      optimizer_properties: z.object({}),
      inputs: z.optional(
        z.array(
          z.object({
            num: z.number(),
            id: z.string(),
            ship_strategy: z.string(),
            exchange: z.string(),
          }),
        ),
      ),
    }),
  ),
});

export const JOB_DETAILS = z.object({
  jid: z.string(),
  name: z.string(),
  isStoppable: z.boolean(),
  state: JOB_STATE,
  'job-type': JOB_TYPE,
  ...TIMES,
  maxParallelism: z.number(),
  now: z.number(),
  timestamps: COUNTS,
  vertices: z.array(
    z.object({
      id: z.string(),
      slotSharingGroupId: z.string(),
      name: z.string(),
      maxParallelism: z.number(),
      parallelism: z.number(),
      status: TASK_STATE,
      ...TIMES,
      tasks: COUNTS,
      metrics: IO_METRICS,
    }),
  ),
  'status-counts': COUNTS,
  plan: PLAN,
});

const TASK_STATE_BY_JOB: Readonly<Record<JobState, TaskState>> = {
  CREATED: 'CREATED',
  RUNNING: 'RUNNING',
  RESTARTING: 'SCHEDULED',
  CANCELLING: 'CANCELING',
  CANCELED: 'CANCELED',
  FAILED: 'FAILED',
  FINISHED: 'FINISHED',
};

export function taskState({ state }: JobSummary, metrics?: SliceMetrics): TaskState {
  return state === 'RUNNING' && metrics?.ended ? 'FINISHED' : TASK_STATE_BY_JOB[state];
}

/** Flink's clients insist on 32 hexadecimal digits. */
export function vertexId({ id }: Pick<OperatorOutline, 'id'>): string {
  return createHash('sha256').update(id).digest('hex').slice(0, 32);
}

export function vertexName({ name, description }: OperatorOutline): string {
  return description ? `${name}(${description})` : name;
}

export function timesOf({ startTime, endTime }: JobSummary): Record<keyof typeof TIMES, number> {
  return {
    'start-time': startTime,
    'end-time': endTime ?? -1,
    duration: (endTime ?? Date.now()) - startTime,
  };
}

const NO_TASKS = Object.fromEntries(TASK_STATES.map((state) => [state.toLowerCase(), 0]));

export function jobOverview(job: JobSummary): z.infer<typeof JOB_OVERVIEW> {
  const total = job.operators.length * job.parallelism;
  return {
    jid: job.id,
    name: job.name,
    jobType: jobType(job),
    state: job.state,
    ...timesOf(job),
    'last-modification': Math.max(...Object.values(job.timestamps)),
    tasks: { total, ...NO_TASKS, [taskState(job).toLowerCase()]: total },
    'pending-operators': 0,
  };
}

export function jobDetails(job: JobRecord, metrics: JobMetrics): z.infer<typeof JOB_DETAILS> {
  const { parallelism, maxParallelism } = job;
  const vertices = job.operators.map((operator) => {
    const measured = metrics.operators.find(({ id }) => id === operator.id);
    const slices = Array.from({ length: parallelism }, (_, slice) => measured?.slices[slice]);
    return {
      id: vertexId(operator),
      slotSharingGroupId: job.id,
      name: vertexName(operator),
      maxParallelism,
      parallelism,
      status: taskState(job, measured),
      ...timesOf(job),
      tasks: countStates(slices.map((slice) => taskState(job, slice))),
      metrics: ioMetrics(measured, (metrics.time - metrics.since) * parallelism),
    };
  });
  return {
    jid: job.id,
    name: job.name,
    isStoppable: false,
    state: job.state,
    'job-type': jobType(job),
    ...timesOf(job),
    maxParallelism,
    now: Date.now(),
    timestamps: {
      ...Object.fromEntries(JOB_STATES.map((state) => [state, 0])),
      INITIALIZING: job.startTime,
      ...job.timestamps,
    },
    vertices,
    'status-counts': countStates(vertices.map(({ status }) => status)),
    plan: jobPlan(job),
  };
}

/** Bytes are not counted, which the shape says by calling them incomplete. */
export function ioMetrics(
  metrics: SliceMetrics | undefined,
  elapsed: number,
): z.infer<typeof IO_METRICS> {
  const { rowsIn = 0, rowsOut = 0, busyMs = 0, backPressuredMs = 0 } = metrics ?? {};
  return {
    'read-bytes': 0,
    'read-bytes-complete': false,
    'write-bytes': 0,
    'write-bytes-complete': false,
    'read-records': rowsIn,
    'read-records-complete': metrics !== undefined,
    'write-records': rowsOut,
    'write-records-complete': metrics !== undefined,
    'accumulated-backpressured-time': Math.round(backPressuredMs),
    'accumulated-idle-time': Math.max(0, Math.round(elapsed - busyMs - backPressuredMs)),
    'accumulated-busy-time': Math.round(busyMs),
  };
}

export function jobPlan(job: JobSummary): z.infer<typeof PLAN> {
  const nodes = job.operators.map((operator) => {
    const inputs = operator.inputs.map(({ from, partitioning }, num) => ({
      num,
      id: vertexId(job.operators[from]),
      ship_strategy: partitioning.toUpperCase(),
      exchange: 'pipelined_bounded',
    }));
    return {
      id: vertexId(operator),
      parallelism: job.parallelism,
      operator: '',
      operator_strategy: '',
      // This field is HTML in Flink's API, and its readers show it as such.
      description: vertexName(operator)
        .replaceAll('&', '&amp;')
        .replaceAll('<', '&lt;')
        .replaceAll('>', '&gt;'),
      optimizer_properties: {},
      inputs: inputs.length > 0 ? inputs : undefined,
    };
  });
  return { jid: job.id, name: job.name, type: jobType(job), nodes };
}

function jobType({ mode }: JobSummary): z.infer<typeof JOB_TYPE> {
  return mode === 'batch' ? 'BATCH' : 'STREAMING';
}

function countStates(states: readonly TaskState[]): Record<string, number> {
  return Object.fromEntries(
    TASK_STATES.map((name) => [name, states.filter((state) => state === name).length]),
  );
}
