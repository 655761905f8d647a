/** What a failure does to a job's record: it is noted, and the job restarts or has failed. */
import { reportOf } from '../../../core/errors/freshet-error.ts';
import { CHECKPOINT_INTERVAL } from '../../../core/settings/checkpoints.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import { withPendingFailed } from '../checkpoints/checkpoint-log.ts';
import { type JobRecord, withState } from '../job-record.ts';
import {
  chosenStrategy,
  defaultStrategy,
  nextRestart,
  type RestartStrategy,
} from '../restart-strategy.ts';
import { TaskError } from './deployment.ts';

const KEPT_FAILURES = 16;
const UNPROVEN_RESTARTS = 3;

export interface Verdict {
  readonly record: JobRecord;
  /** Absent if the job has failed for good. */
  readonly delay?: number;
}

export interface Circumstances {
  /** Whether its tasks had been asked for. If not, its plan or its checkpoint is at fault. */
  readonly deployed: boolean;
  readonly defaults?: Settings;
}

export function afterFailure(before: JobRecord, error: unknown, when: Circumstances): Verdict {
  const report = reportOf(error);
  const task = error instanceof TaskError ? error : undefined;
  const time = Date.now();
  const operator = task?.failure.operator || undefined;
  const failure = { time, report, operator, location: task?.location };
  const record = {
    ...before,
    failures: [failure, ...before.failures].slice(0, KEPT_FAILURES),
    checkpoints: withPendingFailed(before.checkpoints, 'The job failed meanwhile.'),
    savepoints: before.savepoints.map((request) =>
      request.path ? request : { failure: report, ...request },
    ),
  };
  const restart = nextRestart(
    strategyFor(before, error, when),
    before.restarts,
    time,
    Math.random(),
  );
  if (!restart) return { record: withState(record, 'FAILED') };
  const notice = `The job restarts in ${restart.delay / 1000} s. ${report.message}`;
  return {
    record: withState({ ...record, restarts: restart.tally }, 'RESTARTING', notice),
    delay: restart.delay,
  };
}

function strategyFor(record: JobRecord, error: unknown, when: Circumstances): RestartStrategy {
  const external = reportOf(error).fault === 'external';
  const failure = error instanceof TaskError ? error.failure : undefined;
  // A query's client has seen rows that a restart would repeat.
  if (record.kind === 'query' || failure?.permanent || !(when.deployed || external)) {
    return { kind: 'none' };
  }
  const chosen = chosenStrategy(record.script.settings, when.defaults);
  if (chosen) return chosen;
  if (!external) return { kind: 'none' };
  const settings = { ...when.defaults, ...record.script.settings };
  const strategy = defaultStrategy(settings);
  // A wrong address or path looks like an outage. Only a job that has worked waits one out.
  if (failure?.lost || record.checkpoints.completed > 0) return strategy;
  // Flink restarts a job whose checkpoints were asked for. So does Freshet, for a moment.
  const asked = CHECKPOINT_INTERVAL.key in settings && CHECKPOINT_INTERVAL.read(settings) > 0;
  if (!asked && record.epoch === 1) return { kind: 'none' };
  return { ...strategy, attempts: Math.min(strategy.attempts, UNPROVEN_RESTARTS) };
}
