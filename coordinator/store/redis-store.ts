import { randomUUID } from 'node:crypto';
import { messageOf } from '../../core/errors/freshet-error.ts';
import type { ClusterRedis } from '../../proto/cluster/redis.ts';
import { type Entry, type Key, type Store, StoreAwayError, type Version } from './store.ts';

const VERSION_LENGTH = 36;

const CURRENT_VERSION = `
  local version = string.sub(redis.call('HGET', KEYS[1], ARGV[1]) or '', 1, ${VERSION_LENGTH})`;

/** A command is sent again if its answer was lost, and must then find that it has succeeded. */
const COMPARE_AND_SET = `${CURRENT_VERSION}
  if version == ARGV[3] then return 1 end
  if version ~= ARGV[2] then return 0 end
  redis.call('HSET', KEYS[1], ARGV[1], ARGV[3] .. ARGV[4])
  return 1`;

const COMPARE_AND_DELETE = `${CURRENT_VERSION}
  if version ~= ARGV[2] then return 0 end
  return redis.call('HDEL', KEYS[1], ARGV[1])`;

/**
 * A hash for each parent key, named `<prefix>:store:<parent as JSON>`. A field's name is the key's
 * last part as JSON, and its value is the version followed by JSON.
 */
export class RedisStore implements Store {
  constructor(private readonly redis: ClusterRedis) {}

  async get<T>(key: Key): Promise<Entry<T> | undefined> {
    const stored = await this.answer(this.redis.client.hget(...this.locate(key)));
    return stored === null ? undefined : decode(key, stored);
  }

  async list<T>(parent: Key): Promise<Entry<T>[]> {
    const fields = await this.answer(this.redis.client.hgetall(this.hashOf(parent)));
    return Object.entries(fields).map(([last, stored]) =>
      decode([...parent, JSON.parse(last) as string], stored),
    );
  }

  async compareAndSet(
    key: Key,
    expected: Version | null,
    value: unknown,
  ): Promise<Version | undefined> {
    const version = randomUUID();
    const args = [...this.locate(key), expected ?? '', version, JSON.stringify(value)];
    const written = await this.answer(this.redis.client.eval(COMPARE_AND_SET, 1, ...args));
    return written === 1 ? version : undefined;
  }

  async delete(key: Key, expected?: Version): Promise<boolean> {
    const { client } = this.redis;
    const removal =
      expected === undefined
        ? client.hdel(...this.locate(key))
        : client.eval(COMPARE_AND_DELETE, 1, ...this.locate(key), expected);
    return (await this.answer(removal)) === 1;
  }

  /** The connection is its opener's to close. */
  async close(): Promise<void> {}

  private hashOf(parent: Key): string {
    return `${this.redis.prefix}:store:${JSON.stringify(parent)}`;
  }

  private locate(key: Key): [hash: string, field: string] {
    return [this.hashOf(key.slice(0, -1)), JSON.stringify(key.at(-1))];
  }

  private async answer<T>(command: Promise<T>): Promise<T> {
    try {
      return await command;
    } catch (cause) {
      const refused = cause instanceof Error && cause.name === 'ReplyError';
      const what = refused ? `refused a command: ${messageOf(cause)}` : 'does not answer.';
      const hint = '`freshet cluster status` says what is wrong.';
      throw new StoreAwayError(
        { fault: 'external', message: `Redis at ${this.redis.address} ${what}`, hint },
        cause,
      );
    }
  }
}

function decode<T>(key: Key, stored: string): Entry<T> {
  return {
    key,
    version: stored.slice(0, VERSION_LENGTH),
    value: JSON.parse(stored.slice(VERSION_LENGTH)) as T,
  };
}
