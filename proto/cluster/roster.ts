/**
 * The addresses of the workers, in Redis. It only says where to call: whether a worker is alive is
 * for heartbeats to tell, so running jobs do not notice when Redis is away.
 */
import { type ClusterRedis, subscribe } from './redis.ts';

const RENEW_MS = 10_000;
const EXPIRY_SECONDS = 30;

/** Times are Redis's own, so the clocks of the machines need not agree. */
const ENLIST = `
  local now = tonumber(redis.call('TIME')[1])
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - ${EXPIRY_SECONDS})
  if redis.call('ZADD', KEYS[1], now, ARGV[1]) == 1 or ARGV[2] == 'new' then
    redis.call('PUBLISH', KEYS[1], ARGV[1])
  end`;
const READ = `
  return redis.call('ZRANGEBYSCORE', KEYS[1], redis.call('TIME')[1] - ${EXPIRY_SECONDS}, '+inf')`;

function keyOf({ prefix }: ClusterRedis): string {
  return `${prefix}:workers`;
}

/** Keeps a worker on the roster. Gives the way to take it off. */
export async function enlist(redis: ClusterRedis, address: string): Promise<() => Promise<void>> {
  const { client } = redis;
  await client.eval(ENLIST, 1, keyOf(redis), address, 'new');
  const renew = (): void => {
    if (client.status === 'ready')
      client.eval(ENLIST, 1, keyOf(redis), address, '').catch(() => undefined);
  };
  const timer = setInterval(renew, RENEW_MS);
  client.on('ready', renew);
  return async () => {
    clearInterval(timer);
    client.off('ready', renew);
    if (client.status === 'ready') await client.zrem(keyOf(redis), address).catch(() => undefined);
  };
}

export async function readRoster(redis: ClusterRedis): Promise<string[]> {
  return (await redis.client.eval(READ, 1, keyOf(redis))) as string[];
}

/** Gives the way to stop watching. */
export function watchRoster(redis: ClusterRedis, joined: () => void): () => void {
  return subscribe(redis, keyOf(redis), joined);
}
