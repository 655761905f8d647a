/** No statement declares one of these functions, so a SQL file cannot test them. */
import { expect, test } from 'vitest';
import { bindQueryJob } from '../../coordinator/binder/bind-job.ts';
import { planJob } from '../../coordinator/planner/plan-job.ts';
import { parseQuery } from '../../coordinator/sql/parse.ts';
import { scopeWith, table } from './definitions.ts';

const timed = { watermark: { column: 'ts', sql: 'ts' } };
const temporalTable = { history: ['c', 'd', 'history'], primaryKey: ['unit'], timeAttribute: 'ts' };
const scope = scopeWith(
  {
    sales: table('amount INT, unit STRING, ts TIMESTAMP(3)', timed),
    history: table('unit STRING, rate INT, ts TIMESTAMP(3)', timed),
  },
  { rates: { kind: 'function', temporalTable } },
);

test('a call joins the history table as of its argument, by the key in WHERE', async () => {
  const query = parseQuery(
    'SELECT amount * rate FROM sales s, LATERAL TABLE(Rates(s.ts)) r WHERE r.unit = s.unit',
  );
  const { operators } = await planJob(bindQueryJob(query, scope), {});
  expect(operators.map(({ spec }) => spec)).toContainEqual(
    expect.objectContaining({ kind: 'temporalJoin', leftKeys: [1], rightKeys: [0], rightTime: 2 }),
  );
});

test('a call outside a join is refused', () => {
  const query = parseQuery('SELECT * FROM TABLE(rates(NOW()))');
  expect(() => bindQueryJob(query, scope)).toThrow('right side of a join');
});
