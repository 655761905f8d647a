import type { JobMetrics } from '../jobs/job-metrics.ts';
import type { JobRecord } from '../jobs/job-record.ts';
import type { Finding } from './finding.ts';

export function explainSilence(record: JobRecord, _metrics: JobMetrics, _now: number): Finding[] {
  if (record.state !== 'CREATED' || !record.notice) return [];
  const hint = "Start another worker, end a job, or lower 'parallelism.default'.";
  return [{ cause: 'no-slots', level: 'problem', message: record.notice, hint }];
}
