/**
 * Each file in plans/ is some set-up, then queries under `-- case:` lines. Their plans, or the
 * errors that refuse them, stand beside it. `npx vitest run test/planner/golden -u` rewrites those.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openFreshet } from '../../bench/engines.ts';
import { reportOf } from '../../core/errors/freshet-error.ts';

const FOLDER = join(import.meta.dirname, 'plans');

const statementsOf = (text: string) =>
  text
    .split(/;\n/)
    .map((sql) => sql.trim())
    .filter(Boolean);

function refusal(error: unknown, sql: string) {
  const { fault, message, hint, span } = reportOf(error);
  if (fault !== 'user') throw error;
  return [
    `Error: ${message}`,
    `At: ${span && sql.slice(span.start, span.end)}`,
    `Hint: ${hint}`,
  ].join('\n');
}

test.each(readdirSync(FOLDER).filter((file) => file.endsWith('.sql')))('%s', async (file) => {
  const [setUp, ...cases] = readFileSync(join(FOLDER, file), 'utf8').split(/^-- case: /m);
  const freshet = await openFreshet({ 'table.local-time-zone': 'UTC' });
  const sections = [];
  try {
    for (const sql of statementsOf(setUp)) await freshet.run(sql);
    for (const text of cases) {
      const [title, ...lines] = text.split('\n');
      const statements = statementsOf(lines.join('\n'));
      const query = `EXPLAIN ${statements.pop()}`;
      const settings = Object.fromEntries(
        statements.map((set) => set.split("'").filter((_, i) => i % 2 === 1)),
      );
      const plan = await freshet.run(query, settings).then(
        ([[explained]]) => explained,
        (error) => refusal(error, query),
      );
      sections.push(`### ${title}\n${plan}\n`);
    }
  } finally {
    await freshet.close();
  }
  await expect(sections.join('\n')).toMatchFileSnapshot(join(FOLDER, file.replace(/sql$/, 'txt')));
});
