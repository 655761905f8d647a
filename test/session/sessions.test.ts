/** What one case of a SQL file cannot show: several sessions, restarts, and a reader that stops. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startLocalEngine } from '../../api/local-engine.ts';
import type { SqlSession } from '../../coordinator/session/service/sql-session.ts';
import { scratchFolder } from '../run-freshet.ts';

async function engineIn(home: string) {
  const engine = await startLocalEngine({ home });
  onTestFinished(() => engine.close());
  return engine;
}

async function rows(session: SqlSession, sql: string) {
  const all = [];
  for await (const changes of session.execute(sql).changes())
    all.push(...changes.map(({ values }) => values));
  return all;
}

const FUNCTION = `import { scalarFunction } from 'freshet';
export default scalarFunction({ args: ['INT'], returns: 'INT', eval: (n) => n });`;
const SCRIPT = [
  "CREATE CATALOG lab WITH ('type' = 'generic_in_memory')",
  'CREATE DATABASE shop',
  `CREATE TABLE shop.t (id INT PRIMARY KEY NOT ENFORCED, twice AS id * 2)
    WITH ('connector' = 'filesystem', 'path' = 'ids.csv', 'format' = 'csv')`,
  'CREATE VIEW v AS SELECT twice FROM shop.t',
  "CREATE FUNCTION f AS './f.ts'",
];

test('permanent objects survive a restart, and the script that made them runs again', async () => {
  const [home, folder] = [scratchFolder(), scratchFolder({ 'ids.csv': '21\n', 'f.ts': FUNCTION })];
  const settings = { 'sql-client.working-directory': folder };
  const first = await engineIn(home);
  const maker = first.sql.openSession(settings);
  for (const sql of [...SCRIPT, 'CREATE VIEW lab.`default`.gone AS SELECT 1'])
    await rows(maker, sql);
  await first.close();

  const { sql: service } = await engineIn(home);
  const reader = service.openSession();
  expect(await rows(reader, 'SELECT * FROM v')).toEqual([[42]]);
  expect(await rows(reader, 'SHOW TABLES FROM lab.`default`')).toEqual([]);

  const repeater = service.openSession(settings);
  for (const sql of SCRIPT) {
    const operation = repeater.execute(sql);
    await operation.ready;
    expect(operation.notices).toEqual([
      expect.stringContaining('already stored with this definition'),
    ]);
    await expect(rows(repeater, sql)).rejects.toThrow('already exists');
  }
  await expect(rows(reader, 'CREATE VIEW v AS SELECT 1')).rejects.toMatchObject({
    report: { hint: expect.stringMatching(/DROP VIEW.*IF NOT EXISTS.*TEMPORARY.*catalog\.type/) },
  });
  await expect(rows(reader, 'DROP CATALOG default_catalog')).rejects.toThrow(
    'shared by all sessions',
  );
});

test('temporary objects and a catalog in memory belong to one session', async () => {
  const { sql } = await engineIn(scratchFolder());
  const [own, other] = [sql.openSession(), sql.openSession()];
  await rows(own, 'CREATE VIEW v AS SELECT 1');
  await rows(own, 'CREATE TEMPORARY VIEW v AS SELECT 2');
  await rows(own, "SET 'catalog.type' = 'memory'");
  await rows(own, 'CREATE VIEW w AS SELECT 3');
  expect(await rows(own, 'SELECT * FROM v, w')).toEqual([[2, 3]]);
  expect(await rows(other, 'SELECT * FROM v')).toEqual([[1]]);
  expect(await rows(other, 'SHOW TABLES')).toEqual([['v']]);
});

test('of two clients that define one name differently at once, exactly one succeeds', async () => {
  const home = scratchFolder();
  const sessions = [
    (await engineIn(home)).sql.openSession(),
    (await engineIn(home)).sql.openSession(),
  ];
  const outcomes = await Promise.allSettled(
    sessions.map((session, n) => rows(session, `CREATE VIEW v AS SELECT ${n}`)),
  );
  const winners = outcomes.flatMap(({ status }, n) => (status === 'fulfilled' ? [n] : []));
  expect(await rows(sessions[0], 'SELECT * FROM v')).toEqual([winners]);
});

test('an entry of a later format is refused, not misread', async () => {
  const home = scratchFolder();
  const session = (await engineIn(home)).sql.openSession();
  await rows(session, 'CREATE VIEW v AS SELECT 1');
  const file = join(home, 'store/relations/default_catalog/default_database/v.json');
  writeFileSync(file, readFileSync(file, 'utf8').replace('"format": 1', '"format": 2'));
  await expect(rows(session, 'SELECT * FROM v')).rejects.toThrow('catalog format 2');
});

test('a reader that stops fetching holds its job back', async () => {
  const { sql, jobs } = await engineIn(scratchFolder());
  const session = sql.openSession();
  await rows(
    session,
    "CREATE TEMPORARY TABLE t (n INT) WITH ('connector' = 'datagen', 'rows-per-second' = '1000000000')",
  );
  const operation = session.execute('SELECT * FROM t');
  const { jobId } = await operation.ready;
  await operation.fetch(0, 30_000);
  const source = async () => (await jobs.metrics(jobId!)).operators[0];
  await vi.waitFor(
    async () => expect((await source()).backPressuredMs).toBeGreaterThan(200),
    30_000,
  );
  expect((await source()).rowsOut).toBeLessThan(500_000);
});
