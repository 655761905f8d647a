import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { csvTable, numbers, startEngine } from '../jobs/running-jobs.ts';
import { scratchFolder } from '../run-freshet.ts';

test('it gives rows, time and state for each operator, and writes nothing', async () => {
  const folder = scratchFolder({ 'in.csv': '1\n2\nx\n3\n3\n' });
  const { run } = await startEngine({
    'table.rejects.path': join(folder, 'rejects'),
    'execution.runtime-mode': 'batch',
  });
  const [[text]] = await run(
    csvTable('src', 'n INT', join(folder, 'in.csv')),
    csvTable('dst', 'n INT, c BIGINT', join(folder, 'out')),
    'EXPLAIN ANALYZE INSERT INTO dst SELECT n, COUNT(*) FROM src WHERE n > 1 GROUP BY n',
  );
  expect(text).toMatch(/Sink\(dst\) \[2 rows in, [\d.,]+ ms \(\d+%\)\]/);
  expect(text).toMatch(/Aggregate\(.*\) \[3 rows in, 2 out, .*, state [\d.]+ k?B\]/);
  expect(text).toMatch(/where n > 1\) \[4 rows in, 3 out/);
  expect(text).toMatch(/Source\(.*\) \[4 rows out, .*, 1 skipped\]/);
  expect(readdirSync(folder)).toEqual(['in.csv']);
});

test('an endless query is stopped in time, can be cancelled, and fails as it would itself', async () => {
  const { run, session, jobs } = await startEngine({ 'table.explain-analyze.duration': '100 ms' });
  const [[text]] = await run(
    "CREATE TABLE t (n INT) WITH ('connector' = 'datagen')",
    'EXPLAIN ANALYZE SELECT n FROM t',
  );
  expect(text).toContain("as 'table.explain-analyze.duration' says");
  await expect(
    run(numbers(3, 100), 'EXPLAIN ANALYZE SELECT 1 / (n - 2) FROM numbers'),
  ).rejects.toThrow(/zero/i);

  await run("SET 'table.explain-analyze.duration' = '1 h'");
  const operation = session.execute('EXPLAIN ANALYZE SELECT n FROM t');
  await operation.started;
  await operation.cancel();
  expect((await jobs.list()).map(({ state }) => state)).toEqual(['CANCELED', 'FAILED', 'CANCELED']);
});
