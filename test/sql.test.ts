/** Runs every SQL-and-answer file through `freshet test --replay`, a folder at a time. */
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { runFreshet } from './run-freshet.ts';

const files = readdirSync('test/sql', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.sql'))
  .map((file) => join('test/sql', file));

test.for([...new Set(files.map(dirname))].sort())('%s', { timeout: 600_000 }, async (folder) => {
  const own = files.filter((file) => dirname(file) === folder);
  const { status, output } = await runFreshet(['test', '--replay', ...own]);
  expect(status, output).toBe(0);
});
