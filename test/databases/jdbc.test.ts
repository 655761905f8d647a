import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { readRows } from '../../core/batch/read-values.ts';
import { BIGINT, STRING } from '../../core/types/data-type.ts';
import { contextOf, scannerOf } from '../connectors/run-connectors.ts';
import { eventually, numbers, startEngine } from '../jobs/running-jobs.ts';
import { blocksOf, expectAnswers, expectExample } from '../servers/expect-answers.ts';
import { obtainMariadb } from '../servers/mariadb.ts';
import { obtainPostgres } from '../servers/postgres.ts';

const [postgres, mariadb] = await Promise.all([obtainPostgres(), obtainMariadb()]);
afterAll(() => Promise.all([postgres?.stop(), mariadb?.stop()]));

const cases = (name) => readFileSync(`test/databases/${name}.sql`, 'utf8');

const DATABASES = [
  {
    scheme: 'postgresql',
    server: postgres,
    url: `jdbc:postgresql://127.0.0.1:${postgres?.port}/postgres`,
    types: { float: 'REAL', bytes: 'BYTEA', wall: 'TIMESTAMP(6)', instant: 'TIMESTAMPTZ' },
    cutConnections: () =>
      postgres.query(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'freshet'",
      ),
  },
  {
    scheme: 'mysql',
    server: mariadb,
    url: `jdbc:mysql://127.0.0.1:${mariadb?.port}/shop`,
    types: { float: 'FLOAT', bytes: 'BLOB', wall: 'DATETIME(6)', instant: 'TIMESTAMP(6) NULL' },
    cutConnections: async () => {
      const others = 'SELECT id FROM information_schema.processlist WHERE id <> CONNECTION_ID()';
      for (const [id] of await mariadb.query(others)) await mariadb.query(`KILL ${id}`);
    },
  },
];

