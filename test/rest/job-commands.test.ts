import { expect, test } from 'vitest';
import { waitFor } from '../../bench/scratch-cluster.ts';
import { runFreshet, scratchFolder, startFreshet } from '../run-freshet.ts';

const TWO_JOBS = `
  CREATE TEMPORARY TABLE ticks (n INT) WITH ('connector' = 'datagen', 'rows-per-second' = '50');
  CREATE TEMPORARY TABLE nowhere (n INT) WITH ('connector' = 'blackhole');
  SET 'pipeline.name' = 'kept';
  INSERT INTO nowhere SELECT n FROM ticks;
  SET 'pipeline.name' = 'dropped';
  INSERT INTO nowhere SELECT n + 0 FROM ticks;`;

test('the commands reach the jobs that a local client hosts', async () => {
  const place = { home: scratchFolder(), cwd: scratchFolder({ 'jobs.sql': TWO_JOBS }) };
  const freshet = (...args: string[]) => runFreshet(args, place);
  const json = async (...args: string[]) => JSON.parse((await freshet(...args, '--json')).output);
  const client = startFreshet(['sql', '-f', 'jobs.sql'], place);
  const jobs = await waitFor('two jobs', async () => {
    const running = (await json('list', '--running')).jobs.filter(
      ({ state }) => state === 'RUNNING',
    );
    return running.length === 2 && running;
  });
  const [kept, dropped] = ['kept', 'dropped'].map(
    (wanted) => jobs.find(({ name }) => name === wanted).jid,
  );

  expect(await json('cancel', dropped)).toEqual({ jid: dropped, state: 'CANCELED' });
  expect((await freshet('stop', kept)).output).toContain(
    `SET 'execution.state-recovery.path' = '${place.home}/savepoints/`,
  );
  await client.ended;
});

const CATALOG = `
  CREATE CATALOG scratch COMMENT 'it''s empty' WITH ('type' = 'generic_in_memory');
  CREATE DATABASE \`odd \`\`db\` COMMENT 'two
lines' WITH ('owner' = 'ops');
  USE \`odd \`\`db\`;
  CREATE TABLE rates (
    id INT PRIMARY KEY NOT ENFORCED COMMENT 'a; b', t TIMESTAMP(3), twice AS id * 2, WATERMARK FOR t AS t - INTERVAL '1' SECOND
  ) WITH ('connector' = 'datagen', 'number-of-rows' = '3', 'fields.id.kind' = 'sequence', 'fields.id.start' = '1', 'fields.id.end' = '3');
  CREATE FUNCTION rate AS 'rates' LANGUAGE TEMPORAL_TABLE WITH ('primary-key' = 'id', 'time-attribute' = 't');
  CREATE TABLE days (n INT, d STRING) PARTITIONED BY (d) WITH ('connector' = 'filesystem', 'path' = '/data', 'format' = 'csv');
  ALTER TABLE days ADD PARTITION (d = 'monday');
  CREATE VIEW z_inner AS SELECT * FROM rates WHERE id > 1;
  CREATE VIEW default_database.a_outer (total) AS SELECT SUM(twice) FROM z_inner;
  CREATE TABLE gone (n INT);
  CREATE VIEW orphan AS SELECT n
    FROM gone;
  DROP TABLE gone;
  CREATE TABLE locked (n INT) WITH ('password' = 'hunter2');
  CREATE TEMPORARY TABLE fleeting (n INT);`;

test('a dump of the catalog makes it again in another home', async () => {
  const [from, to] = [scratchFolder(), scratchFolder()];
  const runSql = (home: string, script: string) =>
    runFreshet(['sql', '-f', 'it.sql', '--output', 'csv'], {
      home,
      cwd: scratchFolder({ 'it.sql': script }),
    });
  async function dump(home: string) {
    const { output } = await runFreshet(['catalog', 'dump', '--json'], { home });
    return JSON.parse(/^\{$[^]*^\}$/m.exec(output)[0]);
  }
  const made = await runSql(from, CATALOG);
  expect(made.status, made.output).toBe(0);
  const { sql, warnings } = await dump(from);
  expect(sql).not.toMatch(/hunter2|fleeting/);
  expect(sql).toMatch(
    /CREATE CATALOG `scratch`[^]*PARTITION \(`d` = 'monday'\)[^]*CREATE FUNCTION/,
  );
  expect(warnings).toEqual([
    expect.stringMatching(/orphan.* is commented out/),
    expect.stringContaining('Secrets'),
  ]);

  const restored = await runSql(
    to,
    `${sql.replace("'******'", "'hunter2'")}\nSET 'execution.runtime-mode' = 'batch'; SELECT total FROM a_outer;`,
  );
  expect(restored).toMatchObject({ status: 0, output: expect.stringMatching(/^10$/m) });
  const statements = (text: string) => text.replace(/^--.*$/gm, '').replace(/\n+/g, '\n');
  expect(statements((await dump(to)).sql)).toBe(statements(sql));
});
