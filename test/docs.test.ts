import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { withOptionTables } from '../tools/option-tables.ts';
import { runFreshet, scratchFolder } from './run-freshet.ts';

const pages = readdirSync('docs', { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('docs', name));

/** The SQL blocks of a page make one test file. */
function examplesOf(page) {
  const blocks = readFileSync(page, 'utf8').matchAll(/^```sql\n(.*?)^```$/gms);
  return [...blocks].map(([, sql]) => sql).join('\n');
}

const TESTED_PAGES = pages.filter((page) => readFileSync(page, 'utf8').includes('[SQL tests]('));

test.each(TESTED_PAGES)('the examples of %s give their answers', async (page) => {
  const folder = scratchFolder({ 'examples.sql': examplesOf(page) });
  const { status, output } = await runFreshet(['test', folder]);
  expect(status, output).toBe(0);
});

test('every link between pages leads somewhere', () => {
  const broken = ['README.md', ...pages].flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)]
      .filter(([, target]) => !existsSync(resolve(dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});

test('the tables of options are what `npm run docs` writes', () => {
  for (const text of pages.map((page) => readFileSync(page, 'utf8'))) {
    expect(text).toBe(withOptionTables(text));
  }
});
