import { isIP } from 'node:net';
import { type ChainableCommander, Redis } from 'ioredis';
import { CONNECT_TIMEOUT } from '../databases/retries.ts';
import { BAD_LOGIN, serverError, UNREACHABLE, type Verdict } from '../databases/server-errors.ts';
import type { RedisOptions } from './redis-options.ts';

/** How long the server may stay silent while commands wait. */
const SILENCE_TIMEOUT = 30_000;

function verdictOf(error: unknown): Verdict {
  if (!(error instanceof Error) || error.name !== 'ReplyError') return UNREACHABLE;
  const [code] = error.message.split(' ');
  if (code === 'WRONGPASS' || code === 'NOAUTH') return BAD_LOGIN;
  if (code === 'WRONGTYPE') {
    return { fault: 'data', hint: "Every key under 'key-prefix' must hold a hash." };
  }
  if (code === 'MOVED' || code === 'CROSSSLOT') {
    return { fault: 'user', hint: 'Redis Cluster is not supported.' };
  }
  return { fault: /^(?:LOADING|BUSY|OOM|READONLY|MISCONF)$/.test(code) ? 'external' : 'user' };
}

/** It connects again at the next use after a loss, and never repeats a command by itself. */
export class RedisConnection {
  private client?: Promise<Redis>;
  private closed = false;

  private constructor(private readonly options: RedisOptions) {}

  static async open(options: RedisOptions): Promise<RedisConnection> {
    const connection = new RedisConnection(options);
    await connection.run('connect', (client) => client.pipeline().ping());
    return connection;
  }

  /** Sends the commands together, and gives their replies. */
  async run(doing: string, commands: (client: Redis) => ChainableCommander): Promise<unknown[]> {
    try {
      this.client ??= this.connect();
      const replies = (await commands(await this.client).exec()) ?? [];
      return replies.map(([error, reply]) => {
        if (error) throw error;
        return reply;
      });
    } catch (error) {
      // A transaction that is refused whole says why only beside its own error.
      const cause = (error as { previousErrors?: unknown[] }).previousErrors?.[0] ?? error;
      const { host, port } = this.options;
      throw serverError(cause, doing, { kind: 'Redis', host, port }, verdictOf(cause));
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    (await this.client?.catch(() => undefined))?.disconnect();
  }

  private async connect(): Promise<Redis> {
    const { host, port, username, password, database, ssl } = this.options;
    const client = new Redis({
      host,
      port,
      username,
      password,
      tls: ssl ? { servername: isIP(host) ? undefined : host } : undefined,
      lazyConnect: true,
      retryStrategy: () => null,
      socketTimeout: SILENCE_TIMEOUT,
    });
    client.once('end', () => {
      if (!this.closed) this.client = undefined;
    });
    let timer: NodeJS.Timeout | undefined;
    // The event tells the cause, where `connect` only says that the connection is closed.
    const failed = new Promise<never>((_, reject) => {
      client.on('error', reject);
      timer = setTimeout(reject, CONNECT_TIMEOUT, new Error('It does not answer'));
    });
    try {
      await Promise.race([failed, client.connect()]);
      if (database > 0) await Promise.race([failed, client.select(database)]);
      return client;
    } catch (error) {
      client.disconnect();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}
