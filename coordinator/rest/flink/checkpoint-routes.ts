/** Flink's routes for a job's checkpoints. */
import type { FastifyInstance } from 'fastify';
import * as z from 'zod/mini';
import { CHECKPOINT_RETENTION } from '../../../core/settings/checkpoints.ts';
import { checkpointPolicy } from '../../jobs/checkpoints/checkpoint-policy.ts';
import type { CheckpointEntry, JobRecord } from '../../jobs/job-record.ts';
import { RequestError } from '../request.ts';
import type { RestContext } from '../rest-context.ts';
import { route } from '../route.ts';

const CHECKPOINT = z.object({
  className: z.string(),
  id: z.number(),
  status: z.enum(['IN_PROGRESS', 'COMPLETED', 'FAILED']),
  is_savepoint: z.boolean(),
  savepointFormat: z.nullable(z.string()),
  trigger_timestamp: z.number(),
  latest_ack_timestamp: z.number(),
  checkpointed_size: z.number(),
  state_size: z.number(),
  end_to_end_duration: z.number(),
  alignment_buffered: z.number(),
  processed_data: z.number(),
  persisted_data: z.number(),
  num_subtasks: z.number(),
  num_acknowledged_subtasks: z.number(),
  checkpoint_type: z.enum(['CHECKPOINT', 'SAVEPOINT']),
  tasks: z.object({}),
  external_path: z.optional(z.string()),
  discarded: z.optional(z.boolean()),
  failure_timestamp: z.optional(z.number()),
  failure_message: z.optional(z.string()),
});
type Checkpoint = z.infer<typeof CHECKPOINT>;

export const CHECKPOINTS = z.object({
  counts: z.object({
    restored: z.number(),
    total: z.number(),
    in_progress: z.number(),
    completed: z.number(),
    failed: z.number(),
  }),
  summary: z.record(z.string(), z.record(z.string(), z.number())),
  latest: z.object({
    completed: z.nullable(CHECKPOINT),
    savepoint: z.nullable(CHECKPOINT),
    failed: z.nullable(CHECKPOINT),
    restored: z.nullable(
      z.object({
        id: z.number(),
        restore_timestamp: z.number(),
        is_savepoint: z.boolean(),
        external_path: z.string(),
      }),
    ),
  }),
  history: z.array(CHECKPOINT),
});

const CHECKPOINT_CONFIG = z.object({
  mode: z.literal('exactly_once'),
  interval: z.number(),
  timeout: z.number(),
  min_pause: z.number(),
  max_concurrent: z.number(),
  externalization: z.object({ enabled: z.boolean(), delete_on_cancellation: z.boolean() }),
  unaligned_checkpoints: z.boolean(),
  tolerable_failed_checkpoints: z.number(),
  checkpoints_after_tasks_finish: z.boolean(),
});

const SUMMARISED = [
  'checkpointed_size',
  'state_size',
  'end_to_end_duration',
  'alignment_buffered',
  'processed_data',
  'persisted_data',
] as const;

export function addCheckpointRoutes(
  server: FastifyInstance,
  { jobs, settings }: RestContext,
): void {
  route(
    server,
    'GET /jobs/:jobId/checkpoints',
    { summary: "A job's latest checkpoints and savepoints", reply: CHECKPOINTS },
    async ({ jobId }) => checkpointsOf(await jobs.record(jobId)),
  );

  route(
    server,
    'GET /jobs/:jobId/checkpoints/details/:checkpointId',
    { summary: "One of a job's latest checkpoints", reply: CHECKPOINT },
    async ({ jobId, checkpointId }) => {
      const job = await jobs.record(jobId);
      const entry = job.checkpoints.history.find(({ id }) => String(id) === checkpointId);
      if (entry) return checkpointOf(job, entry);
      throw new RequestError(404, `Checkpoint ${checkpointId} is not among the job's latest.`);
    },
  );

  route(
    server,
    'GET /jobs/:jobId/checkpoints/config',
    { summary: 'How a job takes checkpoints', reply: CHECKPOINT_CONFIG },
    async ({ jobId }) => {
      const { id, kind, mode, script } = await jobs.record(jobId);
      const all = { ...settings, ...script.settings };
      const policy = checkpointPolicy(all, '.');
      const retention = CHECKPOINT_RETENTION.read(all);
      if (kind === 'query' || mode === 'batch' || policy.interval === 0) {
        throw new RequestError(404, `Job ${id} takes no checkpoints.`);
      }
      return {
        mode: 'exactly_once' as const,
        interval: policy.interval,
        timeout: policy.timeout,
        min_pause: policy.minPause,
        max_concurrent: 1,
        externalization: {
          enabled: retention !== 'NO_EXTERNALIZED_CHECKPOINTS',
          delete_on_cancellation: retention !== 'RETAIN_ON_CANCELLATION',
        },
        unaligned_checkpoints: false,
        tolerable_failed_checkpoints: policy.tolerableFailures,
        checkpoints_after_tasks_finish: true,
      };
    },
  );
}

