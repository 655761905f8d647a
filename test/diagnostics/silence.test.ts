/** Each query really stalls. They run side by side, since each must be silent for some seconds. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { type LocalEngine, startLocalEngine } from '../../api/local-engine.ts';
import { diagnoseJob } from '../../coordinator/diagnostics/diagnose.ts';
import type { Cause, Finding } from '../../coordinator/diagnostics/finding.ts';
import { csvTable, eventually, numbers } from '../jobs/running-jobs.ts';

vi.setConfig({ maxConcurrency: 20, testTimeout: 90_000 });

const home = mkdtempSync(join(tmpdir(), 'freshet-silence-'));
let engine: LocalEngine;
beforeAll(async () => void (engine = await startLocalEngine({ home })));
afterAll(() => engine.close().then(() => rmSync(home, { recursive: true })));

/** A table over a watched folder that holds these lines. */
function watched(name: string, columns: string, ...lines: string[]) {
  const folder = mkdtempSync(join(home, name));
  writeFileSync(join(folder, 'rows.csv'), lines.join('\n'));
  return csvTable(name, columns, folder, ", 'source.monitor-interval' = '1 h'");
}

const events = (name: string, ...times: string[]) =>
  watched(
    name,
    'ts TIMESTAMP(0), WATERMARK FOR ts AS ts',
    ...times.map((time) => time.padStart(19, '2020-01-01 ')),
  );

const perMinute = (table: string) =>
  `SELECT COUNT(*) FROM TUMBLE(TABLE ${table}, DESCRIPTOR(ts), INTERVAL '1' MINUTE) GROUP BY window_start, window_end`;

const ticks = (time: string) =>
  `CREATE TABLE ticks (n INT, ts AS ${time}, WATERMARK FOR ts AS ts) WITH ('connector' = 'datagen',
    'rows-per-second' = '5', 'fields.n.kind' = 'sequence', 'fields.n.start' = '1', 'fields.n.end' = '9999')`;

async function start(statements: string[], reads = true) {
  const session = engine.sql.openSession({
    'catalog.type': 'memory',
    'table.local-time-zone': 'UTC',
  });
  for (const sql of statements.slice(0, -1)) await session.execute(sql).ready;
  const result = await session.execute(statements.at(-1)!).ready;
  const id = result.jobId!;
  const seen = { rows: 0 };
  const read = async () => {
    for (let page = await result.next(); page; page = await result.next()) seen.rows += page.length;
  };
  if (reads) read().catch(() => {});
  const findings = async () => (await diagnoseJob(engine.jobs, id)).findings;
  return { seen, findings, cancel: () => engine.jobs.cancel(id) };
}

const NEVER_ANSWERS = join(home, 'never.ts');
writeFileSync(
  NEVER_ANSWERS,
  `import { scalarFunction } from 'freshet';
  export const never = scalarFunction({ args: ['INT'], returns: 'INT', eval: async () => new Promise(() => {}) });`,
);

type Stall = [
  name: string,
  cause: Cause,
  level: Finding['level'],
  text: RegExp,
  statements: string[],
];

