/** What clients, REST and the web UI ask about a job or a statement. Each call is cheap to poll. */
import { type ErrorReport, reportOf } from '../../core/errors/freshet-error.ts';
import { maskSecrets, maskText } from '../../core/options/secrets.ts';
import type { Changelog } from '../../core/tables/connector-table.ts';
import type { JobRecord, JobState } from '../jobs/job-record.ts';
import type { JobService } from '../jobs/job-service.ts';
import type { Operation } from '../session/service/operation.ts';
import type { Finding } from './finding.ts';
import { explainSilence } from './silence/explain-silence.ts';

type Jobs = Pick<JobService, 'status' | 'metrics'>;

export interface JobDiagnosis {
  readonly jobId: string;
  readonly state: JobState;
  /** The most telling first. There are none while rows flow and none is dropped. */
  readonly findings: readonly Finding[];
  /** What the job has remarked on so far. At its end, they count the rows that it dropped. */
  readonly warnings: readonly string[];
}

export interface OperationDiagnosis extends Omit<Partial<JobDiagnosis>, 'findings' | 'warnings'> {
  readonly findings: JobDiagnosis['findings'];
  readonly warnings: JobDiagnosis['warnings'];
  /** Remarks on the statement itself, such as on state that will grow for ever. */
  readonly notices: readonly string[];
  readonly changelog?: Changelog;
  readonly error?: ErrorReport;
}

export async function diagnoseJob(jobs: Jobs, jobId: string): Promise<JobDiagnosis> {
  const [record, metrics] = await Promise.all([jobs.status(jobId), jobs.metrics(jobId)]);
  const findings = explainSilence(record, metrics, Date.now());
  return { jobId, state: record.state, findings, warnings: record.warnings };
}

export async function diagnoseOperation(
  jobs: Jobs,
  operation: Operation,
): Promise<OperationDiagnosis> {
  const result = await operation.started.catch(() => undefined);
  const job = result?.jobId ? await diagnoseJob(jobs, result.jobId) : undefined;
  const { notices, failure } = operation;
  const error = failure === undefined ? undefined : reportOf(failure);
  return { findings: [], warnings: [], ...job, notices, changelog: result?.changelog, error };
}

/** A record as it may be shown. The stored one holds the passwords that the job needs to run. */
export function shownRecord(record: JobRecord): JobRecord {
  const { sql, settings } = record.script;
  const script = { sql: maskText(sql), settings: maskSecrets(settings), definitions: null };
  return { ...record, script };
}
