import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ScriptChecker } from '../../coordinator/diagnostics/check/script-checker.ts';
import { startEngine } from '../jobs/running-jobs.ts';
import { runFreshet, scratchFolder } from '../run-freshet.ts';

const CLICKS = "CREATE TABLE clicks (url STRING, n INT) WITH ('connector' = 'datagen')";

async function check(script: string, ...before: string[]) {
  const engine = await startEngine();
  await engine.run(...before);
  const problems = await new ScriptChecker(engine.session.state).checkScript(script);
  const lines = problems.map(
    ({ place, severity, message }) => `${place?.line} ${severity}: ${message}`,
  );
  return { ...engine, lines };
}

test('the command reports every mistake with its place, for people and as JSON', async () => {
  const cwd = scratchFolder({
    'tables.sql': `\uFEFF${CLICKS};\r\n`,
    'job.sql':
      "SOURCE 'tables.sql';\nSELECT urll FROM clicks;\nSELEC 1;\nSELECT url, SUM(n) FROM clicks\nGROUP BY url;",
    'fine.sql': 'SELECT DISTINCT url FROM clicks;\nQUIT;',
  });
  const home = join(cwd, 'home');
  const run = (...args: string[]) => runFreshet(['check', ...args], { cwd, home });
  const [text, json, fine, strict] = await Promise.all([
    run('job.sql'),
    run('--json', 'job.sql', 'missing.sql'),
    run('tables.sql', 'fine.sql'),
    run('--strict', 'tables.sql', 'fine.sql'),
  ]);
  expect(text.output).toContain(
    "job.sql:2:8: error: There is no column 'urll'.\n  SELECT urll FROM clicks;\n         ^^^^",
  );
  expect(text.output).toMatch(/2 errors, 1 warning\n$/);
  expect(JSON.parse(json.output).problems).toMatchObject([
    { severity: 'error', file: 'job.sql', line: 2, column: 8, hint: "Did you mean 'url'?" },
    { severity: 'error', line: 3 },
    {
      severity: 'warning',
      line: 5,
      message: expect.stringMatching(/^State will grow for ever. GROUP BY/),
      hint: expect.stringMatching(/table.exec.state.ttl/),
    },
    { severity: 'error', message: expect.stringMatching(/missing.sql cannot be read/) },
  ]);
  expect([text, json, fine, strict].map(({ status }) => status)).toEqual([1, 1, 0, 1]);
  expect(existsSync(home)).toBe(false);
});

test("it sees the session's objects, and changes none", async () => {
  const script = `DROP TABLE clicks; SELECT * FROM clicks;\nSELECT a FROM v;\nSET 'parallelism.default' = '7';
    CREATE TABLE made WITH ('connector' = 'print') AS SELECT a FROM v;\nINSERT INTO made VALUES (2);`;
  const { lines, run, jobs } = await check(
    script,
    CLICKS,
    'CREATE TEMPORARY VIEW v AS SELECT 1 AS a',
  );
  expect(lines).toEqual([expect.stringMatching(/^1 error: There is no table.*clicks/)]);
  expect(await run('SHOW TABLES')).toEqual([['clicks'], ['v']]);
  expect((await run('SET')).flat()).not.toContain('parallelism.default');
  expect(await jobs.list()).toEqual([]);
});

test('a table that could not be defined is one error, however often it is used', async () => {
  const { lines } = await check(
    'CREATE TABLE t (a STRNG);\nSELECT * FROM t;\nCREATE VIEW v AS SELECT * FROM t;\nSELECT * FROM v;\nSELECT * FROM u;',
  );
  expect(lines).toEqual([expect.stringMatching(/^1 error/), expect.stringMatching(/^5 error/)]);
});

test('it connects to nothing, and says what that leaves unchecked', async () => {
  let connections = 0;
  const server = createServer((socket) => void (connections++, socket.destroy()));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const address = `127.0.0.1:${(server.address() as { port: number }).port}`;
  const { lines } = await check(`SET 'execution.runtime-mode' = 'batch';
    CREATE TABLE db (id INT) WITH ('connector' = 'jdbc', 'url' = 'jdbc:postgresql://${address}/d', 'table-name' = 't');
    SELECT * FROM db a JOIN db b ON a.id = b.id;
    CREATE CATALOG pg WITH ('type' = 'hive', 'uri' = 'thrift://${address}');
    USE CATALOG pg;
    SELECT * FROM orders;
    SELECT nothing;`);
  expect(lines).toEqual([
    expect.stringMatching(/^6 warning: .*not checked.*catalog pg/),
    expect.stringMatching(/^7 error/),
  ]);
  expect(connections).toBe(0);
});

test('a session warns of endless state, and only where the input has no end and no expiry', async () => {
  const { session, run } = await startEngine();
  const noticesOf = async (from: string) => {
    const operation = session.execute(`SELECT url, COUNT(*) FROM ${from} GROUP BY url`);
    await operation.started.finally(() => operation.close());
    return operation.notices;
  };
  await run(CLICKS);
  expect(await noticesOf('clicks')).toEqual([
    expect.stringMatching(/GROUP BY keeps every key.*TUMBLE/),
  ]);
  expect(await noticesOf("clicks /*+ OPTIONS('number-of-rows' = '1') */")).toEqual([]);
  await run("SET 'table.exec.state.ttl' = '1 h'");
  expect(await noticesOf('clicks')).toEqual([]);
});
