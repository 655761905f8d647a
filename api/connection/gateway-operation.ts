/** One statement on a gateway, from its submission until it is closed. */
import { setTimeout as delay } from 'node:timers/promises';
import { FreshetError } from '../../core/errors/freshet-error.ts';
import { RUNTIME_MODE } from '../../core/settings/execution.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { sessionZone, UTC } from '../../core/values/time-zone.ts';
import type { OperationDiagnosis } from '../../coordinator/diagnostics/diagnose.ts';
import type { JobListener } from '../../coordinator/jobs/job-service.ts';
import type { Change } from '../../coordinator/session/result.ts';
import type { Answer, ExecuteOptions } from './connection.ts';
import { type GatewayApi, GatewayRefusal } from './gateway-api.ts';
import {
  changesOf,
  columnsOf,
  type GatewayPage,
  parsePage,
  type Reading,
} from './gateway-pages.ts';
import { watchFindings } from './watch-findings.ts';

/** Flink answers a fetch at once, where Freshet waits until it has something to tell. */
const FLINK_POLL_MS = 50;

type Address = Readonly<{ api: GatewayApi; path: string; isFreshet: boolean; output: JobListener }>;

export class GatewayOperation {
  private readonly said = new Set<string>();
  private readonly stopWatching: () => void;
  private readonly onAbort = (): void => void this.close();
  private closing: Promise<void> | undefined;
  private token = 0;

  constructor(
    private readonly address: Address,
    private readonly options: ExecuteOptions,
  ) {
    options.signal?.addEventListener('abort', this.onAbort);
    this.stopWatching = watchFindings(
      async () => (await this.diagnose())?.findings ?? [],
      options.onFindings,
    );
  }

  /** `settings` are those that the statement runs under. */
  async answer(settings: Settings): Promise<Answer> {
    try {
      const first = await this.nextPage();
      const changelog = (await this.diagnose())?.changelog;
      const kind = kindOf(first);
      const columns = columnsOf(first);
      const zone = kind === 'query' ? sessionZone(settings) : UTC;
      const reading = {
        columns,
        zone,
        asText: this.options.asText ?? false,
        exact: this.address.isFreshet,
      };
      // Flink does not tell, so any streaming query of its may update.
      const updates = changelog
        ? changelog !== 'append'
        : kind === 'query' && RUNTIME_MODE.read(settings) !== 'batch';
      return {
        kind,
        columns,
        updates,
        zone,
        jobId: first.jobID ?? undefined,
        pages: () => this.pages(first, reading),
        close: () => this.close(),
      };
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  private async *pages(first: GatewayPage, reading: Reading): AsyncGenerator<readonly Change[]> {
    try {
      for (let page = first; ; page = await this.nextPage()) {
        if (page.results.data.length > 0) yield changesOf(page, reading);
        else if (!this.address.isFreshet && page.resultType !== 'EOS') await delay(FLINK_POLL_MS);
        if (page.resultType === 'EOS') break;
      }
      // A job counts the rows that it dropped at its end.
      if (first.isQueryResult) await this.diagnose();
    } finally {
      await this.close();
    }
  }

  private close(): Promise<void> {
    this.options.signal?.removeEventListener('abort', this.onAbort);
    this.stopWatching();
    this.closing ??= this.address.api.notify('DELETE', `${this.address.path}/close`);
    return this.closing;
  }

  private async nextPage(): Promise<GatewayPage> {
    const { api, path, isFreshet } = this.address;
    const { asText = false, signal } = this.options;
    const format = asText ? 'PLAIN_TEXT' : isFreshet ? 'EXACT' : 'JSON';
    try {
      for (;;) {
        const page = parsePage(
          await api.text(`${path}/result/${this.token}?rowFormat=${format}`, { signal }),
          asText,
        );
        if (page) {
          this.token++;
          return page;
        }
        if (!isFreshet) await delay(FLINK_POLL_MS);
      }
    } catch (error) {
      signal?.throwIfAborted();
      const diagnosis =
        error instanceof GatewayRefusal ? await this.diagnose().catch(() => undefined) : undefined;
      throw diagnosis?.error ? new FreshetError(diagnosis.error) : error;
    }
  }

  /** Also passes on each notice and warning, once. */
  private async diagnose(): Promise<OperationDiagnosis | undefined> {
    const { api, path, isFreshet, output } = this.address;
    if (!isFreshet) return undefined;
    const diagnosis = await api.json<OperationDiagnosis>(`${path}/diagnostics`);
    for (const message of [...diagnosis.notices, ...diagnosis.warnings]) {
      if (!this.said.has(message)) output.warn?.(message);
      this.said.add(message);
    }
    return diagnosis;
  }
}

function kindOf({ isQueryResult, jobID, resultKind }: GatewayPage): Answer['kind'] {
  if (isQueryResult) return 'query';
  if (jobID) return 'job';
  return resultKind === 'SUCCESS' ? 'done' : 'rows';
}
