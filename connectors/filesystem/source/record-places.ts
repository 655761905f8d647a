/** Says where in a file its records are: those that cannot be read, and on request the others. */
import { dataError } from '../../../core/errors/freshet-error.ts';
import type { BadRecord, Origins } from '../../connector.ts';
import type { Fault } from '../../formats/format.ts';
import type { FileContent } from './file-content.ts';
import { LineCounter } from './line-counter.ts';

type Bytes = Readonly<{ start: number; end: number }>;

export class RecordPlaces {
  private readonly faultLines?: LineCounter;
  private readonly rowLines?: LineCounter;

  /** Only a file of `text` has lines. Each method takes the file's batches in order. */
  constructor(
    private readonly file: string,
    text?: Pick<FileContent, 'read'>,
  ) {
    this.faultLines = text && new LineCounter(text);
    this.rowLines = text && new LineCounter(text);
  }

  async ofFaults(faults: readonly Fault[]): Promise<BadRecord[]> {
    const { file } = this;
    const records: BadRecord[] = [];
    for (const { offset, message, hint, raw, ignorable, fatal } of faults) {
      const line = await this.faultLines?.lineAt(offset);
      const where = line === undefined ? `byte ${offset}` : `line ${line}`;
      const error = dataError(`${file}, ${where}: ${message}`, { hint });
      if (fatal) throw error;
      const place = line === undefined ? { file, offset } : { file, line };
      records.push({ error, raw, place, ignorable });
    }
    return records;
  }

  /** Counts the lines up to `offset` now, so that their bytes need not be kept. */
  async passTo(offset: number): Promise<void> {
    await this.faultLines?.lineAt(offset);
  }

  /** Rows get their lines if each record of the batch has one line and gives one row. */
  async ofRows(
    rows: number,
    { start, end }: Bytes,
    rejected: readonly BadRecord[],
  ): Promise<Origins> {
    const faulty = new Set(rejected.map(({ place }) => place.line));
    const filled = (await this.rowLines?.filledLines(start, end)) ?? [];
    const lines = faulty.size > 0 ? filled.filter((line) => !faulty.has(line)) : filled;
    const numbers =
      lines.length === rows ? new Float64Array(lines) : new Float64Array(rows).fill(NaN);
    return { place: { file: this.file }, unit: 'line', numbers };
  }

  async close(): Promise<void> {
    await Promise.all([this.faultLines?.close(), this.rowLines?.close()]);
  }
}
