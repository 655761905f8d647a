/** What is stored about a job. It holds no physical plan, so a later release can run it again. */
import type { ErrorReport } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { Manifest } from '../../proto/checkpoint-manifest.ts';
import type { JobGraph, Partitioning } from '../../proto/job-graph.ts';
import { type OperatorRole, roleOf } from '../diagnostics/operator-role.ts';
import { NO_RESTARTS, type RestartTally } from './restart-strategy.ts';

export const JOB_RECORD_FORMAT = 1;

/** Flink's. A job is CREATED while it waits for a coordinator or for slots. */
export type JobState =
  'CREATED' | 'RUNNING' | 'RESTARTING' | 'CANCELLING' | 'CANCELED' | 'FAILED' | 'FINISHED';

export function hasEnded(state: JobState): boolean {
  return state === 'FINISHED' || state === 'FAILED' || state === 'CANCELED';
}

/** All that it takes to plan the job again. */
export interface JobScript {
  readonly sql: string;
  readonly settings: Settings;
  /** Every definition that the SQL uses, temporary ones included, as whatever survives JSON. */
  readonly definitions: unknown;
}

/** The shape of the running plan, for people to look at. */
export interface OperatorOutline {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly inputs: readonly Readonly<{ from: number; partitioning: Partitioning['kind'] }>[];
  readonly role?: OperatorRole;
}

export interface JobFailure {
  readonly time: number;
  readonly report: ErrorReport;
  readonly operator?: string;
  /** The worker. */
  readonly location?: string;
}

export interface CheckpointEntry {
  readonly id: number;
  readonly status: 'IN_PROGRESS' | 'COMPLETED' | 'FAILED';
  readonly savepoint: boolean;
  readonly triggerTime: number;
  readonly endTime?: number;
  readonly bytes?: number;
  readonly path?: string;
  readonly failure?: string;
}

export interface CheckpointLog {
  /** Ids are never given twice, whatever the attempt. */
  readonly lastId: number;
  readonly completed: number;
  readonly failed: number;
  readonly restored: number;
  /** The most recent, newest first. */
  readonly history: readonly CheckpointEntry[];
  /** The folders of complete checkpoints, newest first. The job restarts from the first. */
  readonly retained: readonly string[];
  /** The checkpoint at the end of input. It holds no state, only what the sinks must commit. */
  readonly final?: Manifest;
  readonly lastRestore?: Readonly<{ id: number; time: number; path: string; savepoint: boolean }>;
}

/** Any coordinator may add one to the record. The job's master fills in `path` or `failure`. */
export interface SavepointRequest {
  readonly id: string;
  readonly directory: string;
  /** What becomes of the job. `drain` first ends its input, which closes every window. */
  readonly after: 'continue' | 'stop' | 'drain';
  readonly path?: string;
  readonly failure?: ErrorReport;
}

export interface JobRecord {
  readonly format: number;
  /** 32 hexadecimal digits. */
  readonly id: string;
  readonly name: string;
  /** A query belongs to its session, and its record is never stored. */
  readonly kind: 'query' | 'detached';
  readonly script: JobScript;
  /** Whatever the job queue needs in order to tell that the job is still held. */
  readonly holder: string;
  readonly mode: JobGraph['mode'];
  readonly parallelism: number;
  readonly maxParallelism: number;
  readonly operators: readonly OperatorOutline[];
  readonly state: JobState;
  readonly startTime: number;
  readonly endTime?: number;
  /** When it last entered each state. */
  readonly timestamps: Readonly<Partial<Record<JobState, number>>>;
  /** The number of attempts so far. Only the master of the latest may write. */
  readonly epoch: number;
  /** By slice: the worker. */
  readonly locations: readonly string[];
  /** Why it is not running, such as a wait for slots. */
  readonly notice?: string;
  /** The most recent, newest first. The first is why a FAILED job failed. */
  readonly failures: readonly JobFailure[];
  readonly restarts: RestartTally;
  readonly warnings: readonly string[];
  readonly checkpoints: CheckpointLog;
  readonly savepoints: readonly SavepointRequest[];
}

export function outlineOf(graph: JobGraph): OperatorOutline[] {
  return graph.operators.map((node) => ({
    id: node.id,
    name: node.name,
    description: node.description,
    role: roleOf(node, graph),
    inputs: node.inputs.map(({ from, partitioning }) => ({
      from,
      partitioning: partitioning.kind,
    })),
  }));
}

export function newRecord(
  identity: Pick<JobRecord, 'id' | 'kind' | 'script' | 'holder'>,
  graph: JobGraph,
): JobRecord {
  const now = Date.now();
  return {
    format: JOB_RECORD_FORMAT,
    ...identity,
    name: graph.name,
    mode: graph.mode,
    parallelism: graph.parallelism,
    maxParallelism: graph.maxParallelism,
    operators: outlineOf(graph),
    state: 'CREATED',
    startTime: now,
    timestamps: { CREATED: now },
    epoch: 0,
    locations: [],
    failures: [],
    restarts: NO_RESTARTS,
    warnings: [],
    checkpoints: { lastId: 0, completed: 0, failed: 0, restored: 0, history: [], retained: [] },
    savepoints: [],
  };
}

export function withState(record: JobRecord, state: JobState, notice?: string): JobRecord {
  const now = Date.now();
  const endTime = hasEnded(state) ? now : undefined;
  return { ...record, state, notice, endTime, timestamps: { ...record.timestamps, [state]: now } };
}
