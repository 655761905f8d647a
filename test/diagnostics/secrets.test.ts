import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { shownRecord } from '../../coordinator/diagnostics/diagnose.ts';
import { reportOf } from '../../core/errors/freshet-error.ts';
import { locate, renderError } from '../../core/errors/render-error.ts';
import { maskText } from '../../core/options/secrets.ts';
import { csvTable, numbers, startEngine } from '../jobs/running-jobs.ts';
import { scratchFolder } from '../run-freshet.ts';

const everythingIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));

test.each([
  ["WITH ('password' = 'it''s', 'user' = 'u')", "WITH ('password' = '******', 'user' = 'u')"],
  ["/*+ OPTIONS('Password'='s3') */", "/*+ OPTIONS('Password'='******') */"],
  ["SET 's3.secret-key' =\n 'a\nb';", "SET 's3.secret-key' =\n '******\n';"],
  ['SET s3.secret-key = abc;', 'SET s3.secret-key = ******;'],
  ['(\'password\' = "s3"', '(\'password\' = "******"'],
  ["('password' = 'never closed", "('password' = '******"],
  ["'url' = 'redis://:p@ss@host/0'", "'url' = 'redis://:******@host/0'"],
  [
    'jdbc:postgresql://h/d?user=u&password=s3&ssl=true',
    'jdbc:postgresql://h/d?user=u&password=******&ssl=true',
  ],
])('%j is masked', (text, masked) => expect(maskText(text)).toBe(masked));

test.each([
  "WITH ('password' = '${env:PW}', 'url' = 'redis://u:${file:/run/pw}@host')",
  "WITH ('fields.token.length' = '3')",
  "SELECT 'password', 'x' FROM t WHERE token = 'abc'",
  "The option 'password' is missing.",
])('%j is left alone', (text) => expect(maskText(text)).toBe(text));

test('a password shows in no result, error or shown record', async () => {
  const { run, submit, jobs } = await startEngine();
  const shown: unknown[] = [];
  const table =
    "CREATE TABLE t (a INT) WITH ('connector' = 'jdbc', 'table-name' = 't', 'url' = 'jdbc:postgresql://127.0.0.1:1/d?password=hunter2'";
  for (const sql of [
    `${table}, 'password' = 'hunter2' oops)`,
    `${table}, 'password' = hunter2)`,
    `${table}, 'password' = "hunter2")`,
    `${table}, 'password' == 'hunter2')`,
    `${table}, password = 'hunter2')`,
    `${table}, 'password' = 'hunter2)`,
    `${table}, 'username' = 'u', 'password' = 'hunter2')`,
    'SHOW CREATE TABLE t',
    'EXPLAIN JSON_EXECUTION_PLAN SELECT * FROM t',
    "SELECT * FROM t /*+ OPTIONS('url' = 'jdbc:oracle://u:hunter2@h') */",
    "SET 's3.secret-key' = 'hunter2'",
    'SET',
  ]) {
    shown.push(await run(sql).catch((error) => renderError(locate(reportOf(error), sql))));
  }
  const id = await submit("INSERT INTO t /*+ OPTIONS('password' = 'hunter2') */ VALUES (1)");
  await jobs.cancel(id);
  shown.push(shownRecord(await jobs.status(id)));
  expect(shown.filter((item) => JSON.stringify(item).includes('hunter2'))).toEqual([]);
  expect(shown[0]).toMatch(/'\*{6}' oops\)\n +\^{4}(\n|$)/);
  const [, line, caret] = (shown[0] as string).split('\n');
  expect(caret.indexOf('^')).toBe(line.indexOf('oops'));
});

test('an option may name a variable or a file, and then the value is stored nowhere', async () => {
  const folder = scratchFolder({ 'count.txt': '\uFEFF7351\r\n' });
  vi.stubEnv('FIRST_NUMBER', '7349');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { run, home } = await startEngine({
    'catalog.type': 'permanent',
    'table.dml-sync': 'true',
  });
  await run(
    `CREATE TABLE t (n INT) WITH ('connector' = 'datagen', 'fields.n.kind' = 'sequence',
      'fields.n.start' = '\${env:FIRST_NUMBER}', 'fields.n.end' = '\${file:${folder}/count.txt}')`,
    csvTable('dst', 'n INT', join(folder, 'out')),
    'INSERT INTO dst SELECT n FROM t',
  );
  expect(await run('SELECT n FROM dst')).toEqual([[7349], [7350], [7351]]);
  expect((await run('SHOW CREATE TABLE t'))[0][0]).toContain("'${env:FIRST_NUMBER}'");
  const stored = everythingIn(home).filter((path) => statSync(path).isFile());
  expect(stored.filter((path) => /"73(49|51)"/.test(readFileSync(path, 'utf8')))).toEqual([]);

  const read = (option: string) => run(`SELECT * FROM t /*+ OPTIONS(${option}) */`);
  await expect(read("'fields.n.kind' = '${env:FIRST_NUMBER}'")).rejects.toThrow(
    "not '${env:FIRST_NUMBER}'",
  );
  await expect(read("'fields.n.end' = '${env:NO_SUCH_NAME}'")).rejects.toThrow(
    'that variable is not set',
  );
  await expect(read("'fields.n.end' = '${file:count.txt}'")).rejects.toThrow('not absolute');
});

test('a secret that only the job needs is missed by the job, and not by EXPLAIN', async () => {
  const { run } = await startEngine();
  await run(
    "CREATE TABLE t (a INT) WITH ('connector' = 'print', 'print-identifier' = '${env:NO_SUCH_NAME}')",
  );
  await run('EXPLAIN INSERT INTO t VALUES (1)', "SET 'table.dml-sync' = 'true'");
  await expect(run('INSERT INTO t VALUES (1)')).rejects.toThrow(
    "'print-identifier' refers to ${env:NO_SUCH_NAME}",
  );
});

test('catalogs, job records, checkpoints and savepoints are private to their user', async () => {
  const home = join(scratchFolder(), 'home');
  const { submit, jobs } = await startEngine({ 'catalog.type': 'permanent' }, home);
  const id = await submit(
    numbers(1e6, 10),
    "CREATE TABLE dst (c BIGINT) WITH ('connector' = 'blackhole')",
    'INSERT INTO dst SELECT COUNT(*) FROM numbers',
  );
  const savepoint = await jobs.stop(id);
  const paths = [home, ...everythingIn(home)];
  expect(paths).toContain(savepoint);
  expect(paths.filter((path) => statSync(path).mode & 0o077)).toEqual([]);
});
