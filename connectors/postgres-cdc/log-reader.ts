/** Makes rows of the log's messages, and keeps the place that they have reached. */
import { RowKind } from '../../core/batch/batch.ts';
import { dataError } from '../../core/errors/freshet-error.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { Fetched } from '../connector.ts';
import type { Cells } from '../databases/cells.ts';
import type { PostgresConnection } from '../jdbc/postgres/postgres-connection.ts';
import type { Capture, Progress } from './capture.ts';
import type { CapturedTable } from './captured-tables.ts';
import { ChangeBatch } from './change-batch.ts';
import { alreadyCopied, type Touch } from './overlap.ts';
import type { Change, LogMessage, Tuple } from './pgoutput.ts';

/** A table, with the places of the requested columns and of its key in the log's tuples. */
type Relation = Readonly<{ table: CapturedTable; columns: number[]; key: number[] }>;

interface Transaction {
  readonly commit: bigint;
  readonly time: number;
  readonly xid: number;
  changes: number;
  /** How many of its changes an earlier attempt has read. */
  readonly known: number;
}

type Row = Touch &
  Readonly<{ table: CapturedTable; cells: Cells; kind: RowKind; transaction: Transaction }>;

export class LogReader {
  private readonly relations = new Map<number, Relation>();
  private readonly batch: ChangeBatch;
  private transaction?: Transaction;
  private lsn: bigint;
  private partial: Progress['partial'];

  constructor(
    private readonly connect: () => Promise<PostgresConnection>,
    private readonly tables: readonly CapturedTable[],
    private readonly start: Progress,
    private readonly capture: Capture,
  ) {
    this.batch = new ChangeBatch(capture);
    this.lsn = BigInt(start.lsn);
    this.partial = start.partial;
  }

  async read(messages: readonly LogMessage[]): Promise<Fetched<Progress>> {
    const rows = messages.flatMap((message) => this.rowsOf(message));
    const copied = await this.copiedAmong(rows);
    for (const row of rows) {
      if (!copied.has(row)) this.batch.add(row.table, row.cells, row.kind, row.transaction.time);
    }
    const { transaction: open } = this;
    if (open)
      this.partial = { commit: `${open.commit}`, changes: Math.max(open.changes, open.known) };
    const position = { ...this.start, lsn: `${this.lsn}`, partial: this.partial };
    return this.batch.finish(position);
  }

  private rowsOf(message: LogMessage): Row[] {
    switch (message.kind) {
      case 'change':
        return this.rowsOfChange(message);
      case 'begin': {
        const known = this.partial?.commit === `${message.commit}` ? this.partial.changes : 0;
        this.transaction = { ...message, changes: 0, known };
        break;
      }
      case 'commit':
        this.transaction = undefined;
        this.advanceTo(message.end);
        break;
      case 'keepalive':
        if (!this.transaction) this.advanceTo(message.sent);
        break;
      case 'relation':
        this.describe(message.relation, message.columns);
        break;
      case 'truncate':
        for (const { title } of this.tables.filter(({ oid }) => message.relations.includes(oid))) {
          this.capture.context.warn(
            `${title} was truncated. The log does not list its rows, so they stay in the results.`,
          );
        }
    }
    return [];
  }

  private advanceTo(lsn: bigint): void {
    if (lsn > this.lsn) this.lsn = lsn;
    if (this.partial && BigInt(this.partial.commit) < this.lsn) this.partial = null;
  }

  private describe(oid: number, names: readonly string[]): void {
    const table = this.tables.find((candidate) => candidate.oid === oid);
    if (!table) return;
    const placeOf = ({ name }: Field): number => {
      if (names.includes(name)) return names.indexOf(name);
      throw dataError(`The changes to ${table.title} have no column ${name}.`, {
        hint: 'It may have been dropped or renamed. Declare the table without it.',
      });
    };
    const columns = this.capture.request.columns.map(placeOf);
    this.relations.set(oid, { table, columns, key: table.key.map(placeOf) });
  }

  private rowsOfChange({ relation: oid, isInsert, before, isWhole, after }: Change): Row[] {
    const { transaction } = this;
    const relation = this.relations.get(oid);
    if (!relation || !transaction || transaction.changes++ < transaction.known) return [];
    const { table } = relation;
    const upserts = this.capture.options['changelog-mode'] === 'upsert';
    if (!upserts && !isInsert && !isWhole) throw lacksIdentity(table, 'the old row');
    const cellsAt = (places: readonly number[], tuple: Tuple): Cells =>
      places.map((place) => {
        const cell = tuple[place];
        if (cell !== undefined) return cell;
        const old = before?.[place];
        if (typeof old === 'string') return old;
        throw lacksIdentity(table, 'a large value that stayed the same');
      });
    const rowOf = (tuple: Tuple, kind: RowKind): Row => ({
      table,
      transaction,
      xid: transaction.xid,
      key: cellsAt(relation.key, tuple),
      cells: cellsAt(relation.columns, tuple),
      kind,
    });
    if (!after) return before ? [rowOf(before, RowKind.DELETE)] : [];
    if (isInsert) return [rowOf(after, RowKind.INSERT)];
    const made = rowOf(after, RowKind.UPDATE_AFTER);
    if (!before) return [made];
    const ended = rowOf(before, RowKind.UPDATE_BEFORE);
    if (made.key.every((cell, i) => cell === ended.key[i])) return upserts ? [made] : [ended, made];
    return [
      { ...ended, kind: RowKind.DELETE },
      { ...made, kind: RowKind.INSERT },
    ];
  }

  private async copiedAmong(rows: readonly Row[]): Promise<Set<Row>> {
    const overlapEnd = BigInt(this.start.overlapEnd);
    const early = rows.filter(({ transaction }) => transaction.commit < overlapEnd);
    const copied = new Set<Row>();
    for (const [i, table] of this.tables.entries()) {
      const own = early.filter((row) => row.table === table);
      if (own.length === 0) continue;
      const { segments } = this.start.tables[i];
      const verdicts = await alreadyCopied(await this.connect(), table, segments, own);
      for (const row of own.filter((_, k) => verdicts[k])) copied.add(row);
    }
    return copied;
  }
}

function lacksIdentity({ title, sql }: CapturedTable, what: string): Error {
  return dataError(`A change to ${title} was logged without ${what}.`, {
    hint: `In PostgreSQL, run ALTER TABLE ${sql} REPLICA IDENTITY FULL, and start the job anew.`,
  });
}