describe.for(DATABASES)('jdbc:$scheme', ({ scheme, server, url, types, cutConnections }) => {
  const it = test.skipIf(!server);
  const places = { URL: url, SCHEME: scheme };
  const table = (name, columns, more = '') =>
    `CREATE TABLE ${name} (${columns}) WITH ('connector' = 'jdbc', 'url' = '${url}',
      'username' = 'ada', 'password' = 'open sesame', 'table-name' = '${name}' ${more})`;

  beforeAll(() =>
    server?.query(`
      CREATE TABLE customers (id INT PRIMARY KEY, name TEXT, tier INT, credit DECIMAL(9, 3), since ${types.wall});
      INSERT INTO customers VALUES
        (1, 'Ann', 1, 10.251, '2030-01-01 10:00:00.5'), (2, 'Bo', 2, 5, '2030-01-02 10:00:00'),
        (3, CONCAT('it''s ', CHR(92)), 1, NULL, '2030-01-04 10:00:00'), (4, NULL, NULL, 0, NULL);
      CREATE TABLE totals (k VARCHAR(9), n INT, total BIGINT CHECK (total >= 0), PRIMARY KEY (k, n));
      CREATE TABLE kinds (yes BOOLEAN, big BIGINT, money DECIMAL(38, 10), f ${types.float},
        d DOUBLE PRECISION, words TEXT, blob_ ${types.bytes}, day_ DATE, clock TIME(3),
        wall ${types.wall}, instant ${types.instant})`),
  );

  it('scans and lookups', () => expectAnswers(cases('jdbc-reads'), places, '--replay'), 180_000);

  it('writes and failures', () => expectAnswers(cases('jdbc-writes'), places));

  it('a scan goes on after its last key, though rows before it have gone', async () => {
    await server.query(`CREATE TABLE pairs (a VARCHAR(9), b BIGINT, PRIMARY KEY (a, b));
      INSERT INTO pairs VALUES ('y', 1), ('x', 9007199254740993), ('x', 9007199254740992)`);
    const columns = [
      { name: 'a', type: STRING },
      { name: 'b', type: BIGINT },
    ];
    const login = { username: 'ada', password: 'open sesame' };
    const options = { connector: 'jdbc', url, 'table-name': 'pairs', ...login };
    const declared = { name: { name: 'pairs' }, columns, primaryKey: ['a', 'b'], options };
    const scanner = await scannerOf(declared, contextOf({ batchSize: 1 }));
    onTestFinished(() => scanner.close());
    let [split] = await scanner.discover();
    const rows = [];
    for (let attempt = 0; attempt < 4; attempt++) {
      for await (const { batch, position } of scanner.read(split)) {
        rows.push(readRows(batch, [STRING, BIGINT]).join());
        split = { ...split, position };
        break;
      }
      await server.query('DELETE FROM pairs WHERE b = 9007199254740992');
    }
    expect(rows).toEqual(['x,9007199254740992', 'x,9007199254740993', 'y,1']);
  });

  it('a lookup and a sink outlive their connections, and the cache is believed', async () => {
    await server.query(`CREATE TABLE rates (id INT, rate INT); INSERT INTO rates VALUES (0, 1);
      CREATE TABLE priced (n INT PRIMARY KEY, fresh INT, cached INT)`);
    const { submit, jobs } = await startEngine({ 'restart-strategy.type': 'none' });
    const id = await submit(
      numbers(1e6, 50),
      table('rates', 'id INT, rate INT'),
      table(
        'priced',
        'n INT PRIMARY KEY NOT ENFORCED, fresh INT, cached INT',
        ", 'sink.buffer-flush.interval' = '20 ms', 'sink.buffer-flush.max-rows' = '0'",
      ),
      `INSERT INTO priced SELECT n, a.rate, b.rate FROM (SELECT n, PROCTIME() AS pt FROM numbers) o
       JOIN rates FOR SYSTEM_TIME AS OF o.pt AS a ON a.id = n / 2000000
       JOIN rates /*+ OPTIONS('lookup.cache.ttl' = '1 h') */ FOR SYSTEM_TIME AS OF o.pt AS b ON b.id = a.id`,
    );
    const seen = (rate) =>
      eventually(async () => (await server.query(`SELECT 1 FROM priced WHERE fresh = ${rate}`))[0]);
    await seen(1);
    await cutConnections();
    await server.query('UPDATE rates SET rate = 2');
    await seen(2);
    await jobs.cancel(id);
    const [facts] = await server.query('SELECT MAX(n) - COUNT(*), MAX(cached) FROM priced');
    expect(facts.map(Number)).toEqual([0, 1]);
  });
});

test.skipIf(!postgres)("PostgreSQL's own types, names and TLS", async () => {
  await postgres.query(`CREATE SCHEMA other;
    CREATE TABLE other."Odd.Things" (id UUID PRIMARY KEY, doc JSONB, tags TEXT[], grid INT[][], odd FLOAT8)`);
  const places = { URL: DATABASES[0].url, PORT: postgres.port, CERTIFICATE: postgres.certificate };
  await expectAnswers(cases('jdbc-postgres'), places);
});

test.skipIf(!postgres)('the example in the docs', async () => {
  await postgres.query(blocksOf('jdbc', 'postgresql'));
  await expectExample('jdbc', 5432, postgres.port);
});

test('a server that accepts a connection and says nothing is given up on', async () => {
  const silent = createServer((socket) => socket.resume().on('error', () => {}));
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void silent.close());
  const { port } = silent.address();
  const tables = [
    ...['postgresql', 'mysql'].map(
      (scheme) =>
        `'connector' = 'jdbc', 'url' = 'jdbc:${scheme}://127.0.0.1:${port}/a', 'table-name' = 't', 'username' = 'ada'`,
    ),
    `'connector' = 'redis', 'host' = '127.0.0.1', 'port' = '${port}', 'key-prefix' = ''`,
  ];
  const attempts = tables.map(async (options) => {
    const { run } = await startEngine({ 'table.dml-sync': 'true' });
    await run(`CREATE TABLE t (n INT PRIMARY KEY NOT ENFORCED) WITH (${options})`);
    await expect(run('INSERT INTO t VALUES (1)')).rejects.toThrow('Could not connect');
  });
  await Promise.all(attempts);
});