const STALLS: Stall[] = [
  [
    'a function that never answers',
    'back-pressure',
    'problem',
    /^A function in Calc.* has not answered for/,
    [
      numbers(3, 10),
      `CREATE FUNCTION never AS '${NEVER_ANSWERS}#never' LANGUAGE TYPESCRIPT`,
      'SELECT never(n) FROM numbers',
    ],
  ],
  [
    'an empty source',
    'no-rows',
    'problem',
    /^Table t has given no rows in \d+ s. Check its 'path'/,
    [watched('t', 'n INT'), 'SELECT * FROM t'],
  ],
  [
    'a source that has dried up',
    'no-rows',
    'waiting',
    /no new rows for \d+ s, after 2\./,
    [watched('t', 'n INT', '1', '2'), 'SELECT * FROM t'],
  ],
  [
    'a filter',
    'filter',
    'problem',
    /^The filter n < 0 has passed 0 of [\d,]+ rows/,
    [numbers(1e9, 500), 'SELECT * FROM numbers WHERE n < 0'],
  ],
  [
    'keys that never meet',
    'no-partners',
    'problem',
    /never met, in 2 rows on the left and 1 on the right/,
    [
      watched('a', 'k STRING', 'x', 'y'),
      watched('b', 'k STRING', 'X'),
      'SELECT * FROM a JOIN b ON a.k = b.k',
    ],
  ],
  [
    'one empty side of a join',
    'no-rows',
    'problem',
    /^Table b has given no rows/,
    [
      watched('a', 'k STRING', 'x'),
      watched('b', 'k STRING'),
      'SELECT * FROM a JOIN b ON a.k = b.k',
    ],
  ],
  [
    'an idle input',
    'idle-split',
    'problem',
    /^Table a is idle and holds the watermark at 2020-01-01 10:00:02, while the first window closes at 2020-01-01 10:01:00. .*idle-timeout/,
    [
      events('a', '10:00:02'),
      events('b', '10:05:00'),
      'CREATE VIEW ab AS SELECT ts FROM a UNION ALL SELECT ts FROM b',
      perMinute('ab'),
    ],
  ],
  [
    'a watermark that no row moves',
    'watermark',
    'problem',
    /stands at 2020-01-01 10:00:30, while the first window closes/,
    [events('t', '10:00:30'), perMinute('t')],
  ],
  [
    'rows whose time stands still',
    'watermark',
    'problem',
    /arrive, yet their time has not risen/,
    [ticks('TO_TIMESTAMP_LTZ(n / 9999, 0)'), perMinute('ticks')],
  ],
  [
    'a window that is not yet due',
    'window',
    'waiting',
    /^The first window closes at 1970-01-01 00:01:00; .*Nothing is wrong/,
    [ticks('TO_TIMESTAMP_LTZ(n, 3)'), perMinute('ticks')],
  ],
  [
    'late rows',
    'late',
    'problem',
    /^2 rows came too late .*longer delay/,
    [events('t', '10:00:00', '10:05:00', '10:01:00', '10:02:00'), perMinute('t')],
  ],
  [
    'a timestamp from the far future',
    'future-timestamp',
    'problem',
    /^One row of table t has the time 2099-01-01 00:00:00, .*rows.csv/,
    [events('t', '10:00:00', '2099-01-01 00:00:00', '10:00:10', '10:00:20'), perMinute('t')],
  ],
  [
    'a pattern that never matches',
    'no-match',
    'waiting',
    /^The pattern has no match in \d+ rows/,
    [
      ticks('TO_TIMESTAMP_LTZ(n, 0)'),
      'SELECT * FROM ticks MATCH_RECOGNIZE (ORDER BY ts MEASURES A.n AS n PATTERN (A) DEFINE A AS n < 0)',
    ],
  ],
  [
    'a batch aggregate',
    'end-of-input',
    'waiting',
    /needs all of its input first/,
    ["SET 'execution.runtime-mode' = 'batch'", numbers(9999, 5), 'SELECT SUM(n) FROM numbers'],
  ],
  [
    'a sink without checkpoints',
    'checkpoint',
    'problem',
    /^Table dst holds \d+ rows back .* checkpoints are off/,
    [
      "SET 'execution.checkpointing.interval' = '0'",
      numbers(9999, 5),
      csvTable('dst', 'n INT', join(home, 'off')),
      'INSERT INTO dst SELECT n FROM numbers',
    ],
  ],
  [
    'a sink between checkpoints',
    'checkpoint',
    'waiting',
    /until the next checkpoint. One is taken every 10 min/,
    [
      "SET 'execution.checkpointing.interval' = '10 min'",
      numbers(9999, 5),
      csvTable('dst', 'n INT', join(home, 'rare')),
      'INSERT INTO dst SELECT n FROM numbers',
    ],
  ],
];

test.concurrent.each(STALLS)(
  'silence is explained for %s',
  async (_, cause, level, text, statements) => {
    const job = await start(statements);
    const explained = async () => {
      const shown = (await job.findings()).map(
        (f) => `${f.cause} ${f.level}: ${f.message} ${f.hint}`,
      );
      const found = shown.find((line) => line.startsWith(`${cause} ${level}: `));
      expect(found?.replace(/^.*?: /, ''), shown.join('\n')).toMatch(text);
    };
    await vi.waitFor(explained, { timeout: 60_000, interval: 200 }).finally(job.cancel);
  },
);

test.concurrent('a client that takes no rows is named as the cause', async () => {
  const job = await start([numbers(1e9, 1000), 'SELECT * FROM numbers'], false);
  await eventually(async () => (await job.findings())[0]?.cause === 'back-pressure').finally(
    job.cancel,
  );
});

test.concurrent('a healthy slow query raises no alarm', async () => {
  const job = await start([numbers(9999, 1), 'SELECT n FROM numbers WHERE MOD(n, 5) = 0']);
  const heard: Finding[] = [];
  await eventually(async () => {
    heard.push(...(await job.findings()).filter(({ cause }) => cause !== 'not-running'));
    return job.seen.rows >= 2;
  }).finally(job.cancel);
  expect(heard).toEqual([]);
});

test.concurrent('a runaway regular expression is named, holds up no other job, and can be cancelled', async () => {
  const job = await start([
    watched('t', 's STRING', 'a'.repeat(60)),
    "SELECT REGEXP_EXTRACT(s, '((a+)+\\1)+b', 1) FROM t",
  ]);
  const other = await start(['SELECT 1']);
  await eventually(() => other.seen.rows === 1);
  await eventually(async () => (await job.findings())[0]?.cause === 'busy');
  expect((await job.cancel()).state).toBe('CANCELED');
});
