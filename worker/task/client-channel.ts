/** Rows, text and warnings on their way to the client. A client that lags holds the task back. */
import type { Batch } from '../../core/batch/batch.ts';
import { encodeBatch } from '../../proto/batch-codec.ts';
import type { Report } from './task-context.ts';

const CREDITS = 8;
const MAX_WARNINGS = 100;

export class ClientChannel {
  private credits = CREDITS;
  private readonly warned = new Set<string>();

  constructor(private readonly report: Report) {}

  get hasRoom(): boolean {
    return this.credits > 0;
  }

  grant(credits: number): void {
    this.credits += credits;
  }

  rows(batch: Batch, afterCheckpoint: number): void {
    this.credits--;
    this.report({ $case: 'rows', value: { data: encodeBatch(batch), afterCheckpoint } });
  }

  print(text: string): void {
    this.credits--;
    this.report({ $case: 'printed', value: text });
  }

  warn(message: string): void {
    if (this.warned.has(message) || this.warned.size >= MAX_WARNINGS) return;
    this.warned.add(message);
    this.report({ $case: 'warned', value: message });
  }
}
