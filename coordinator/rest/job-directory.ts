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
/** How late a list may show what another process has done. */
const FRESH_MS = 250;

export interface Measurement extends Omit<JobMetrics, 'operators'> {
  readonly operators: readonly MeasuredOperator[];
}

export class JobDirectory {
  readonly history = new JobHistory();
  private reading: Promise<unknown> = Promise.resolve();
  private nextReading?: Promise<readonly JobSummary[]>;
  private last?: Readonly<{ revision: number; time: number; jobs: readonly JobSummary[] }>;

  constructor(readonly service: JobService) {}

  async record(id: string): Promise<JobRecord> {
    if (!/^[0-9a-f]{32}$/i.test(id)) {
      throw new RequestError(400, `'${id}' is no job id, which is 32 hexadecimal digits.`);
    }
    const record = await this.service.find(id.toLowerCase());
    if (!record) throw new RequestError(404, `There is no job with the id '${id}'.`);
    if (this.last?.jobs.find((job) => job.id === record.id)?.state !== record.state)
      this.last = undefined;
    return shownRecord(record);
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
   * Newest first. Many clients cost little more than one: a recent list is used again unless this
   * process knows it to be out of date, and all who ask during one reading share the next.
   */
  async list(): Promise<readonly JobSummary[]> {
    const { last } = this;
    if (last?.revision === this.service.revision && Date.now() < last.time + FRESH_MS)
      return last.jobs;
    this.nextReading ??= this.reading.then(() => {
      this.nextReading = undefined;
      const jobs = this.read();
      this.reading = jobs.catch(() => undefined);
      return jobs;
    });
    return this.nextReading;
  }

  private async read(): Promise<readonly JobSummary[]> {
    const asOf = { revision: this.service.revision, time: Date.now() };
    const jobs = (await this.service.list()).reverse().map(summaryOf);
    this.last = { ...asOf, jobs };
    return jobs;
  }
}

function summaryOf(record: JobRecord): JobSummary {
  if (record.kind !== 'query') return record;
  return { ...record, excerpt: maskText(record.script.sql).slice(0, EXCERPT_LENGTH) };
}
