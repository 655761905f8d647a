/** What a job has for its client: rows, printed text and warnings. */
import type { ResultRows } from '../../../proto/generated/control.ts';
import type { JobListener } from '../job-service.ts';
import type { ResultStream } from '../result-stream.ts';
import type { Attempt } from './attempt.ts';

const MAX_WARNINGS = 20;

export class ClientOutput {
  /** While a crash is to be expected, rows wait here until a checkpoint covers them. */
  private held?: ResultRows[];
  private readonly warned: Set<string>;

  constructor(
    private readonly attempt: Attempt,
    private readonly listener: JobListener,
    private readonly results?: ResultStream,
  ) {
    this.warned = new Set(attempt.record.warnings);
  }

  holdRows(): void {
    this.held = [];
  }

  rows(rows: ResultRows, taken: () => void): void {
    if (!this.held) return this.results?.push(rows.data, taken);
    this.held.push(rows);
    taken();
  }

  commit(checkpoint: number): void {
    const covered = this.held?.filter((rows) => rows.afterCheckpoint < checkpoint) ?? [];
    this.held = this.held?.filter((rows) => rows.afterCheckpoint >= checkpoint);
    for (const { data } of covered) this.results?.push(data, () => undefined);
  }

  print(text: string, taken: () => void): void {
    const printing = async (): Promise<void> => this.listener.print?.(text);
    printing().then(taken, (error: unknown) => this.attempt.abort(error));
  }

  /** Once for each text, whichever slices and attempts give it. */
  warn(message: string): void {
    if (this.warned.has(message) || this.warned.size >= MAX_WARNINGS) return;
    this.warned.add(message);
    this.listener.warn?.(message);
    const warnings = [...this.warned];
    this.attempt.write((record) => ({ ...record, warnings })).catch(() => undefined);
  }
}
