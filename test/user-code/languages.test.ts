/** What holds for functions in every language. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runFreshet, scratchFolder } from '../run-freshet.ts';
import { expectAnswers } from '../servers/expect-answers.ts';
import { HERE, SAMPLES } from './samples.ts';

describe.each(SAMPLES)('$language', { timeout: 300_000 }, ({ path, declare, frame }) => {
  const withFunctions = (sql: string) => `${declare(path).join('\n')}\n${sql}`;
  const cases = (name: string) => withFunctions(readFileSync(join(HERE, name), 'utf8'));
  const runScript = (sql: string) =>
    runFreshet(['sql', '-f', 'script.sql'], {
      cwd: scratchFolder({ 'script.sql': withFunctions(sql) }),
    });

  test('functions of each kind give their answers', () =>
    expectAnswers(cases('every-language.sql'), {}, '--timeout=120'));

  test('and across a restore', () =>
    expectAnswers(cases('across-restores.sql'), {}, '--replay', '--timeout=120'));

  test('what a function prints is shown, and one that throws names itself, its arguments and its stack', async () => {
    const { status, output } = await runScript(`
      SELECT noisy(n) + 40 FROM (VALUES (1), (2)) AS t(n);
      SELECT inverse(n) FROM (VALUES (4), (0)) AS t(n);`);
    expect(status).toBe(1);
    for (const printed of ['out 1\n', 'err 2\n', 'closed\n', ' 41 |', ' 42 |'])
      expect(output).toContain(printed);
    expect(output).toMatch(/The function inverse\(0\) failed: \S+: no inverse/);
    expect(output).toMatch(frame);
  });

  test('one that ends its process fails the task, and the restart strategy applies', async () => {
    const folder = scratchFolder();
    const { status, output } = await runScript(`
      SET 'table.dml-sync' = 'true';
      SET 'restart-strategy.type' = 'fixed-delay';
      SET 'restart-strategy.fixed-delay.delay' = '0 s';
      CREATE TABLE shown (n INT) WITH ('connector' = 'print');
      INSERT INTO shown SELECT fatal(n, 7, '${folder}/first') FROM (VALUES (7)) AS t(n);
      SELECT fatal(n, 7, '${folder}/second') FROM (VALUES (7)) AS t(n);`);
    expect(output).toContain('+I[7]');
    expect(output).toMatch(/\[ERROR\].* ended .*(status|code) 3/);
    expect(status).toBe(1);
  });
});
