/**
 * Rows a second on one core, from faker through a filter into blackhole: the rows made, over the
 * processor time of the whole process.
 *
 *   npm run build && npx jiti bench/faker/run.ts [--rows 20000000]
 */
import { parseArgs } from 'node:util';
import { openFreshet } from '../engines.ts';
import { FAILURES_COLUMNS, FAILURES_QUERY, requestsTable } from './requests.ts';

const { values: flags } = parseArgs({ options: { rows: { type: 'string', default: '20000000' } } });
const rows = Number(flags.rows);

const freshet = await openFreshet({ 'table.dml-sync': 'true' });
try {
  await freshet.run(requestsTable(rows));
  await freshet.run(
    `CREATE TEMPORARY TABLE failures ${FAILURES_COLUMNS} WITH ('connector' = 'blackhole')`,
  );
  const before = process.cpuUsage();
  await freshet.run(`INSERT INTO failures ${FAILURES_QUERY}`);
  const { user, system } = process.cpuUsage(before);
  const seconds = (user + system) / 1e6;
  console.log(
    `${rows} rows in ${seconds.toFixed(2)} s of processor time: ${Math.round(rows / seconds)} a second`,
  );
} finally {
  await freshet.close();
}
