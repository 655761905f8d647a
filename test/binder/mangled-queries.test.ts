/**
 * Queries with some of their words swapped mostly still parse, so they reach the binder, the planner
 * and the operators. Each must run, or fail as a mistake. FRESHET_QUERY_SEEDS=2-50 runs other seeds.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startLocalEngine } from '../../api/local-engine.ts';
import { SeededRandom } from '../../bench/seeded-random.ts';
import { readTestFile } from '../../cli/test/test-file.ts';
import { reportOf } from '../../core/errors/freshet-error.ts';
import { scratchFolder } from '../run-freshet.ts';

const [first, last] = (process.env.FRESHET_QUERY_SEEDS ?? '1-1').split('-').map(Number);
const QUERIES_PER_SEED = 50;
const FILES = [
  'queries/combinations.sql',
  'queries/subqueries.sql',
  'queries/over-windows.sql',
  'queries/time-clauses.sql',
  'time/joins.sql',
  'time/patterns.sql',
  'time/windows.sql',
];
const WORD = /INTERVAL '[^']*' \w+|'[^']*'|[\w.]+|[<>=!|]+|\S/g;
const VALUES = [
  'NULL',
  '0',
  '-1',
  '1.5',
  '1e308',
  '9999999999',
  "''",
  'TRUE',
  'ARRAY[1]',
  'ROW(1, 2)',
];
const STAND_INS = [...VALUES, "INTERVAL '0' SECOND", 'PROCTIME()', 'COUNT(*)', '(SELECT 1)', '*'];
const FAMILIES = [
  ['LEFT', 'RIGHT', 'FULL', 'INNER'],
  ['AND', 'OR'],
  ['=', '<>', '<', '<=', '>', '>='],
  ['+', '-', '/'],
  ['UNION', 'EXCEPT', 'INTERSECT'],
  ['ROWS', 'RANGE'],
  ['PRECEDING', 'FOLLOWING'],
  ['TUMBLE', 'HOP', 'CUMULATE', 'SESSION'],
  ['SUM', 'COUNT', 'MIN', 'AVG', 'LISTAGG', 'COLLECT', 'LAG', 'LAST_VALUE', 'FIRST', 'LAST', 'ABS'],
  ['ROW_NUMBER', 'RANK', 'DENSE_RANK', 'CUME_DIST'],
];

const isValue = (word: string) => /^(?:[a-z\d']|[A-Z]\.|INTERVAL )/.test(word);

function mangled(sql: string, random: SeededRandom) {
  const words: string[] = sql.match(WORD) ?? [];
  const values = words.filter(isValue);
  for (let edits = random.between(1, 2), tries = 0; edits > 0 && tries < 100; tries++) {
    const at = random.between(0, words.length - 1);
    const family = FAMILIES.find((members) => members.includes(words[at]));
    const isNamed = /^(?:AS|FROM|JOIN|TABLE)$/.test(words[at - 1]);
    if (!family && (isNamed || !isValue(words[at]))) continue;
    words[at] = random.pick(family ?? random.pick([values, values, STAND_INS]));
    edits--;
  }
  return words.join(' ');
}

test.for(FILES)('mangled queries of %s run or are refused', { timeout: 600_000 }, async (name) => {
  const { setup, cases } = readTestFile(join('test/sql', name));
  const folder = scratchFolder();
  const engine = await startLocalEngine({ home: scratchFolder() });
  onTestFinished(() => engine.close());
  const session = engine.sql.openSession({ 'catalog.type': 'memory' });
  for (const step of setup) {
    if (step.kind === 'statement') await session.execute(step.sql.replaceAll('$DIR', folder)).ready;
    else writeFileSync(join(folder, step.argument), step.rows.map(({ text }) => text).join('\n'));
  }
  const queries = cases
    .flatMap(({ steps }) => steps)
    .flatMap((step) =>
      step.kind === 'statement' && /^(?:SELECT|WITH)/.test(step.sql) ? step.sql : [],
    );

  let answered = 0;
  for (let seed = first; seed <= last; seed++) {
    const random = new SeededRandom(Math.imul(seed, 0x2545f491));
    for (let i = 0; i < QUERIES_PER_SEED; i++) {
      const sql = mangled(random.pick(queries), random);
      const mode = random.pick(['streaming', 'batch']);
      const operation = session.execute(sql, { settings: { 'execution.runtime-mode': mode } });
      try {
        await operation.ready;
        for await (const page of operation.changes()) if (page.length > 1000) break;
        answered++;
      } catch (error) {
        const { fault, message, stack } = reportOf(error);
        expect.soft(fault, `${mode}: ${sql}\n${stack ?? message}`).toMatch(/user|data/);
      } finally {
        await operation.close();
      }
    }
  }
  expect(answered).toBeGreaterThan(0);
});
