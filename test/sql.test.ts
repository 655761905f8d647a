/**
 * Runs every SQL-and-answer file through `freshet test`, a folder at a time. All are replayed but
 * those in test/sql/reference, which try forms of the language on operators that the others cover.
 */
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { runFreshet } from './run-freshet.ts';

const files = readdirSync('test/sql', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.sql'))
  .map((file) => join('test/sql', file));

test.for([...new Set(files.map(dirname))].sort())('%s', { timeout: 600_000 }, async (folder) => {
  const own = files.filter((file) => dirname(file) === folder);
  const flags = folder.startsWith(join('test/sql', 'reference')) ? [] : ['--replay'];
  const { status, output } = await runFreshet(['test', ...flags, ...own]);
  expect(status, output).toBe(0);
});
