import { afterAll, beforeAll, expect, test } from 'vitest';
import { openFreshet } from '../../bench/engines.ts';

const SHORT = { 'worker.memory.state-budget': '12mb' };
const NO_DISK = { ...SHORT, 'io.tmp.dirs': '/no/such/folder' };

const QUERIES = {
  'a sort, whose ties keep their order': `
    SELECT MOD(id, 3) AS third, id FROM wide ORDER BY third DESC, pad OFFSET 5000 ROWS`,
  'an aggregate': `
    SELECT n, COUNT(*), SUM(total), SUM(CHAR_LENGTH(most)) FROM (
      SELECT k, COUNT(DISTINCT MOD(id, 11)) AS n, SUM(id) AS total, MAX(pad) AS most
      FROM wide GROUP BY k)
    GROUP BY n ORDER BY n`,
  'a full join with NULL keys and a condition': `
    SELECT COUNT(*), COUNT(a.id), COUNT(b.id), SUM(MOD(a.id * b.id, 997)), MAX(a.pad || b.pad)
    FROM wide a FULL JOIN wide b ON a.k = b.id AND a.pad <= b.pad`,
  'an anti join': `
    SELECT COUNT(*), SUM(id) FROM wide a
    WHERE NOT EXISTS (SELECT 1 FROM wide b WHERE b.k = a.id AND b.pad > a.pad)`,
};

let freshet;

beforeAll(async () => {
  freshet = await openFreshet({ 'execution.runtime-mode': 'batch' });
  await freshet.run(`CREATE TABLE ids (id BIGINT) WITH ('connector' = 'datagen',
    'rows-per-second' = '100000000',
    'fields.id.kind' = 'sequence', 'fields.id.start' = '1', 'fields.id.end' = '150000')`);
  await freshet.run(`CREATE VIEW wide AS SELECT id, NULLIF(MOD(id * 7919, 100003), 17) AS k,
    LPAD(CAST(MOD(id * 31, 1000) AS STRING), 60, '0') AS pad FROM ids`);
});

afterAll(() => freshet.close());

test.each(Object.entries(QUERIES))('%s gives the same rows by way of the disk', async (_, sql) => {
  const inMemory = await freshet.run(sql);
  expect(inMemory.length).toBeGreaterThan(0);
  expect((await freshet.run(sql, SHORT)).join('\n')).toBe(inMemory.join('\n'));
  await expect(freshet.run(sql, NO_DISK)).rejects.toThrow(/cannot be kept in \/no\/such\/folder/);
});

test('slices spill apart', async () => {
  const sql = QUERIES['a full join with NULL keys and a condition'];
  const parallel = { ...SHORT, 'parallelism.default': '2' };
  expect(await freshet.run(sql, parallel)).toEqual(await freshet.run(sql));
});

test('a stream that outgrows the budget fails by name, and the next job runs', async () => {
  await freshet.run(`CREATE TABLE endless (k BIGINT) WITH ('connector' = 'datagen',
    'rows-per-second' = '100000000')`);
  const growing = 'SELECT k FROM endless GROUP BY k HAVING COUNT(*) > 9';
  const failure = freshet.run(growing, { ...SHORT, 'execution.runtime-mode': 'streaming' });
  await expect(failure).rejects.toThrow(/past the budget of 12 MB. GroupAggregate\(by k/);
  expect(await freshet.run('SELECT 1')).toEqual([['1']]);
});
