/** What a statement gives a program. */
import { inspect } from 'node:util';
import { ROW_KIND_SIGNS } from '../../core/batch/batch.ts';
import { formatType } from '../../core/types/format-type.ts';
import type { Change as StoredChange } from '../../coordinator/session/result.ts';
import type { Change, Row } from '../../user-code/javascript/changes.ts';
import { rowToJs } from '../../user-code/javascript/values.ts';
import type { Answer } from '../connection/connection.ts';

export interface ExecuteOptions {
  /** Ends the statement and its job. Whatever waits on them throws the signal's reason. */
  readonly signal?: AbortSignal;
}

/** @internal What a result needs of its session. */
export interface ResultSource {
  readonly pages: AsyncIterable<readonly StoredChange[]> | Iterable<readonly StoredChange[]>;
  wait(): Promise<void>;
  cancel(): Promise<void>;
}

/** A query runs only as fast as its changes are taken, and leaving the loop ends it. */
export class TableResult<Values = Row> implements AsyncIterable<Change<Values>> {
  /** Each type as SQL writes it. */
  readonly columns: readonly Readonly<{ name: string; type: string }>[];
  /** Whether a change may be other than an insert. */
  readonly updates: boolean;
  readonly jobId?: string;
  private readonly toRow: ReturnType<typeof rowToJs>;

  /** @internal */
  constructor(
    { columns, updates, jobId }: Pick<Answer, 'columns' | 'updates' | 'jobId'>,
    private readonly source: ResultSource,
  ) {
    this.columns = columns.map(({ name, type }) => ({ name, type: formatType(type) }));
    this.updates = updates;
    this.jobId = jobId;
    this.toRow = rowToJs(columns);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Change<Values>> {
    for await (const page of this.source.pages) {
      for (const { kind, values } of page)
        yield { kind: ROW_KIND_SIGNS[kind], row: this.toRow(values) as Values };
    }
  }

  /** The rows that are left after every change. It waits for the query's end. */
  async collect(): Promise<Values[]> {
    const rows = new Map<number, Values>();
    const positions = new Map<string, number[]>();
    let next = 0;
    for await (const { kind, row } of this) {
      const isAdded = kind.startsWith('+');
      if (isAdded) rows.set(++next, row);
      if (!this.updates) continue;
      const key = inspect(row, { depth: null, maxArrayLength: null, maxStringLength: null });
      const equal = positions.get(key) ?? [];
      if (isAdded) equal.push(next);
      else rows.delete(equal.pop() ?? 0);
      if (equal.length > 0) positions.set(key, equal);
      else positions.delete(key);
    }
    return [...rows.values()];
  }

  /** Waits for the statement's job to finish, and throws if it fails. A query's rows are dropped. */
  wait(): Promise<void> {
    return this.source.wait();
  }

  /** Ends the statement's job. */
  cancel(): Promise<void> {
    return this.source.cancel();
  }
}

/** A promise of a result, which can also be used without waiting for that first. */
export type PendingResult<Values = Row> = Promise<TableResult<Values>> &
  Pick<TableResult<Values>, typeof Symbol.asyncIterator | 'collect' | 'wait'>;

export function pending<Values>(result: Promise<TableResult<Values>>): PendingResult<Values> {
  return Object.assign(result, {
    async *[Symbol.asyncIterator](): AsyncGenerator<Change<Values>> {
      yield* await result;
    },
    collect: async () => (await result).collect(),
    wait: async () => (await result).wait(),
  });
}
