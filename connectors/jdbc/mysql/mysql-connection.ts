import type { Duplex } from 'node:stream';
import mysql, { type FieldPacket, type QueryError } from 'mysql2';
import type { Cells } from '../../databases/cells.ts';
import { CONNECT_TIMEOUT } from '../../databases/retries.ts';
import {
  serverError,
  UNREACHABLE,
  type Verdict,
  verdictOfState,
} from '../../databases/server-errors.ts';
import type { Connection } from '../dialect.ts';
import { type Server, tlsOptionsOf } from '../jdbc-url.ts';

type RawRow = readonly (Buffer | null)[];

const BIT_TYPE = 16;
/** Errors whose SQLSTATE says too little: lock timeouts, killed connections, and bad values. */
const PASSING_ERRORS = [1205, 1927, 4031];
const DATA_ERRORS = [1265, 1366, 3819];
/** The server gives up on a client that has not read for so many seconds, as under back-pressure. */
const WRITE_TIMEOUT = 86_400;

function verdictOf({ errno = 0, sqlState }: QueryError): Verdict {
  if (PASSING_ERRORS.includes(errno)) return { fault: 'external' };
  if (DATA_ERRORS.includes(errno)) return { fault: 'data' };
  return sqlState ? verdictOfState(sqlState) : UNREACHABLE;
}

function cellsOf(row: RawRow, fields: readonly FieldPacket[]): Cells {
  return row.map((bytes, i) => {
    if (bytes === null) return null;
    if (fields[i].columnType !== BIT_TYPE) return bytes.toString();
    return BigInt(`0x0${bytes.toString('hex')}`).toString();
  });
}

export class MysqlConnection implements Connection {
  /** The driver tells a stream of rows nothing when its connection is lost. */
  private onLost?: (error: Error) => void;

  private constructor(
    private readonly client: mysql.Connection,
    private readonly server: Server,
  ) {
    client.on('error', (error: Error) => this.onLost?.(error));
  }

  static async open(server: Server): Promise<MysqlConnection> {
    const { host, port, database, user, password, tls } = server;
    const secure = tlsOptionsOf(server);
    const client = mysql.createConnection({
      host,
      port,
      database,
      user,
      password,
      ssl: secure && {
        ca: secure.ca as Buffer | undefined,
        rejectUnauthorized: secure.rejectUnauthorized,
        verifyIdentity: tls === 'verify-full',
      },
      charset: 'utf8mb4',
      connectTimeout: CONNECT_TIMEOUT,
      flags: ['-LOCAL_FILES'],
      rowsAsArray: true,
      typeCast: false,
    });
    const connection = new MysqlConnection(client, server);
    try {
      await connection.query(`SET net_write_timeout = ${WRITE_TIMEOUT}`, 'connect');
      return connection;
    } catch (error) {
      await connection.close();
      const { code } = (error as Error).cause as QueryError;
      if (tls !== 'prefer' || code !== 'HANDSHAKE_NO_SSL_SUPPORT') throw error;
      return MysqlConnection.open({ ...server, tls: 'disable' });
    }
  }

  query(sql: string, doing: string): Promise<readonly Cells[]> {
    return new Promise((resolve, reject) => {
      this.client.query(sql, (error, rows, fields) => {
        if (error) reject(serverError(error, doing, this.server, verdictOf(error)));
        else
          resolve(fields ? (rows as unknown as RawRow[]).map((row) => cellsOf(row, fields)) : []);
      });
    });
  }

  async *stream(sql: string, size: number, doing: string): AsyncGenerator<readonly Cells[]> {
    const result = this.client.query(sql).stream({ highWaterMark: size });
    this.onLost = (error) => result.destroy(error);
    let fields: readonly FieldPacket[] = [];
    result.on('fields', (found: FieldPacket[]) => {
      fields = found;
    });
    try {
      let rows: Cells[] = [];
      for await (const row of result) {
        if (rows.push(cellsOf(row as RawRow, fields)) < size) continue;
        yield rows;
        rows = [];
      }
      if (rows.length > 0) yield rows;
    } catch (error) {
      throw serverError(error, doing, this.server, verdictOf(error as QueryError));
    }
  }

  async estimateRows(sql: string): Promise<number> {
    const [[plan]] = await this.query(`EXPLAIN FORMAT=JSON ${sql}`, 'estimate a size');
    return Number(/"rows(?:_examined_per_scan)?": (\d+)/.exec(plan ?? '')?.[1]);
  }

  /** The driver's own ways to close wait for the server, or leave queries unanswered. */
  async close(): Promise<void> {
    const { stream } = this.client as unknown as { stream: Duplex };
    this.client.end(() => {});
    stream.destroy(new Error('The connection was closed'));
  }
}
