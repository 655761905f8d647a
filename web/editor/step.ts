/** One statement of a script: sending it, and following its result until that ends or is stopped. */
import type { OperationDiagnosis } from '../../coordinator/diagnostics/diagnose.ts';
import type { ScriptStatement } from '../../coordinator/sql/split-script.ts';
import { type ErrorReport, messageOf } from '../../core/errors/freshet-error.ts';
import { call } from '../api.ts';
import { type Change, LiveTable, type ResultColumn } from './results/live-table.ts';
import type { Session } from './session.ts';

interface Page {
  readonly resultType: 'NOT_READY' | 'PAYLOAD' | 'EOS';
  readonly isQueryResult?: boolean;
  readonly resultKind?: string;
  readonly jobID?: string;
  readonly results?: Readonly<{ columns: ResultColumn[]; data: Change[] }>;
}

const DIAGNOSIS_MS = 2000;
/** Between pages, which leaves the browser time to draw and to answer clicks. */
const BREATH_MS = 20;

export class Step {
  status: 'running' | 'done' | 'stopped' | 'failed' = 'running';
  /** `done`: there is nothing to show. `job`: it started a detached job. */
  kind?: 'done' | 'rows' | 'query' | 'job';
  table?: LiveTable;
  jobId?: string;
  /** Its span lies in the statement. */
  error?: ErrorReport;
  diagnosis?: OperationDiagnosis;
  /** Nothing is fetched, which holds the query back. */
  paused = false;
  readonly startTime = Date.now();
  endTime?: number;
  private operation?: string;
  private closed = false;
  private readonly stopping = new AbortController();

  constructor(
    readonly statement: ScriptStatement,
    private readonly changed: () => void,
  ) {}

  /** Never rejects. */
  async run(session: Session): Promise<void> {
    const watching = setInterval(() => void this.diagnose(), DIAGNOSIS_MS);
    let failure: string | undefined;
    try {
      await session.with(async (path) => {
        const body = { statement: this.statement.text };
        const { operationHandle } = await call<{ operationHandle: string }>(`${path}/statements`, {
          method: 'POST',
          body,
        });
        this.operation = `${path}/operations/${operationHandle}`;
      });
      await this.follow();
    } catch (error) {
      failure = messageOf(error);
    }
    clearInterval(watching);
    this.endTime = Date.now();
    if (this.stopping.signal.aborted) this.status = 'stopped';
    else {
      await this.diagnose();
      this.error =
        failure === undefined
          ? undefined
          : (this.diagnosis?.error ?? { fault: 'external', message: failure });
      this.status = this.error ? 'failed' : 'done';
      this.close();
    }
    this.changed();
  }

  stop(): void {
    this.stopping.abort();
    this.close();
  }

  private async follow(): Promise<void> {
    const { signal } = this.stopping;
    // It may have been stopped before the server had named it.
    if (signal.aborted) return this.close();
    for (let token = 0; !signal.aborted; ) {
      if (!this.paused) {
        const page = await call<Page>(`${this.operation}/result/${token}?rowFormat=PLAIN_TEXT`, {
          signal,
        });
        if (page.results) {
          token++;
          this.take(page, page.results);
        }
        if (page.resultType === 'EOS') return;
      }
      // Timers in a hidden tab are slow, and a script's other statements need not wait for them.
      if (this.kind === 'query' || this.paused)
        await new Promise((resolve) => setTimeout(resolve, BREATH_MS));
    }
  }

  private take(
    { isQueryResult, jobID, resultKind }: Page,
    { columns, data }: NonNullable<Page['results']>,
  ): void {
    if (isQueryResult) this.kind = 'query';
    else if (jobID) this.kind = 'job';
    else this.kind = resultKind === 'SUCCESS' ? 'done' : 'rows';
    this.jobId = jobID;
    this.table ??= new LiveTable(columns);
    if (data.length > 0) this.table.apply(data);
    else this.table.settle();
    this.changed();
  }

  private async diagnose(): Promise<void> {
    if (!this.operation) return;
    const path = `${this.operation}/diagnostics`;
    this.diagnosis = await call<OperationDiagnosis>(path, { signal: this.stopping.signal }).catch(
      () => this.diagnosis,
    );
    this.changed();
  }

  /** If this is lost, the session's expiry ends the query. */
  private close(): void {
    if (!this.operation || this.closed) return;
    this.closed = true;
    call(`${this.operation}/close`, { method: 'DELETE', keepalive: true }).catch(() => undefined);
  }
}
