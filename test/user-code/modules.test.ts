import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runFreshet, scratchFolder } from '../run-freshet.ts';
import { expectAnswers } from '../servers/expect-answers.ts';
import { HERE } from './samples.ts';

test('functions in TypeScript and JavaScript', () =>
  expectAnswers(readFileSync(join(HERE, 'typescript.sql'), 'utf8'), {
    HERE: join(HERE, '.').replace(/\/$/, ''),
  }));

test("a user's source goes on from its position after a restore", () =>
  expectAnswers(
    `ADD JAR '${HERE}/typescript/connectors.ts';
-- case: counted
CREATE TABLE counted (n INT, name STRING) WITH ('connector' = 'counter', 'last' = '20');
SELECT SUM(n) AS total, MAX(name) AS name FROM counted;
--> total INT | name STRING
--> ["210","n9"]
-- must fail: its options are checked like any other's
SELECT * FROM counted /*+ OPTIONS('lats' = '1') */;
--> error: Did you mean 'last'?
`,
    {},
    '--replay',
  ));

test('-l loads the connectors of a folder', async () => {
  const cwd = scratchFolder({
    'copy.sql': `CREATE TABLE counted (n INT) WITH ('connector' = 'counter', 'last' = '2');
      CREATE TABLE shown WITH ('connector' = 'lines') AS SELECT SUM(n) AS total FROM counted;`,
  });
  const { status, output } = await runFreshet(
    ['sql', '-l', join(HERE, 'typescript'), '-f', 'copy.sql'],
    { cwd },
  );
  expect(output).toContain('+I {"total":1}\n-U {"total":1}\n+U {"total":3}\n');
  expect(output).not.toContain('WARNING');
  expect(status).toBe(0);
});

test('a permanent function follows its file, and outlasts it', async () => {
  const adding = (n: number) =>
    `export default { kind: 'scalar', args: ['INT'], returns: 'INT', eval: (n) => n + ${n} };`;
  const home = scratchFolder();
  const cwd = scratchFolder({
    'add.js': adding(1000),
    'first.sql': "CREATE FUNCTION added AS './add.js';",
    'call.sql': 'SELECT added(7);',
  });
  const run = async (script: string) =>
    (await runFreshet(['sql', '-f', script], { cwd, home })).output;
  await run('first.sql');
  writeFileSync(join(cwd, 'add.js'), adding(2000));
  expect(await run('call.sql')).toContain(' 2007 |');
  rmSync(join(cwd, 'add.js'));
  rmSync(join(home, 'code'), { recursive: true });
  expect(await run('call.sql')).toContain(' 2007 |');
});

test('a row that a function fails on is set aside where the job keeps rejects', async () => {
  const cwd = scratchFolder({
    'job.sql': `SET 'table.rejects.path' = 'rejects';
      CREATE FUNCTION inverse AS '${HERE}/typescript/sample.ts#inverse';
      SELECT inverse(n) FROM (VALUES (4), (0), (5)) AS t(n);`,
  });
  const { status, output } = await runFreshet(['sql', '--output', 'csv', '-f', 'job.sql'], { cwd });
  expect(output).toMatch(/25\r?\n.*20\r?\n/s);
  expect(status).toBe(0);
});

test('a module in another encoding than UTF-8 is refused', async () => {
  const cwd = scratchFolder({
    'old.js': Buffer.from(
      "export default { kind: 'scalar', args: [], returns: 'STRING', eval: () => 'café' };",
      'latin1',
    ),
    'job.sql': "CREATE FUNCTION f AS './old.js'; SELECT f();",
  });
  const { status, output } = await runFreshet(['sql', '-f', 'job.sql'], { cwd });
  expect(output).toContain('old.js is not UTF-8 text.');
  expect(status).toBe(1);
});
