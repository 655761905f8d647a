/** `/metrics`. Each scrape builds its series anew, so those of a job go when the job ends. */
import type { FastifyInstance } from 'fastify';
import * as z from 'zod/mini';
import { type CheckpointEntry, hasEnded, type JobState } from '../../jobs/job-record.ts';
import type { WorkerInfo } from '../fleet.ts';
import type { JobSummary } from '../job-directory.ts';
import type { RestContext } from '../rest-context.ts';
import { route } from '../route.ts';
import { problemsOf } from './health-routes.ts';
import type { MeasuredOperator } from './job-history.ts';

type Labels = Readonly<Record<string, string>>;
type Labelled<T> = readonly (readonly [Labels, T])[];

/** By name: the help text, and the value, if there is one. A name that ends in `_total` is a counter. */
type Families<T> = Readonly<Record<string, readonly [string, (subject: T) => number | undefined]>>;

const STATES: readonly JobState[] = [
  'CREATED',
  'RUNNING',
  'RESTARTING',
  'CANCELLING',
  'CANCELED',
  'FAILED',
  'FINISHED',
];

const COORDINATOR: Families<Readonly<{ ready: boolean; workers: number; sessions: number }>> = {
  freshet_ready: ['1 if the coordinator can take work.', ({ ready }) => Number(ready)],
  freshet_workers: ['Workers that are up.', ({ workers }) => workers],
  freshet_sql_sessions: ['SQL sessions open on this coordinator.', ({ sessions }) => sessions],
  process_resident_memory_bytes: [
    "The coordinator's resident memory.",
    () => process.memoryUsage.rss(),
  ],
  nodejs_heap_size_used_bytes: [
    "The coordinator's JavaScript heap in use.",
    () => process.memoryUsage().heapUsed,
  ],
  process_cpu_seconds_total: [
    "The coordinator's processor time.",
    () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6,
  ],
};

const JOB_COUNT: Families<number> = {
  freshet_jobs: ['Jobs on record, by state.', (count) => count],
};

const WORKER: Families<WorkerInfo> = {
  freshet_worker_slots: ['Slots that the worker offers.', ({ slots }) => slots],
  freshet_worker_slots_free: ['Slots that hold no job.', ({ freeSlots }) => freeSlots],
  freshet_worker_resident_memory_bytes: [
    "The worker's resident memory.",
    ({ residentMemory }) => residentMemory,
  ],
};

const JOB: Families<JobSummary> = {
  freshet_job_running: [
    '1 if the job runs, and 0 while it waits or restarts.',
    ({ state }) => Number(state === 'RUNNING'),
  ],
  freshet_job_restarts_total: ['Restarts after failures.', ({ restarts }) => restarts.total],
  freshet_job_checkpoints_completed_total: [
    'Checkpoints that completed.',
    ({ checkpoints }) => checkpoints.completed,
  ],
  freshet_job_checkpoints_failed_total: [
    'Checkpoints that failed.',
    ({ checkpoints }) => checkpoints.failed,
  ],
  freshet_job_last_checkpoint_timestamp_seconds: [
    'When the last checkpoint completed.',
    (job) => seconds(lastCheckpoint(job)?.endTime),
  ],
  freshet_job_last_checkpoint_duration_seconds: [
    'How long it took.',
    (job) => {
      const last = lastCheckpoint(job);
      return seconds(last?.endTime && last.endTime - last.triggerTime);
    },
  ],
  freshet_job_last_checkpoint_size_bytes: ['Its size.', (job) => lastCheckpoint(job)?.bytes],
};

const OPERATOR: Families<MeasuredOperator> = {
  freshet_operator_rows_in_total: ['Rows that the operator took.', ({ rowsIn }) => rowsIn],
  freshet_operator_rows_out_total: ['Rows that it gave.', ({ rowsOut }) => rowsOut],
  freshet_operator_late_rows_total: [
    'Rows dropped for coming after the watermark.',
    ({ lateRows }) => lateRows,
  ],
  freshet_operator_skipped_rows_total: [
    'Records that could not be read or written.',
    ({ skippedRows }) => skippedRows,
  ],
  freshet_operator_busy_seconds_total: [
    'Time at work, over all slices.',
    ({ busyMs }) => seconds(busyMs),
  ],
  freshet_operator_back_pressured_seconds_total: [
    'Time with no room for output, over all slices.',
    ({ backPressuredMs }) => seconds(backPressuredMs),
  ],
  freshet_operator_state_bytes: ['The size of its state.', ({ stateBytes }) => stateBytes],
  freshet_operator_watermark_seconds: [
    'Its watermark, in seconds since 1970.',
    ({ watermark }) => seconds(watermark),
  ],
};

export function addPrometheusRoute(server: FastifyInstance, context: RestContext): void {
  route(
    server,
    'GET /metrics',
    { summary: "Metrics in Prometheus's text format", reply: z.string() },
    () => scrape(context),
  );
}

async function scrape({ jobs, fleet, sql }: RestContext): Promise<string> {
  const { Counter, Gauge, Registry } = await import('prom-client');
  const registry = new Registry();
  function add<T>(families: Families<T>, subjects: Labelled<T>): void {
    const labelNames = Object.keys(subjects.at(0)?.[0] ?? {});
    for (const [name, [help, read]] of Object.entries(families)) {
      const config = { name, help, labelNames, registers: [registry] };
      const metric = name.endsWith('_total') ? new Counter(config) : new Gauge(config);
      for (const [labels, subject] of subjects) {
        const value = read(subject);
        if (value !== undefined) metric.labels(labels).inc(value);
      }
    }
  }

  const [problems, workers, all] = await Promise.all([
    problemsOf(fleet),
    fleet.workers(),
    jobs.list(),
  ]);
  const live = all.filter(({ state }) => !hasEnded(state));
  const operators = await Promise.all(
    live.map(async (job) =>
      (await jobs.measure(job)).operators.map(
        (operator) =>
          [
            { ...labelsOf(job), operator_id: operator.id, operator_name: operator.name },
            operator,
          ] as const,
      ),
    ),
  );
  add(COORDINATOR, [
    [{}, { ready: problems.length === 0, workers: workers.length, sessions: sql.sessionCount }],
  ]);
  add(
    JOB_COUNT,
    STATES.map((state) => [{ state }, all.filter((job) => job.state === state).length]),
  );
  add(
    WORKER,
    workers.map((worker) => [{ worker: worker.id }, worker]),
  );
  add(
    JOB,
    live.map((job) => [labelsOf(job), job]),
  );
  add(OPERATOR, operators.flat());
  return registry.metrics();
}

/** A name may be any text, of any length. */
function labelsOf({ id, name }: JobSummary): Labels {
  return { job_id: id, job_name: name.replace(/\s+/g, ' ').slice(0, 200) };
}

function lastCheckpoint({ checkpoints }: JobSummary): CheckpointEntry | undefined {
  return checkpoints.history.find(({ status }) => status === 'COMPLETED');
}

function seconds(milliseconds: number | undefined): number | undefined {
  return milliseconds === undefined ? undefined : milliseconds / 1000;
}
