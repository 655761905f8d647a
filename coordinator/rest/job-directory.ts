/** The jobs as the REST API may show them, which is with their secrets masked. */
import { maskText } from '../../core/options/secrets.ts';
import { shownRecord } from '../diagnostics/diagnose.ts';
import { type JobMetrics, NO_METRICS } from '../jobs/job-metrics.ts';
import type { JobRecord } from '../jobs/job-record.ts';
import type { JobService } from '../jobs/job-service.ts';
import { JobHistory, type MeasuredOperator } from './monitoring/job-history.ts';
import { RequestError } from './request.ts';

/** What lists show of a job. */
export type JobSummary = Omit<JobRecord, 'script' | 'failures' | 'warnings' | 'savepoints'> & {
  /** How a query begins. Its name says nothing. */
  readonly excerpt?: string;
};

const EXCERPT_LENGTH = 300;

export interface Measurement extends Omit<JobMetrics, 'operators'> {
  readonly operators: readonly MeasuredOperator[];
}

export class JobDirectory {
  readonly history = new JobHistory();
  private reading: Promise<unknown> = Promise.resolve();
  private nextReading?: Promise<JobSummary[]>;

  constructor(readonly service: JobService) {}

  async record(id: string): Promise<JobRecord> {
    if (!/^[0-9a-f]{32}$/i.test(id)) {
      throw new RequestError(400, `'${id}' is no job id, which is 32 hexadecimal digits.`);
    }
    const record = await this.service.find(id.toLowerCase());
    if (record) return shownRecord(record);
    throw new RequestError(404, `There is no job with the id '${id}'.`);
  }

  /** A job that was forgotten since it was listed has no figures. */
  async measure(job: JobSummary): Promise<Measurement> {
    const metrics = await this.service.metrics(job.id).catch(async (error: unknown) => {
      if (await this.service.find(job.id)) throw error;
      return NO_METRICS;
    });
    return { ...metrics, operators: this.history.observe(job, metrics) };
  }

  /**
   * Newest first. All who ask while the store is being read share the next reading, so that many
   * clients cost little more than one, and none gets a list from before its request.
   */
  list(): Promise<JobSummary[]> {
    this.nextReading ??= this.reading.then(() => {
      this.nextReading = undefined;
      const records = this.service.list().then((all) => all.reverse().map(summaryOf));
      this.reading = records.catch(() => undefined);
      return records;
    });
    return this.nextReading;
  }
}

function summaryOf(record: JobRecord): JobSummary {
  if (record.kind !== 'query') return record;
  return { ...record, excerpt: maskText(record.script.sql).slice(0, EXCERPT_LENGTH) };
}
