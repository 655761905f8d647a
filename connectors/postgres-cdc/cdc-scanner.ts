/**
 * One split: the slot is made, the tables are copied as of that very point, and the log is read
 * from it. The slot moves on only to a checkpoint that is complete, so a crash loses nothing.
 */
import { randomBytes } from 'node:crypto';
import type { Fetched, Scanner, Split } from '../connector.ts';
import { PostgresConnection } from '../jdbc/postgres/postgres-connection.ts';
import { quoteText } from '../jdbc/postgres/postgres-dialect.ts';
import type { Capture, Progress } from './capture.ts';
import { type CapturedTable, ensurePublication, findTables } from './captured-tables.ts';
import { ChangeBatch } from './change-batch.ts';
import { copyTables } from './copy-tables.ts';
import { LogReader } from './log-reader.ts';
import { LogStream } from './log-stream.ts';
import { parseLsn } from './pgoutput.ts';
import { Slot } from './slot.ts';

/** Null until the slot has been made. */
type Position = Progress | null;

/** `exported` names a snapshot of the point where the log starts. */
type Beginning = Readonly<{ progress: Progress; exported?: string }>;

const TEMPORARY_PREFIX = 'freshet_temporary_';
const MAX_NAME_LENGTH = 63;
const MIN_HEARTBEAT = 100;

export class CdcScanner implements Scanner<Position> {
  readonly discoveryInterval = null;
  readonly concurrent = true;
  private readonly connections = new Map<string, Promise<PostgresConnection>>();
  private log?: LogStream;

  constructor(private readonly capture: Capture) {}

  async discover(): Promise<Split<Position>[]> {
    const { options } = this.capture;
    return [{ id: `${options['schema-name']}.${options['table-name']}`, position: null }];
  }

  async *read({ position }: Split<Position>): AsyncGenerator<Fetched<Position>> {
    const { capture } = this;
    const oids = position?.tables.map(({ oid }) => oid);
    const tables = await findTables(await this.connection('queries'), capture, oids);
    if (capture.options['scan.startup.mode'] === 'snapshot') {
      yield* this.copy(tables, { progress: position ?? startOf(tables, '', 0n, false) });
      return;
    }
    const publication = await ensurePublication(await this.connection('queries'), tables, capture);
    const slot = await this.slot(position);
    if (position) await slot.resume(BigInt(position.lsn));
    const beginning = position ? { progress: position } : await this.begin(slot, tables);
    yield new ChangeBatch(capture).finish(beginning.progress);
    const progress = yield* this.copy(tables, beginning);
    await this.disconnect('queries');
    yield* this.follow(tables, slot, publication, progress);
  }

  async committed([split]: readonly Split<Position>[]): Promise<void> {
    if (split?.position) this.log?.acknowledge(BigInt(split.position.lsn));
  }

  async close(): Promise<void> {
    await Promise.all([this.disconnect('queries'), this.disconnect('replication')]);
  }

  private get slotName(): string {
    const { options, table } = this.capture;
    const derived = `freshet_${table.name.name.toLowerCase().replace(/\W/g, '_')}`;
    return options['slot.name'] ?? derived.slice(0, MAX_NAME_LENGTH);
  }

  /** A job that takes no checkpoints never comes back, so it must leave no slot to hold the log. */
  private async slot(position: Position): Promise<Slot> {
    const { context } = this.capture;
    const temporary = !position && !context.checkpointing;
    const fresh = temporary ? TEMPORARY_PREFIX + randomBytes(8).toString('hex') : this.slotName;
    const connection = await this.connection('replication');
    return new Slot(connection, position?.slot ?? fresh, temporary, context);
  }

  private async begin(slot: Slot, tables: readonly CapturedTable[]): Promise<Beginning> {
    const mode = this.capture.options['scan.startup.mode'];
    if (mode === 'committed-offset') {
      return { progress: startOf(tables, slot.name, await slot.adopt(this.slotName), true) };
    }
    const { lsn, snapshot } = await slot.create();
    return { progress: startOf(tables, slot.name, lsn, mode !== 'initial'), exported: snapshot };
  }

  private async *copy(
    tables: readonly CapturedTable[],
    { progress, exported }: Beginning,
  ): AsyncGenerator<Fetched<Progress>, Progress> {
    if (progress.tables.every(({ copied }) => copied)) return progress;
    const connection = await this.connection('queries');
    const doing = 'take a snapshot';
    await connection.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY', doing);
    if (exported) {
      await connection.query(`SET TRANSACTION SNAPSHOT ${quoteText(exported)}`, doing);
      return yield* copyTables(connection, tables, null, progress, this.capture);
    }
    const [[snapshot, lsn]] = await connection.query(
      `SELECT pg_current_snapshot(),
         CASE WHEN pg_is_in_recovery() THEN pg_last_wal_receive_lsn() ELSE pg_current_wal_insert_lsn() END`,
      doing,
    );
    const overlapping = { ...progress, overlapEnd: `${parseLsn(lsn)}` };
    return yield* copyTables(connection, tables, snapshot, overlapping, this.capture);
  }

  private async *follow(
    tables: readonly CapturedTable[],
    slot: Slot,
    publication: string,
    progress: Progress,
  ): AsyncGenerator<Fetched<Progress>> {
    const { options, context } = this.capture;
    const reader = new LogReader(() => this.connection('queries'), tables, progress, this.capture);
    const start = { slot: slot.name, publication, lsn: BigInt(progress.lsn) };
    const heartbeat = Math.max(options['heartbeat.interval.ms'], MIN_HEARTBEAT);
    const log = new LogStream(await this.connection('replication'), start, heartbeat);
    this.log = log;
    for (;;) {
      const messages = await log.next();
      for (let from = 0; from < messages.length; from += context.batchSize) {
        const fetched = await reader.read(messages.slice(from, from + context.batchSize));
        if (slot.temporary) log.acknowledge(BigInt(fetched.position.lsn));
        yield fetched;
      }
    }
  }

  private connection(purpose: 'queries' | 'replication'): Promise<PostgresConnection> {
    const { options, zone, context } = this.capture;
    context.signal.throwIfAborted();
    const server = {
      kind: 'PostgreSQL',
      host: options.hostname,
      port: options.port,
      database: options['database-name'],
      user: options.username,
      password: options.password,
      tls: options['debezium.database.sslmode'],
      authorities: options['debezium.database.sslrootcert'],
    } as const;
    const connection =
      this.connections.get(purpose) ??
      PostgresConnection.open(server, zone, { replication: purpose === 'replication' });
    this.connections.set(purpose, connection);
    return connection;
  }

  private async disconnect(purpose: 'queries' | 'replication'): Promise<void> {
    const connection = this.connections.get(purpose);
    this.connections.delete(purpose);
    await (await connection?.catch(() => undefined))?.close();
  }
}

function startOf(
  tables: readonly CapturedTable[],
  slot: string,
  lsn: bigint,
  copied: boolean,
): Progress {
  return {
    slot,
    tables: tables.map(({ oid }) => ({ oid, segments: [], copied })),
    overlapEnd: '0',
    lsn: `${lsn}`,
    partial: null,
  };
}
