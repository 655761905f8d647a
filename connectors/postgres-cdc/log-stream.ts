import { externalError } from '../../core/errors/freshet-error.ts';
import type { PostgresConnection } from '../jdbc/postgres/postgres-connection.ts';
import { postgres, quoteText } from '../jdbc/postgres/postgres-dialect.ts';
import { formatLsn, type LogMessage, parseLogMessage, statusMessage } from './pgoutput.ts';

/** With this much waiting, the socket is no longer read, which holds the server back. */
const MAX_QUEUED_BYTES = 4 * 1024 * 1024;

/** The part of the driver's connection that replication needs, and its types leave out. */
type CopyChannel = Readonly<{ sendCopyFromChunk(chunk: Buffer): void }>;

export type LogStart = Readonly<{ slot: string; publication: string; lsn: bigint }>;

/** The messages of a replication slot, from when it is made until its connection is closed. */
export class LogStream {
  private queue: LogMessage[] = [];
  private queuedBytes = 0;
  private received: bigint;
  private failure?: unknown;
  private wake?: () => void;

  constructor(
    private readonly connection: PostgresConnection,
    { slot, publication, lsn }: LogStart,
    heartbeat: number,
  ) {
    this.received = lsn;
    const wire = connection.client.connection;
    wire.on('copyData', ({ chunk }: { chunk: Buffer }) => this.receive(chunk));
    const timer = setInterval(() => this.acknowledge(0n), heartbeat);
    // The replication protocol knows no E'' strings, so the name's quotes are doubled here.
    const names = postgres.quoteName(publication).replaceAll("'", "''");
    const command = `START_REPLICATION SLOT ${postgres.quoteName(slot)} LOGICAL ${formatLsn(lsn)} (proto_version '1', publication_names '${names}')`;
    void connection
      .query(command, `read the slot ${quoteText(slot)}`)
      .then(
        () => externalError(`PostgreSQL has stopped sending the changes of slot '${slot}'.`),
        (error: unknown) => error,
      )
      .then((failure) => {
        clearInterval(timer);
        this.failure = failure;
        this.wake?.();
      });
  }

  /** All that has arrived, once there is something. */
  async next(): Promise<readonly LogMessage[]> {
    while (this.queue.length === 0) {
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    const messages = this.queue;
    this.queue = [];
    this.queuedBytes = 0;
    this.connection.client.connection.stream.resume();
    return messages;
  }

  /** Lets the server forget the log before `safe`. */
  acknowledge(safe: bigint): void {
    if (this.failure) return;
    const wire = this.connection.client.connection as unknown as CopyChannel;
    wire.sendCopyFromChunk(statusMessage(this.received, safe));
  }

  private receive(chunk: Buffer): void {
    const message = parseLogMessage(chunk);
    if (!message) return;
    if (message.kind === 'keepalive') {
      if (message.sent > this.received) this.received = message.sent;
      if (message.wantsReply) this.acknowledge(0n);
    }
    this.queue.push(message);
    this.queuedBytes += chunk.length;
    if (this.queuedBytes > MAX_QUEUED_BYTES) this.connection.client.connection.stream.pause();
    this.wake?.();
  }
}
