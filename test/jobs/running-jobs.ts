/** A real engine in a scratch folder, and short ways to put SQL through it. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { startLocalEngine } from '../../api/local-engine.ts';
import type { JobRecord } from '../../coordinator/jobs/job-record.ts';
import { JobService } from '../../coordinator/jobs/job-service.ts';
import { LocalJobQueue } from '../../coordinator/jobs/local-job-queue.ts';
import { compileJob } from '../../coordinator/session/compile-job.ts';
import { FileStore } from '../../coordinator/store/file-store.ts';
import { ThreadPool } from '../../worker/slots/thread-pool.ts';
import { scratchFolder } from '../run-freshet.ts';

export const eventually = <T>(check: () => T | Promise<T>) =>
  vi.waitUntil(check, { timeout: 30_000, interval: 20 });

export async function startEngine(settings: Record<string, string> = {}, home = scratchFolder()) {
  const engine = await startLocalEngine({ home });
  onTestFinished(() => engine.close());
  const { jobs } = engine;
  const printed: string[] = [];
  const warnings: string[] = [];
  const session = engine.sql.openSession(
    { 'catalog.type': 'memory', 'table.local-time-zone': 'UTC', ...settings },
    {
      print: (text) => void printed.push(...text.trimEnd().split('\n')),
      warn: (message) => void warnings.push(message),
    },
  );

  /** The rows of the last statement. */
  async function run(...statements: string[]) {
    let rows: (readonly unknown[])[] = [];
    for (const sql of statements) {
      rows = [];
      for await (const changes of session.execute(sql).changes()) {
        rows.push(...changes.map(({ values }) => values));
      }
    }
    return rows;
  }

  const submit = async (...statements: string[]) => (await run(...statements))[0][0] as string;

  const until = (id: string, done: (record: JobRecord) => unknown) =>
    eventually(async () => {
      const record = await jobs.status(id);
      if (done(record)) return record;
      if (record.state === 'FAILED') throw new Error(JSON.stringify(record.failures[0]));
      return undefined;
    });

  const metricsOf = async (id: string, name: RegExp) =>
    (await jobs.metrics(id)).operators.find((operator) => name.test(operator.name));

  return { engine, home, jobs, session, printed, warnings, run, submit, until, metricsOf };
}

/** Has another coordinator run a job from its record, as a durable queue does after a stall. */
export async function takeOver(home: string, id: string) {
  const [queue, slots] = [new LocalJobQueue(), new ThreadPool()];
  const store = new FileStore(join(home, 'store'));
  const jobs = new JobService({ store, queue, slots, home, plan: compileJob });
  onTestFinished(() => jobs.close().then(() => slots.close()));
  await queue.add(id);
  return jobs;
}

/** The table `numbers (n)`, which counts from 1 to `last`. */
export const numbers = (last: number, perSecond: number) =>
  `CREATE TABLE numbers (n INT) WITH ('connector' = 'datagen', 'rows-per-second' = '${perSecond}',
    'fields.n.kind' = 'sequence', 'fields.n.start' = '1', 'fields.n.end' = '${last}')`;

export const csvTable = (name: string, columns: string, path: string, more = '') =>
  `CREATE TABLE ${name} (${columns})
    WITH ('connector' = 'filesystem', 'path' = '${path}', 'format' = 'csv' ${more})`;

/** The lines of the files that a reader would see. */
export function committedLines(folder: string) {
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => !/^[._]/.test(name))
    .flatMap((name) => readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1));
}

export const committedNumbers = (folder: string) =>
  committedLines(folder)
    .map(Number)
    .sort((a, b) => a - b);

export const oneTo = (last: number) => Array.from({ length: last }, (_, i) => i + 1);

/** Of printed rows such as `2> +U[a, 7]`, the last value for each key. */
export function lastValues(printed: readonly string[]) {
  const updates = printed
    .map((line) => /\+[IU]\[(\w+), (\w+)/.exec(line))
    .filter((m) => m !== null);
  return Object.fromEntries(updates.map(([, key, value]) => [key, Number(value)]));
}
