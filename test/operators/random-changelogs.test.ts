/**
 * Streamed changes never retract a row that is not there, which `run` checks, and they add up to the
 * batch answer over the final tables. FRESHET_QUERY_SEEDS=1000-3000 runs other seeds.
 */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Freshet, openFreshet } from '../../bench/engines.ts';
import { SeededRandom } from '../../bench/seeded-random.ts';
import { randomChangelog, randomQuery } from './random-changelogs.ts';

const [first, last] = (process.env.FRESHET_QUERY_SEEDS ?? '1-40').split('-').map(Number);
const SEEDS = Array.from({ length: last - first + 1 }, (_, i) => first + i);
const TABLES = { edited: true, revised: true, appended: false };

let folder: string;
let freshet: Freshet;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'freshet-changelogs-'));
  freshet = await openFreshet();
  const declare = (name: string, columns: string) =>
    freshet.run(`CREATE TEMPORARY TABLE ${name} (${columns}) WITH (
      'connector' = 'filesystem', 'path' = '${join(folder, name)}', 'format' = 'csv', 'csv.null-literal' = 'NULL')`);
  for (const [name, updates] of Object.entries(TABLES)) {
    await declare(`${name}_final`, 'a INT, b INT, s STRING');
    await declare(`${name}_log`, 'op STRING, a INT, b INT, s STRING');
    const changes = updates ? `FROM_CHANGELOG(input => TABLE ${name}_log)` : `${name}_log`;
    await freshet.run(`CREATE TEMPORARY VIEW ${name}_live AS SELECT a, b, s FROM ${changes}`);
  }
});

afterAll(async () => {
  await freshet.close();
  rmSync(folder, { recursive: true });
});

test.for(SEEDS)('the changes of query %i add up to its batch answer', async (seed) => {
  const random = new SeededRandom(Math.imul(seed, 0x2545f491));
  for (const [name, updates] of Object.entries(TABLES)) {
    const { changes, rows } = randomChangelog(random, updates ? 30 : 15, updates);
    writeFileSync(join(folder, `${name}_log`), changes.join('\n'));
    writeFileSync(join(folder, `${name}_final`), rows.join('\n'));
  }
  const names = Object.keys(TABLES).map((name) => `${name}_?`);
  const query = randomQuery(random, names, random.between(1, 3));
  const answer = async (tables: string, settings: Record<string, string>) =>
    (await freshet.run(query.replaceAll('?', tables), settings))
      .map((row) => row.map(String).join())
      .sort();

  const expected = await answer('final', { 'execution.runtime-mode': 'batch' });
  const miniBatch = {
    'table.exec.mini-batch.enabled': 'true',
    'table.exec.mini-batch.allow-latency': '1 h',
    'table.exec.mini-batch.size': String(random.between(2, 10)),
  };
  const ways: Record<string, string>[] = [
    {},
    {
      'table.exec.batch-size': random.pick(['1', '3']),
      'parallelism.default': random.pick(['1', '3']),
      ...random.pick([{}, miniBatch]),
    },
    {
      'table.exec.batch-size': '2',
      'debug.recovery-drill': String(seed),
      ...random.pick([{}, {}, miniBatch]),
    },
  ];
  for (const settings of ways) {
    const place = `${JSON.stringify(settings)} ${query}`;
    await expect(answer('live', settings), place).resolves.toEqual(expected);
  }
});
