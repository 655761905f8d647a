/** Connections to the cluster's Redis. They come back by themselves after it has been away. */
import { Redis, type RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import { externalError, messageOf, userError } from '../../core/errors/freshet-error.ts';
import { REDIS_PASSWORD, REDIS_PREFIX, REDIS_URL } from '../../core/settings/cluster.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { trustedCa } from '../security.ts';

const RECONNECT_MS = 250;
/** How long a command waits for a Redis that is away. */
const PATIENCE_MS = 10_000;

export interface ClusterRedis {
  readonly client: Redis;
  /** Starts every key and channel. */
  readonly prefix: string;
  /** Without the password. */
  readonly address: string;
}

export async function connectRedis(settings: Settings, log?: Logger): Promise<ClusterRedis> {
  const options = optionsOf(settings);
  const address = `${options.host}:${options.port}`;
  const client = new Redis(options);
  let fault: unknown;
  client.on('error', (error) => (fault ??= error));
  try {
    await client.connect();
  } catch (cause) {
    client.disconnect();
    throw externalError(`Redis at ${address} cannot be used: ${messageOf(fault ?? cause)}`, {
      hint: `Check '${REDIS_URL.key}' and '${REDIS_PASSWORD.key}'.`,
      cause,
    });
  }
  let away = false;
  client.on('reconnecting', () => {
    if (!away) log?.warn({ redis: address }, 'Redis is away');
    away = true;
  });
  client.on('ready', () => {
    if (away) log?.info({ redis: address }, 'Redis is back');
    away = false;
  });
  return { client, address, prefix: REDIS_PREFIX.read(settings) };
}

/**
 * Listens to a channel, on a connection of its own. `heard` gets undefined when messages may have
 * been missed. Gives the way to stop.
 */
export function subscribe(
  { client }: ClusterRedis,
  channel: string,
  heard: (message?: string) => void,
): () => void {
  const subscriber = client.duplicate({ lazyConnect: false, autoResubscribe: false });
  // The first connection reports an outage, and the next `ready` mends a failed subscription.
  subscriber.on('error', () => undefined);
  subscriber.on('ready', () => {
    subscriber.subscribe(channel).then(
      () => heard(),
      () => undefined,
    );
  });
  subscriber.on('message', (_: string, message: string) => heard(message));
  return () => subscriber.disconnect();
}

function optionsOf(settings: Settings): RedisOptions {
  const text = REDIS_URL.read(settings);
  if (!text) {
    throw userError('There is no cluster to join: no Redis is named.', {
      hint: `Give -D${REDIS_URL.key}=redis://HOST:6379, or run \`freshet cluster start\`.`,
    });
  }
  const url = new URL(text);
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)) || 0,
    username: decodeURIComponent(url.username) || undefined,
    password: REDIS_PASSWORD.read(settings) ?? (decodeURIComponent(url.password) || undefined),
    tls: url.protocol === 'rediss:' ? { ca: trustedCa(settings) } : undefined,
    lazyConnect: true,
    retryStrategy: () => RECONNECT_MS,
    maxRetriesPerRequest: PATIENCE_MS / RECONNECT_MS,
    commandTimeout: PATIENCE_MS,
    disconnectTimeout: 0,
  };
}
