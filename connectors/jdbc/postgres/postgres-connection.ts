import pg from 'pg';
import type { FreshetError } from '../../../core/errors/freshet-error.ts';
import type { TimeZone } from '../../../core/values/time-zone.ts';
import { type Cells, formatOffset } from '../../databases/cells.ts';
import { CONNECT_TIMEOUT } from '../../databases/retries.ts';
import {
  BAD_LOGIN,
  serverError,
  UNREACHABLE,
  type Verdict,
  verdictOfState,
} from '../../databases/server-errors.ts';
import type { Connection } from '../dialect.ts';
import { type Server, tlsOptionsOf } from '../jdbc-url.ts';

const AS_TEXT = { getTypeParser: () => (text: string) => text };
const KEEP_ALIVE_DELAY = 30_000;

const HINTS: Readonly<Record<string, string>> = {
  '42P01': "Names are case-sensitive. A table in another schema is written 'schema.table'.",
  '42703': 'Names are case-sensitive, and PostgreSQL folds those without quotes to lower case.',
  '42P10': "The table's PRIMARY KEY needs a primary key or unique index on the same columns there.",
};

/** The SQLSTATE behind an error of a connection. */
export function stateOf(error: unknown): string | undefined {
  const cause = error instanceof Error ? error.cause : undefined;
  return cause instanceof pg.DatabaseError ? cause.code : undefined;
}

function verdictOf(error: unknown): Verdict {
  if (error instanceof pg.DatabaseError && error.code) {
    return { hint: HINTS[error.code] ?? error.hint, ...verdictOfState(error.code) };
  }
  return error instanceof Error && error.message.startsWith('SASL') ? BAD_LOGIN : UNREACHABLE;
}

export class PostgresConnection implements Connection {
  private constructor(
    readonly client: pg.Client,
    private readonly server: Server,
  ) {}

  /** With `replication`, it also takes the commands of the replication protocol. */
  static async open(
    server: Server,
    zone: TimeZone,
    { replication = false } = {},
  ): Promise<PostgresConnection> {
    const client = new pg.Client({
      host: server.host,
      port: server.port,
      database: server.database || server.user,
      user: server.user,
      password: () => server.password ?? '', // Plain text would let the driver look in ~/.pgpass.
      ssl: tlsOptionsOf(server) ?? false,
      application_name: 'freshet',
      connectionTimeoutMillis: CONNECT_TIMEOUT,
      keepAlive: true,
      keepAliveInitialDelayMillis: KEEP_ALIVE_DELAY,
      types: AS_TEXT,
      ...(replication && { replication: 'database' }),
    });
    client.on('error', () => {}); // The query under way, or the next, fails too.
    const connection = new PostgresConnection(client, server);
    try {
      await client.connect();
      await client.query(sessionSetup(server, zone));
      return connection;
    } catch (error) {
      await connection.close();
      if (server.tls !== 'prefer' || !/does not support SSL/.test(String(error))) {
        throw connection.explain(error, 'connect');
      }
      return PostgresConnection.open({ ...server, tls: 'disable' }, zone, { replication });
    }
  }

  async query(sql: string, doing: string): Promise<readonly Cells[]> {
    try {
      return (await this.client.query<(string | null)[]>({ text: sql, rowMode: 'array' })).rows;
    } catch (error) {
      throw this.explain(error, doing);
    }
  }

  async *stream(sql: string, size: number, doing: string): AsyncGenerator<readonly Cells[]> {
    // A second scan of a table would otherwise begin where the first one is.
    await this.query('BEGIN READ ONLY; SET LOCAL synchronize_seqscans = off', doing);
    yield* this.cursor(sql, size, doing);
  }

  /** As `stream`, inside the transaction that is open. */
  async *cursor(sql: string, size: number, doing: string): AsyncGenerator<readonly Cells[]> {
    await this.query(`DECLARE scan NO SCROLL CURSOR FOR ${sql}`, doing);
    for (let full = true; full; ) {
      const rows = await this.query(`FETCH ${size} FROM scan`, doing);
      if (rows.length > 0) yield rows;
      full = rows.length === size;
    }
    await this.query('CLOSE scan', doing);
  }

  async estimateRows(sql: string): Promise<number> {
    const [[plan]] = await this.query(`EXPLAIN ${sql}`, 'estimate a size');
    return Number(/rows=(\d+)/.exec(plan ?? '')?.[1]);
  }

  explain(error: unknown, doing: string): FreshetError {
    return serverError(error, doing, this.server, verdictOf(error));
  }

  /** It does not wait for the server, which may be gone. */
  async close(): Promise<void> {
    const ended = this.client.end();
    this.client.connection.stream.destroy();
    await ended;
  }
}

/** Makes cells look the same whatever the server's defaults are. */
function sessionSetup({ schema }: Server, { id, fixedOffset }: TimeZone): string {
  const zone =
    fixedOffset === undefined ? pg.escapeLiteral(id) : `INTERVAL '${formatOffset(fixedOffset)}'`;
  const settings = [
    `SET TIME ZONE ${zone}`,
    "SET client_encoding = 'UTF8'",
    'SET DateStyle = ISO',
    'SET bytea_output = hex',
    'SET extra_float_digits = 3',
    'SET idle_in_transaction_session_timeout = 0', // A scan waits whenever its job is busy.
  ];
  if (schema) settings.push(`SELECT set_config('search_path', ${pg.escapeLiteral(schema)}, false)`);
  return settings.join('; ');
}
