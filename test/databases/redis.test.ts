import { readFileSync } from 'node:fs';
import { Redis } from 'ioredis';
import { afterAll, describe, expect, test } from 'vitest';
import { eventually, numbers, startEngine } from '../jobs/running-jobs.ts';
import { expectAnswers, expectExample } from '../servers/expect-answers.ts';
import { freePort, obtainProgram, startServer } from '../servers/obtain.ts';

const program = await obtainProgram('redis-server');
const port = await freePort();
const args = ['--bind', '127.0.0.1', '--port', `${port}`, '--requirepass', 'sesame', '--save', ''];
const server = program && (await startServer(program, args, /Ready to accept/));
const redis = server && new Redis({ host: '127.0.0.1', port, password: 'sesame', db: 2 });
afterAll(() => {
  redis?.disconnect();
  return server?.stop();
});

const table = (name, columns, more = '') =>
  `CREATE TABLE ${name} (${columns}) WITH ('connector' = 'redis', 'host' = '127.0.0.1',
    'port' = '${port}', 'password' = 'sesame', 'database' = '2', 'key-prefix' = '${name}:' ${more})`;

describe.skipIf(!server)('redis', () => {
  test('tables', async () => {
    await redis.hset('person:7', { name: 'Written by another', other: 'kept' });
    await redis.hset('person:8', { born: 'yesterday' });
    await redis.set('person:9', 'no hash');
    await expectAnswers(readFileSync('test/databases/redis.sql', 'utf8'), { PORT: port });
    expect(await redis.hgetall('person:7')).toEqual({ id: '7', vip: 'false', other: 'kept' });
    expect((await redis.keys('pair:*')).sort()).toEqual(['pair:a:b\\:c', 'pair:a\\:b:c']);
    expect(await redis.ttl('pair:a:b\\:c')).toBeGreaterThan(3000);
  });

  test('the example in the docs', () => expectExample('redis', 6379, port));

  test('a lookup waits for a key that comes late, and both ends connect again', async () => {
    const { submit, until } = await startEngine({ 'restart-strategy.type': 'none' });
    await redis.config('RESETSTAT');
    const id = await submit(
      numbers(1, 1000),
      table('late', 'id INT PRIMARY KEY NOT ENFORCED, v STRING'),
      table('found', 'id INT PRIMARY KEY NOT ENFORCED, v STRING'),
      `INSERT INTO found SELECT /*+ LOOKUP('table' = 'late', 'retry-predicate' = 'lookup_miss',
         'retry-strategy' = 'fixed_delay', 'fixed-delay' = '10ms', 'max-attempts' = '5000') */ n, v
       FROM (SELECT n, PROCTIME() AS pt FROM numbers) o JOIN late FOR SYSTEM_TIME AS OF o.pt ON id = n`,
    );
    await eventually(async () => (await redis.info('commandstats')).includes('hgetall'));
    await redis.client('KILL', 'TYPE', 'normal');
    await redis.hset('late:1', { v: 'at last' });
    await until(id, ({ state }) => state === 'FINISHED');
    expect(await redis.hget('found:1', 'v')).toBe('at last');
  });
});