function checkpointsOf(job: JobRecord): z.infer<typeof CHECKPOINTS> {
  const { completed, failed, restored, lastRestore } = job.checkpoints;
  const history = job.checkpoints.history.map((entry) => checkpointOf(job, entry));
  const withStatus = (wanted: Checkpoint['status']): Checkpoint[] =>
    history.filter(({ status }) => status === wanted);
  const complete = withStatus('COMPLETED');
  const pending = withStatus('IN_PROGRESS').length;
  return {
    counts: {
      restored,
      total: completed + failed + pending,
      in_progress: pending,
      completed,
      failed,
    },
    summary: Object.fromEntries(
      SUMMARISED.map((key) => [key, spread(complete.map((one) => one[key]))]),
    ),
    latest: {
      completed: complete.find(({ is_savepoint }) => !is_savepoint) ?? null,
      savepoint: complete.find(({ is_savepoint }) => is_savepoint) ?? null,
      failed: withStatus('FAILED').at(0) ?? null,
      restored: lastRestore
        ? {
            id: lastRestore.id,
            restore_timestamp: lastRestore.time,
            is_savepoint: lastRestore.savepoint,
            external_path: lastRestore.path,
          }
        : null,
    },
    history,
  };
}

function checkpointOf(job: JobRecord, entry: CheckpointEntry): Checkpoint {
  const { id, status, savepoint, triggerTime, endTime, bytes = 0, path = '' } = entry;
  const tasks = job.operators.length * job.parallelism;
  const isComplete = status === 'COMPLETED';
  return {
    className: status.toLowerCase(),
    id,
    status,
    is_savepoint: savepoint,
    savepointFormat: savepoint ? 'CANONICAL' : null,
    trigger_timestamp: triggerTime,
    latest_ack_timestamp: (isComplete ? endTime : undefined) ?? -1,
    checkpointed_size: bytes,
    state_size: bytes,
    end_to_end_duration: (endTime ?? Date.now()) - triggerTime,
    alignment_buffered: 0,
    processed_data: 0,
    persisted_data: 0,
    num_subtasks: tasks,
    num_acknowledged_subtasks: isComplete ? tasks : 0,
    checkpoint_type: savepoint ? 'SAVEPOINT' : 'CHECKPOINT',
    tasks: {},
    ...(isComplete && {
      external_path: path,
      discarded: !savepoint && !job.checkpoints.retained.includes(path),
    }),
    ...(status === 'FAILED' && { failure_timestamp: endTime, failure_message: entry.failure }),
  };
}

function spread(values: readonly number[]): Record<string, number> {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share: number): number =>
    sorted[Math.max(0, Math.ceil(share * sorted.length) - 1)] ?? 0;
  const avg = Math.round(
    values.reduce((sum, value) => sum + value, 0) / Math.max(values.length, 1),
  );
  return {
    min: at(0),
    max: at(1),
    avg,
    p50: at(0.5),
    p90: at(0.9),
    p95: at(0.95),
    p99: at(0.99),
    p999: at(0.999),
  };
}
