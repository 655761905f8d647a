import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { seededRandom } from '../../core/expressions/seeded-random.ts';
import { eventually, startEngine } from '../jobs/running-jobs.ts';
import { scratchFolder, startFreshet } from '../run-freshet.ts';
import { blocksOf, expectAnswers, expectExample } from '../servers/expect-answers.ts';
import { obtainPostgres } from '../servers/postgres.ts';

const postgres = await obtainPostgres();
afterAll(() => postgres?.stop());

const LOGIN = "'username' = 'ada', 'password' = 'open sesame'";

const changesOf = (name, columns, more = '') =>
  `CREATE TEMPORARY TABLE ${name} (${columns}) WITH ('connector' = 'postgres-cdc', ${LOGIN},
    'hostname' = '127.0.0.1', 'port' = '${postgres.port}', 'database-name' = 'postgres',
    'table-name' = '${name}' ${more})`;

const sinkTable = (name, columns, more = '') =>
  `CREATE TEMPORARY TABLE ${name} (${columns}) WITH ('connector' = 'jdbc', ${LOGIN},
    'url' = 'jdbc:postgresql://127.0.0.1:${postgres.port}/postgres', 'table-name' = '${name}',
    'sink.buffer-flush.interval' = '10 ms' ${more})`;

const slotOf = async (name) =>
  (await postgres.query(`SELECT active FROM pg_replication_slots WHERE slot_name ~ '${name}'`))[0];

const untilEqual = (actual, expected) =>
  vi.waitFor(
    async () => expect(await postgres.query(actual)).toEqual(await postgres.query(expected)),
    {
      timeout: 40_000,
      interval: 100,
    },
  );

/** Runs a SELECT, and gives a way to wait for its next changes. */
async function watch(table, query) {
  const { run, session, warnings } = await startEngine();
  await run(table);
  const operation = session.execute(query);
  const seen = [];
  const ended = (async () => {
    for await (const changes of operation.changes()) {
      seen.push(
        ...changes.map(
          ({ kind, values }) => `${['+I', '-U', '+U', '-D'][kind]} ${values.map(String).join()}`,
        ),
      );
    }
  })().catch((error) => seen.push(error.message));
  const next = async (count) => (await eventually(() => seen.length >= count)) && seen.splice(0);
  return { next, warnings, stop: () => Promise.all([operation.cancel(), ended]) };
}

/** Repeats `change` until the function that it returns is called. */
function keepChanging(change) {
  let going = true;
  const done = (async () => {
    while (going) await postgres.query(change());
  })();
  const stop = () => ((going = false), done);
  onTestFinished(stop);
  return stop;
}

