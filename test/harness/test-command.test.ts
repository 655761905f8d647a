import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { runFreshet, scratchFolder, startFreshet } from '../run-freshet.ts';

const RIGHT = `-- case: right
SELECT 1 AS n;
--> n INT
--> ["1"]
`;
const WRONG = `-- case: wrong <here>
SELECT * FROM (VALUES 1, 2) AS t (n);
--> n INT
--> ["1"]
--> ["3"]
`;

test('the example passes, with no Kafka and no database', async () => {
  const { status, output } = await runFreshet(['test', 'examples/testing']);
  expect(output).toMatch(/^2 passed, 0 failed/);
  expect(status).toBe(0);
});

test('a wrong answer gets a diff, a JUnit failure and a status', async () => {
  const cwd = scratchFolder({ 'a.sql': RIGHT + WRONG });
  const { status, output } = await runFreshet(['test', 'a.sql', '--junit', 'out/junit.xml'], {
    cwd,
  });
  expect(output).toContain('FAIL a.sql:6: wrong <here>');
  expect(output).toContain('      ["1"]\n    - ["3"]\n    + ["2"]\n1 passed, 1 failed');
  expect(status).toBe(1);
  const report = readFileSync(join(cwd, 'out/junit.xml'), 'utf8');
  expect(report).toContain('tests="2" failures="1" errors="0"');
  expect(report).toMatch(/name="wrong &#60;here&#62;".*<failure message="a.sql:6">/);
});

test('--update writes the answers and keeps the line breaks', async () => {
  const crlf = (text: string) => text.replaceAll('\n', '\r\n');
  const cwd = scratchFolder({ 'a.sql': crlf(`${WRONG}-- case: right\nSELECT 1 AS n;\n`) });
  expect((await runFreshet(['test', '--update', '.'], { cwd })).status).toBe(0);
  expect(readFileSync(join(cwd, 'a.sql'), 'utf8')).toBe(crlf(WRONG.replace('"3"', '"2"') + RIGHT));
});

test('each mistake in a test file or its script is placed', async () => {
  const cwd = scratchFolder({
    'typo.sql': '-- case: typo\nSELECT 1,\n  nope;\n--> x\n',
    'open.sql': '-- case: open\nSELECT 1\n--> x\n',
    'idle.sql': '-- case: idle\nCREATE VIEW v AS SELECT 1;\n',
    'lucky.sql': '-- case: lucky\n-- must fail: it does not\nSELECT 1;\n',
    'escape.sql': `-- file: ../outside.csv\n${RIGHT}`,
    'key.sql': `CREATE TABLE t (amount INT);\n-- table: t\n-- | {"amuont": 1}\n${RIGHT}`,
    'sourcing.sql': `-- source: script.sql\n${RIGHT}`,
    'script.sql': 'CREATE TABLE t (a INT);\nINSERT INTO t SELECT b FROM t;\n',
    'endless.sql': `-- case: endless
CREATE TABLE t (a INT) WITH ('connector' = 'datagen', 'rows-per-second' = '1');
-- must fail: running on is no failure
SELECT * FROM t;\n`,
  });
  const { output } = await runFreshet(['test', '.', '--timeout', '3'], { cwd });
  for (const expected of [
    'typo.sql:3:3: ',
    "open.sql:2:1: This statement has no ';'",
    'The case checks nothing.',
    'It succeeded, but must fail.',
    "escape.sql:1:1: This file would lie outside the case's folder.",
    "Did you mean 'amount'?",
    'script.sql:2:22: ',
    'It did not end within 3 s.',
    '0 passed, 8 failed',
  ]) {
    expect(output).toContain(expected);
  }
});

test('--watch runs again when a file changes', async () => {
  const cwd = scratchFolder({ 'a.sql': WRONG });
  const { output } = startFreshet(['test', '--watch', '.'], { cwd });
  await vi.waitFor(() => expect(output()).toMatch(/1 failed.*\nWatching/), 30_000);
  writeFileSync(join(cwd, 'a.sql'), RIGHT);
  await vi.waitFor(() => expect(output()).toContain('1 passed, 0 failed'), 30_000);
});
