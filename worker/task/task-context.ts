/** What the stages of one task share. */
import type { UserFunctions } from '../../core/user-functions/runners.ts';
import type { JobGraph } from '../../proto/job-graph.ts';
import type { Event } from '../../proto/slots.ts';
import type { ClientChannel } from './client-channel.ts';
import type { Clock } from './clock.ts';
import type { RejectFiles } from './rejects/reject-files.ts';
import type { SourceControl } from './sources/source-control.ts';
import type { TaskCheckpoints } from './task-checkpoints.ts';
import type { Fetcher } from './user-code/fetcher.ts';

export interface TaskContext {
  readonly jobId: string;
  readonly epoch: number;
  readonly slice: number;
  readonly graph: JobGraph;
  readonly batchSize: number;
  readonly checkpointing: boolean;
  /** Aborted when the task fails or is closed. */
  readonly signal: AbortSignal;
  readonly client: ClientChannel;
  readonly sources: SourceControl;
  readonly checkpoints: TaskCheckpoints;
  readonly rejects: RejectFiles;
  readonly clock: Clock;
  readonly fetcher: Fetcher;
  /** They are open before any stage is restored. */
  readonly userFunctions: UserFunctions;
  /** A stage may be able to go on. */
  wake(): void;
  fail(error: unknown, operator: string): void;
}

export type Report = (event: Event) => void;
