/**
 * What a released Freshet stored must open in every later one. The fixture is a FRESHET_HOME as it
 * stood during a job. Only while its format is unreleased may it be written afresh:
 *
 *   REWRITE_FIXTURES=1 npx vitest run test/jobs/stored-formats.test.ts
 */
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../run-freshet.ts';
import { eventually, lastValues, numbers, startEngine, takeOver } from './running-jobs.ts';

const FIXTURE = 'test/fixtures/format-1';
const STORED = { 'catalog.type': 'permanent', 'sql-client.working-directory': '/' };
const COUNT = 'INSERT INTO counts SELECT n % 3, COUNT(*) FROM numbers GROUP BY n % 3';

/** Records hold absolute paths, so the copy has them replaced. */
function copyHome(from: string, to: string, replacements: Record<string, string>) {
  cpSync(from, to, { recursive: true });
  for (const name of readdirSync(join(to, 'store', 'jobs'))) {
    const file = join(to, 'store', 'jobs', name);
    let text = readFileSync(file, 'utf8');
    for (const [old, fresh] of Object.entries(replacements)) text = text.replaceAll(old, fresh);
    writeFileSync(file, text);
  }
}

async function storedHome() {
  const home = scratchFolder();
  copyHome(FIXTURE, home, { $FRESHET_HOME: home });
  const engine = await startEngine(STORED, home);
  const [record] = await engine.jobs.list();
  return { ...engine, record };
}

test.runIf(process.env.REWRITE_FIXTURES)('the fixture is written afresh', async () => {
  const settings = {
    ...STORED,
    'parallelism.default': '2',
    'execution.checkpointing.interval': '0',
  };
  const { jobs, submit, printed, home, until } = await startEngine(settings);
  const sink = "CREATE TABLE counts (k INT, c BIGINT) WITH ('connector' = 'print')";
  const id = await submit(numbers(300, 200), sink, COUNT);
  await eventually(() => printed.length > 20);
  await jobs.savepoint(id);
  await until(id, ({ state }) => state === 'RUNNING');
  rmSync(FIXTURE, { recursive: true, force: true });
  copyHome(home, FIXTURE, {
    [home]: '$FRESHET_HOME',
    [`${process.pid}@${hostname()}`]: '1@elsewhere',
  });
  expect(readdirSync(FIXTURE).sort()).toEqual(['checkpoints', 'savepoints', 'store']);
});

test('a stored job goes on from its record and its checkpoint', async () => {
  const { home, record } = await storedHome();
  const jobs = await takeOver(home, record.id);
  expect(await jobs.wait(record.id)).toMatchObject({
    state: 'FINISHED',
    checkpoints: { restored: 1 },
  });
  const [source] = (await jobs.metrics(record.id)).operators;
  expect(source.rowsOut).toBeLessThan(300);
});

test('stored tables and a stored savepoint start a new job', async () => {
  const { jobs, submit, printed, record } = await storedHome();
  const id = await submit(
    `SET 'execution.state-recovery.path' = '${record.savepoints[0].path}'`,
    COUNT,
  );
  expect((await jobs.wait(id)).failures).toEqual([]);
  expect(printed.join()).not.toContain('+I');
  expect(lastValues(printed)).toEqual({ 0: 100, 1: 100, 2: 100 });
});
