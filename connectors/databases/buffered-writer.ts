/**
 * Gathers a sink's changes, keeps only the last of each key, and writes them together: when enough
 * wait, on a timer and at each checkpoint. Exactly once, they go into the checkpoint instead.
 */
import { type Batch, isRetraction } from '../../core/batch/batch.ts';
import { readValue } from '../../core/batch/read-values.ts';
import { pick } from '../../core/batch/select-rows.ts';
import { dataError, reportOf } from '../../core/errors/freshet-error.ts';
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import type { TimeZone } from '../../core/values/time-zone.ts';
import type { ConnectorContext, SinkWriter } from '../connector.ts';
import { type Cells, cellOf } from './cells.ts';
import type { WriteOptions } from './database-options.ts';
import { withRetries } from './retries.ts';

const MAX_SHOWN_ROW = 200;

/** No key occurs twice. A removal holds the cells of its key, and a row all of them. */
export type Changes = Readonly<{ removals: readonly Cells[]; rows: readonly Cells[] }>;

export interface WriteTarget {
  /** That in which cells are written. */
  readonly zone: TimeZone;
  /** Applies all of the changes or none. */
  apply(changes: Changes): Promise<void>;
  close(): Promise<void>;
}

export function keyPositionsOf({ columns, primaryKey }: ConnectorTable): number[] {
  return primaryKey.map((key) => columns.findIndex(({ name }) => name === key));
}

export class BufferedWriter implements SinkWriter<Changes> {
  private readonly keyPositions: readonly number[];
  private readonly waitsForCheckpoints: boolean;
  /** By key, or in a table with none by order of arrival. */
  private readonly rows = new Map<string | number, Cells>();
  private readonly removals = new Map<string, Cells>();
  /** The last flush. Once one has failed, so do all that follow. */
  private flushed: Promise<void> = Promise.resolve();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly target: WriteTarget,
    private readonly table: ConnectorTable,
    private readonly options: WriteOptions,
    private readonly context: ConnectorContext,
  ) {
    this.keyPositions = keyPositionsOf(table);
    this.waitsForCheckpoints = options['sink.delivery-guarantee'] === 'exactly-once';
    if (this.waitsForCheckpoints && !context.checkpointing && context.mode === 'streaming') {
      context.warn(`Without checkpoints, ${table.name.name} is written only when the input ends.`);
    }
  }

  get showsAtOnce(): boolean {
    return !this.waitsForCheckpoints;
  }

  /** No checkpoint can complete meanwhile, so nothing newer is overwritten. */
  async recover(prepared: readonly Changes[]): Promise<void> {
    if (this.context.slice === 0) await this.commit(prepared);
  }

  write(batch: Batch): void | Promise<void> {
    for (let row = 0; row < batch.length; row++) this.add(batch, row);
    if (this.waitsForCheckpoints) return;
    const most = this.options['sink.buffer-flush.max-rows'] || Infinity;
    if (this.rows.size + this.removals.size >= most) return this.flush();
    const interval = this.options['sink.buffer-flush.interval'];
    if (interval > 0) {
      this.timer ??= setTimeout(() => {
        this.flush().catch((error: unknown) => this.context.fail(error));
      }, interval);
    }
  }

  async prepare(): Promise<Changes[]> {
    if (this.waitsForCheckpoints) return this.take();
    await this.flush();
    return [];
  }

  async commit(prepared: readonly Changes[]): Promise<void> {
    for (const changes of prepared) await this.apply(changes);
  }

  close(): Promise<void> {
    clearTimeout(this.timer);
    return this.target.close();
  }

  private add(batch: Batch, row: number): void {
    const cells = this.table.columns.map(({ type }, i) =>
      cellOf(readValue(batch.columns[i], type, row), type, this.target.zone),
    );
    if (this.keyPositions.length === 0) return void this.rows.set(this.rows.size, cells);
    const key = pick(cells, this.keyPositions);
    const id = JSON.stringify(key);
    if (batch.kinds && isRetraction(batch.kinds[row])) {
      this.rows.delete(id);
      this.removals.set(id, key);
    } else {
      this.removals.delete(id);
      this.rows.set(id, cells);
    }
  }

  private take(): Changes[] {
    const changes = { removals: [...this.removals.values()], rows: [...this.rows.values()] };
    this.removals.clear();
    this.rows.clear();
    return changes.removals.length + changes.rows.length > 0 ? [changes] : [];
  }

  private flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const changes = this.take();
    this.flushed = this.flushed.then(() => this.commit(changes));
    return this.flushed;
  }

  /** Changes that the database refuses are halved until the row at fault stands alone. */
  private async apply(changes: Changes): Promise<void> {
    const { target, context } = this;
    try {
      await withRetries(this.options['sink.max-retries'], context.signal, () =>
        target.apply(changes),
      );
    } catch (cause) {
      const { fault, message, hint } = reportOf(cause);
      if (fault !== 'data') throw cause;
      const all = [...changes.removals, ...changes.rows];
      if (all.length > 1) return this.commit(halvesOf(changes));
      const raw = JSON.stringify(all[0]);
      const shown = raw.length > MAX_SHOWN_ROW ? `${raw.slice(0, MAX_SHOWN_ROW)}...` : raw;
      const error = dataError(`${message} The row is ${shown}.`, { hint, cause });
      context.reject({ error, raw, place: { table: this.table.name.name }, ignorable: false });
    }
  }
}

function halvesOf({ removals, rows }: Changes): Changes[] {
  const half = Math.ceil((removals.length + rows.length) / 2);
  const firstRows = Math.max(0, half - removals.length);
  return [
    { removals: removals.slice(0, half), rows: rows.slice(0, firstRows) },
    { removals: removals.slice(half), rows: rows.slice(firstRows) },
  ];
}
