/** Tables and checkpoints in S3, against a store on the loopback with keys that mean nothing. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buildApp } from 'fauxqs';
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { storageAt } from '../../connectors/checkpoints/checkpoint-storage.ts';
import { configureS3 } from '../../connectors/s3/s3-access.ts';
import { s3FileSystem } from '../../connectors/s3/s3-file-system.ts';
import { INT, STRING } from '../../core/types/data-type.ts';
import { runFreshet, scratchFolder, startFreshet } from '../run-freshet.ts';
import { contextOf, readTable, tableOf, writerOf, writeTable } from './run-connectors.ts';

const store = buildApp({ logger: false });
const endpoint = await store.listen({ host: '127.0.0.1', port: 0 });
await fetch(`${endpoint}/lake`, { method: 'PUT' });
afterAll(() => store.close());

const ACCESS = { 's3.endpoint': endpoint, 's3.access-key': 'dummy', 's3.secret-key': 'dummy' };
beforeEach(() => configureS3(ACCESS));

const COLUMNS = { n: INT, k: STRING };
const tableAt = (path, format = 'csv', keys: string[] = []) =>
  tableOf(COLUMNS, { path, format }, keys);

test.each(['csv', 'avro', 'parquet'])(
  'a partitioned %s table is written and read',
  async (format) => {
    const table = tableAt(`s3://lake/${format}/`, format, ['k']);
    const rows = [
      [1, '../a b+é'],
      [2, 'plain'],
    ];
    await writeTable(table, rows);
    expect(await readTable(table)).toEqual(rows);
  },
);

test('rows are seen once they are committed, and a second commit adds none', async () => {
  const table = tableAt('s3://lake/once');
  const first = await writerOf(table);
  await first.add([[1, 'kept']]);
  const prepared = await first.prepare({ id: 1, last: false });
  await first.add([[2, 'lost in a crash']]);
  await first.prepare({ id: 2, last: false });
  expect(await readTable(table)).toEqual([]);

  await (await writerOf(table, contextOf({ epoch: 2 }))).recover!(prepared);
  await first.commit!(prepared);
  expect(await readTable(table)).toEqual([[1, 'kept']]);
  expect(await s3FileSystem.list('s3://lake/once')).toHaveLength(1);
});

test('a large file goes in parts, and comes back in ranges', async () => {
  const storage = await storageAt('s3://lake');
  const bytes = randomBytes(9 * 2 ** 20);
  await storage.write('s3://lake/big/deep/state', [bytes.subarray(0, -9), bytes.subarray(-9)]);
  const read = await storage.read('s3://lake/big/deep/state', { offset: 5, length: bytes.length });
  expect(bytes.subarray(5).equals(read!)).toBe(true);
  await storage.remove('s3://lake/big');
  expect(await storage.read('s3://lake/big/deep/state')).toBeUndefined();
});

test('a job keeps its checkpoints in S3, and another goes on from them', async () => {
  const script = (settings, last) => `${settings}
    SET 'execution.checkpointing.dir' = 's3://lake/checkpoints';
    SET 'execution.checkpointing.interval' = '20 ms';
    CREATE TEMPORARY TABLE counted (n INT) WITH ('connector' = 'datagen', 'rows-per-second' = '100',
      'fields.n.kind' = 'sequence', 'fields.n.start' = '1', 'fields.n.end' = '${last}');
    CREATE TEMPORARY TABLE copied (n INT) WITH ('connector' = 'filesystem', 'path' = 's3://lake/copied', 'format' = 'csv');
    INSERT INTO copied SELECT n FROM counted;`;
  const flags = Object.entries(ACCESS).map(([key, value]) => `-D${key}=${value}`);
  const command = (text) => [
    'sql',
    ...flags,
    '-f',
    `${scratchFolder({ 'job.sql': text })}/job.sql`,
  ];
  const copied = () => readTable(tableOf({ n: INT }, { path: 's3://lake/copied', format: 'csv' }));

  const first = startFreshet(
    command(
      script("SET 'execution.checkpointing.savepoint-dir' = 's3://lake/savepoints';", 1_000_000),
    ),
  );
  await vi.waitFor(async () => expect(await copied()).not.toEqual([]), {
    timeout: 60_000,
    interval: 100,
  });
  expect(await s3FileSystem.list('s3://lake/checkpoints')).toHaveLength(1);
  first.child.kill('SIGINT');
  const { output } = await first.ended;
  const resume = /^SET .*'s3:\/\/lake\/savepoints\/.*$/m.exec(output)?.[0];
  expect(resume, output).toBeDefined();

  const last = (await copied()).length + 5;
  const second = await runFreshet(command(script(resume, last)));
  expect(second.status, second.output).toBe(0);
  expect((await copied()).flat().sort((a, b) => Number(a) - Number(b))).toEqual(
    Array.from({ length: last }, (_, i) => i + 1),
  );
}, 120_000);

test('what is missing, refused or out of reach is named', async () => {
  await expect(readTable(tableAt('s3://lake/absent'))).rejects.toThrow(
    'no file or folder at s3://lake/absent',
  );
  await expect(readTable(tableAt('s3://pond/t'))).rejects.toThrow('there is no such bucket');

  const locked = createServer((_, response) => response.writeHead(403).end());
  await once(locked.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void locked.close());
  const address = `http://127.0.0.1:${(locked.address() as { port: number }).port}`;
  configureS3({ ...ACCESS, 's3.endpoint': address });
  await expect(readTable(tableAt('s3://lake/t'))).rejects.toThrow(
    'Cannot read s3://lake/t: access is denied.',
  );
  locked.close().closeAllConnections();
  await expect(readTable(tableAt('s3://lake/t'))).rejects.toThrow(
    `Cannot read s3://lake/t at ${address}`,
  );
});
