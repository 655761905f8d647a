/** Decides which process runs a job, and when it runs again. On a cluster this is BullMQ. */
import type { JobRecord } from './job-record.ts';

/**
 * `ended`: the job is over, in whichever state. `restart`: run it again after `delay` milliseconds.
 * `abandoned`: the attempt was told to let go, or found that a later one has begun.
 */
export type AttemptOutcome = Readonly<
  { kind: 'ended' } | { kind: 'restart'; delay: number } | { kind: 'abandoned' }
>;

/** It is safe to run twice at once for one job: the later attempt fences the earlier. */
export type RunAttempt = (jobId: string, letGo: AbortSignal) => Promise<AttemptOutcome>;

export interface JobQueue {
  /** Whether its jobs outlive this process. */
  readonly durable: boolean;
  /** Goes into the record of each job that is added. */
  readonly holder: string;
  /** False if nobody will ever run the job again, as when the client that hosted it has died. */
  isHeld(record: JobRecord): boolean;
  /** Starts taking jobs. */
  process(run: RunAttempt): void;
  add(jobId: string): Promise<void>;
  /** Tells those who watch the job, in any process, that its record has changed. */
  announce(jobId: string): void;
  /** `changed` may be called without cause. Gives the way to stop watching. */
  watch(jobId: string, changed: () => void): () => void;
  /** Tells the attempts in this process to let go, and waits for them. */
  close(): Promise<void>;
}