describe.skipIf(!postgres)('postgres-cdc', { timeout: 120_000 }, () => {
  test('a SELECT gives the rows, then each kind of change, and leaves no slot', async () => {
    await postgres.query(`CREATE TABLE notes (id INT PRIMARY KEY, due TIMESTAMPTZ, body TEXT);
      ALTER TABLE notes REPLICA IDENTITY FULL, ALTER body SET STORAGE EXTERNAL;
      INSERT INTO notes VALUES (1, '1970-01-01 01:00:00.000001+01', repeat('x', 9000))`);
    const { next, stop, warnings } = await watch(
      changesOf(
        'notes',
        'id INT, due TIMESTAMP_LTZ(6), body STRING, op_ts TIMESTAMP_LTZ(3) METADATA',
      ),
      'SELECT id, due, CHAR_LENGTH(body), YEAR(op_ts) > 1970 FROM notes',
    );
    expect(await next(1)).toEqual(['+I 1,1000,9000,false']);
    await postgres.query(`INSERT INTO notes VALUES (2, NULL, 'é'); UPDATE notes SET due = NULL WHERE id = 1;
      ALTER TABLE notes ADD extra INT; UPDATE notes SET id = 3 WHERE id = 2; DELETE FROM notes WHERE id = 1`);
    expect(await next(6)).toEqual([
      '+I 2,null,1,true',
      '-U 1,1000,9000,true',
      '+U 1,null,9000,true',
      '-D 2,null,1,true',
      '+I 3,null,1,true',
      '-D 1,null,9000,true',
    ]);
    await postgres.query('TRUNCATE notes');
    await eventually(() => warnings.some((warning) => warning.includes('notes was truncated')));
    await stop();
    await eventually(async () => !(await slotOf('temporary')));
  });

  test('upserts need no REPLICA IDENTITY, and a pattern takes partitioned tables whole', async () => {
    await postgres.query(`CREATE TABLE shard_1 (id INT PRIMARY KEY, v INT);
      CREATE TABLE shard_2 (id INT PRIMARY KEY, v INT) PARTITION BY RANGE (id);
      CREATE TABLE shard_2_all PARTITION OF shard_2 DEFAULT;
      INSERT INTO shard_1 VALUES (1, 10); INSERT INTO shard_2 VALUES (2, 20)`);
    const { next } = await watch(
      changesOf(
        'shards',
        'id INT PRIMARY KEY NOT ENFORCED, v INT NOT NULL, table_name STRING METADATA',
      ),
      "SELECT * FROM shards /*+ OPTIONS('table-name' = 'shard_.*', 'changelog-mode' = 'upsert') */",
    );
    expect(await next(2)).toEqual(['+I 1,10,shard_1', '+I 2,20,shard_2']);
    await postgres.query('UPDATE shard_2 SET v = 21; DELETE FROM shard_1');
    expect(await next(3)).toEqual(['-U 2,20,shard_2', '+U 2,21,shard_2', '-D 1,10,shard_1']);
  });

  test('the example in the docs', async () => {
    await postgres.query(blocksOf('postgres-cdc', 'postgresql'));
    await expectExample('postgres-cdc', 5432, postgres.port);
  });

  test('startup modes that skip the rows', async () => {
    await postgres.query(`CREATE TABLE ticks (n INT); ALTER TABLE ticks REPLICA IDENTITY FULL;
      CREATE PUBLICATION mine FOR TABLE ticks; INSERT INTO ticks VALUES (1)`);
    await postgres.query("SELECT 1 FROM pg_create_logical_replication_slot('kept', 'pgoutput')");
    await postgres.query('INSERT INTO ticks VALUES (2)');
    const table = changesOf(
      'ticks',
      'n INT',
      ", 'slot.name' = 'kept', 'debezium.publication.name' = 'mine'",
    );
    const from = (mode) =>
      watch(table, `SELECT n FROM ticks /*+ OPTIONS('scan.startup.mode' = '${mode}') */`);
    const [committed, latest] = [await from('committed-offset'), await from('latest-offset')];
    const senders = "SELECT FROM pg_stat_activity WHERE query ~ '^START_REPLICATION.*mine'";
    await eventually(async () => (await postgres.query(senders)).length === 2);
    await postgres.query('INSERT INTO ticks VALUES (3)');
    expect([await committed.next(2), await latest.next(1)]).toEqual([['+I 2', '+I 3'], ['+I 3']]);
  });

  test('a snapshot alone, and what is refused', async () => {
    await postgres.query(
      "CREATE TABLE plain (id INT PRIMARY KEY, v TEXT); INSERT INTO plain VALUES (1, 'a')",
    );
    await expectAnswers(readFileSync('test/databases/postgres-cdc.sql', 'utf8'), {
      PORT: postgres.port,
    });
  });

  test('no change is lost or repeated when the copy and a transaction are interrupted', async () => {
    await postgres.query(`CREATE TABLE words (word TEXT COLLATE "und-x-icu" PRIMARY KEY, v INT);
      ALTER TABLE words REPLICA IDENTITY FULL;
      INSERT INTO words SELECT chr(65 + n % 26 + 32 * (n % 2)) || n, n FROM generate_series(1, 3000) n;
      CREATE TABLE tally (part INT PRIMARY KEY, n BIGINT, total INT);
      CREATE TABLE pace AS SELECT 0.05 AS pause;
      CREATE FUNCTION hold_back() RETURNS trigger LANGUAGE plpgsql
        AS 'BEGIN PERFORM pg_sleep(pause) FROM pace; RETURN NULL; END';
      CREATE TRIGGER slow AFTER INSERT ON tally EXECUTE FUNCTION hold_back()`);
    // A slow sink keeps the job in the middle of its work for long enough to be stopped there.
    const setPause = (seconds) => postgres.query(`UPDATE pace SET pause = ${seconds}`);
    const random = seededRandom(8, 0, 0);
    const any = () => Math.ceil(random() * 3000);
    const stopChanging = keepChanging(
      () => `UPDATE words SET v = v + 1 WHERE v = ${any()};
        UPDATE words SET word = md5(word) WHERE v = ${any()}; SELECT pg_sleep(0.002)`,
    );
    const { run, jobs, submit } = await startEngine({ 'table.exec.batch-size': '5' });
    await run(
      changesOf('words', 'word STRING, v INT'),
      sinkTable(
        'tally',
        'part INT PRIMARY KEY NOT ENFORCED, n BIGINT, total INT',
        ", 'sink.buffer-flush.max-rows' = '1'",
      ),
    );
    const insert =
      'INSERT INTO tally SELECT MOD(v, 7), COUNT(*), SUM(v) FROM words GROUP BY MOD(v, 7)';
    let id = await submit(insert);
    const savepoints = [];
    const copied = async () => Number((await postgres.query('SELECT SUM(n) FROM tally'))[0][0]);
    async function interrupt() {
      const path = await submit(`STOP JOB '${id}' WITH SAVEPOINT`);
      savepoints.push(path);
      const rows = await copied();
      id = await submit(`SET 'execution.state-recovery.path' = '${path}'`, insert);
      return rows;
    }
    for (let rows = 0, times = 0; times < 2; times++) {
      await eventually(async () => (await copied()) > rows);
      rows = await interrupt();
      expect(rows).toBeLessThan(2900);
    }
    await stopChanging();
    await setPause(0);
    const [actual, expected] = [
      'SELECT part, n, total::bigint FROM tally ORDER BY 1',
      'SELECT v % 7, COUNT(*), SUM(v) FROM words GROUP BY 1 ORDER BY 1',
    ];
    await untilEqual(actual, expected);

    await setPause(0.05);
    await postgres.query("INSERT INTO words SELECT 'new ' || n, n FROM generate_series(1, 1500) n");
    await eventually(async () => (await copied()) > 3000);
    expect(await interrupt()).toBeLessThan(4500);
    await setPause(0);
    await untilEqual(actual, expected);

    await run(`STOP JOB '${id}' WITH SAVEPOINT`);
    id = await submit(`SET 'execution.state-recovery.path' = '${savepoints[0]}'`, insert);
    const { failures } = await eventually(async () => {
      const record = await jobs.status(id);
      return record.state === 'FAILED' && record;
    });
    expect(JSON.stringify(failures)).toContain('freshet_words has moved on');
  });

  test("a join and an aggregate equal PostgreSQL's own, across kill -9 and lost connections", async () => {
    await postgres.query(`
      CREATE TABLE shops (id INT PRIMARY KEY, region TEXT); ALTER TABLE shops REPLICA IDENTITY FULL;
      CREATE TABLE sales (id SERIAL PRIMARY KEY, shop INT, amount NUMERIC(12, 2)); ALTER TABLE sales REPLICA IDENTITY FULL;
      CREATE TABLE revenue (region TEXT PRIMARY KEY, n BIGINT, total NUMERIC(38, 2), best NUMERIC(12, 2));
      INSERT INTO shops SELECT n, 'r' || n % 5 FROM generate_series(1, 20) n;
      INSERT INTO sales (shop, amount) SELECT 1 + n % 22, n / 7.0 FROM generate_series(1, 500) n`);
    const query = `SELECT region, COUNT(*), SUM(amount), MAX(amount)
      FROM sales JOIN shops ON shops.id = shop GROUP BY region`;
    const random = seededRandom(9, 0, 0);
    const upTo = (most) => Math.ceil(random() * most);
    const stopChanging = keepChanging(
      () => `INSERT INTO sales (shop, amount) VALUES (${upTo(22)}, ${upTo(9999)} / 100.0);
        UPDATE sales SET shop = ${upTo(22)} WHERE id = ${upTo(900)}; DELETE FROM sales WHERE id = ${upTo(2000)};
        UPDATE shops SET region = 'r${upTo(300)}' WHERE id = ${upTo(60)}; SELECT pg_sleep(0.003)`,
    );
    const [home, checkpoints] = [scratchFolder(), scratchFolder()];
    function start(...settings) {
      const script = [
        ...[
          "'execution.checkpointing.interval' = '200 ms'",
          "'execution.checkpointing.num-retained' = '1000'",
          `'execution.checkpointing.dir' = '${checkpoints}'`,
          ...settings,
        ].map((setting) => `SET ${setting}`),
        changesOf('shops', 'id INT PRIMARY KEY NOT ENFORCED, region STRING'),
        changesOf('sales', 'id INT PRIMARY KEY NOT ENFORCED, shop INT, amount DECIMAL(12, 2)'),
        sinkTable(
          'revenue',
          'region STRING PRIMARY KEY NOT ENFORCED, n BIGINT, total DECIMAL(38, 2), best DECIMAL(12, 2)',
          ", 'sink.delivery-guarantee' = 'exactly-once'",
        ),
        `INSERT INTO revenue ${query};`,
      ];
      const folder = scratchFolder({ 'job.sql': script.join(';\n') });
      return startFreshet(['sql', '-f', join(folder, 'job.sql')], { home });
    }
    async function untilItMoves() {
      const sum = 'SELECT SUM(total) FROM revenue';
      for (let moves = 0; moves < 3; moves++) {
        const [[before]] = await postgres.query(sum);
        await eventually(async () => (await postgres.query(sum))[0][0] !== before);
      }
    }

    const first = start("'parallelism.default' = '2'");
    await untilItMoves();
    first.child.kill('SIGKILL');
    await once(first.child, 'close');
    const [latest] = readdirSync(checkpoints, { recursive: true })
      .filter((path) => path.endsWith('_metadata'))
      .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
    start(`'execution.state-recovery.path' = '${join(checkpoints, latest, '..')}'`);
    await untilItMoves();
    await postgres.query(
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'freshet'",
    );
    await untilItMoves();
    await stopChanging();
    await untilEqual('SELECT * FROM revenue ORDER BY 1', `${query} ORDER BY 1`);

    // An idle table must not hold the log back.
    const [[end]] = await postgres.query('SELECT pg_current_wal_flush_lsn()');
    const caughtUp = `SELECT FROM pg_replication_slots WHERE slot_name = 'freshet_shops' AND confirmed_flush_lsn >= '${end}'`;
    await eventually(async () => (await postgres.query(caughtUp)).length > 0);
  });
});
