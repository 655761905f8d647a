/** The Nexmark queries, and what it takes to run one on any engine. */
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Settings } from '../../core/settings/setting.ts';
import type { Engine, TextRow } from '../engines.ts';

export interface Query {
  readonly name: string;
  readonly sql: string;
  /** Where Flink is as fast or faster with it on. Both engines then have it. */
  readonly miniBatch: boolean;
}

export interface Events {
  readonly folder: string;
  readonly format: 'json' | 'avro';
}

/** Opens a session with these settings. */
export type Connect = (settings: Settings) => Promise<Engine>;

const [TABLES, ...BLOCKS] = readFileSync(new URL('queries.sql', import.meta.url), 'utf8').split(
  /^(?=-- q\d+)/m,
);

export const QUERIES: readonly Query[] = BLOCKS.map((block) => {
  const [title, ...lines] = block.trim().split('\n');
  return {
    name: title.slice('-- '.length, title.indexOf(':')),
    sql: lines.join('\n').slice(0, -1),
    miniBatch: title.includes('mini-batch'),
  };
});

/** The one query that writes files. The others write to a blackhole. */
const TO_FILES = 'q10';

const MINI_BATCH = {
  'table.exec.mini-batch.enabled': 'true',
  'table.exec.mini-batch.allow-latency': '2s',
  'table.exec.mini-batch.size': '50000',
};

/** The first declares `events`, over JSON. */
export function tablesOver(folder: string): string[] {
  const statements = TABLES.replaceAll('$DATA', () => folder).split(/;\s*$/m);
  return statements.filter((statement) => statement.trim() !== '');
}

/** Runs `work` in a new session that has the tables, and `results` in the shape of the query. */
async function inSession<T>(
  connect: Connect,
  { folder, format }: Events,
  query: Query,
  work: (engine: Engine) => Promise<T>,
): Promise<T> {
  const scratch = mkdtempSync(join(tmpdir(), 'nexmark-run-'));
  const engine = await connect({
    'table.local-time-zone': 'UTC',
    'table.dml-sync': 'true',
    'pipeline.object-reuse': 'true',
    'restart-strategy.type': 'none',
    'execution.checkpointing.interval': '30s',
    'execution.checkpointing.dir': `file://${scratch}/checkpoints`,
    ...(query.miniBatch && MINI_BATCH),
  });
  try {
    const [events, ...others] = tablesOver(folder);
    const inAvro = events.replace("/events'", "/avro'").replace("'json'", "'avro'");
    for (const sql of [format === 'avro' ? inAvro : events, ...others]) await engine.run(sql);
    await createResults(engine, query, join(scratch, 'results'));
    return await work(engine);
  } finally {
    await engine.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function createResults(engine: Engine, query: Query, path: string): Promise<void> {
  await engine.run(`CREATE TEMPORARY VIEW answer AS ${query.sql}`);
  const columns = (await engine.run('DESCRIBE answer')).map(
    ([name, type]) => `\`${name}\` ${type?.replace(/ \*\w+\*/, '')}`,
  );
  const toFiles = `PARTITIONED BY (bid_day, bid_minute)
    WITH ('connector' = 'filesystem', 'path' = '${path}', 'format' = 'csv')`;
  const options = query.name === TO_FILES ? toFiles : "WITH ('connector' = 'blackhole')";
  await engine.run(`CREATE TEMPORARY TABLE results (${columns.join(', ')}) ${options}`);
}

/** From submitting the INSERT until it ends. */
export function secondsFor(connect: Connect, events: Events, query: Query): Promise<number> {
  return inSession(connect, events, query, async (engine) => {
    const start = performance.now();
    await engine.run(`INSERT INTO results ${query.sql}`);
    return (performance.now() - start) / 1000;
  });
}

/** The size and hash of the final table, in the form of answers.json. */
export function answerTo(connect: Connect, events: Events, query: Query): Promise<string> {
  return inSession(connect, events, query, async (engine) => {
    if (query.name !== TO_FILES) return digest(await engine.run(query.sql));
    await engine.run(`INSERT INTO results ${query.sql}`);
    return digest(await engine.run('SELECT * FROM results'));
  });
}

function digest(rows: readonly TextRow[]): string {
  const counts = new Map<string, number>();
  for (const row of rows.map((cells) => JSON.stringify(cells))) {
    counts.set(row, (counts.get(row) ?? 0) + 1);
  }
  const lines = [...counts].map(([row, count]) => `${row} ${count}`).sort();
  const hash = createHash('sha256').update(lines.join('\n')).digest('hex');
  return `${lines.length} distinct rows, ${hash.slice(0, 16)}`;
}
