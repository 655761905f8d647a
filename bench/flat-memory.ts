/**
 * Runs each kind of query that frees its state as time passes, on an endless source whose keys never
 * return, and compares its state and the process's memory early and late in the run.
 *
 *   npm run build && npx jiti bench/flat-memory.ts [--seconds 20] [tumble ...]
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { startLocalEngine } from '../api/local-engine.ts';
import { errorOf } from '../coordinator/jobs/job-service.ts';
import { MemoryStore } from '../coordinator/store/memory-store.ts';

/** A thousand rows for each second of event time, and a new key every ten rows. */
const EVENTS = `CREATE TABLE events (
  n BIGINT, v INT, k AS n / 10, ts AS TO_TIMESTAMP_LTZ(n, 3), WATERMARK FOR ts AS ts - INTERVAL '1' SECOND
) WITH (
  'connector' = 'datagen', 'rows-per-second' = '1000000000', 'fields.v.min' = '0', 'fields.v.max' = '99',
  'fields.n.kind' = 'sequence', 'fields.n.start' = '0', 'fields.n.end' = '100000000000000'
)`;
const SINK = `CREATE TABLE sink (k BIGINT, v BIGINT) WITH ('connector' = 'blackhole')`;

const seconds = (count: number): string => `INTERVAL '${count}' SECOND`;
const windows = (name: string, ...lengths: number[]): string =>
  `${name}(TABLE events, DESCRIPTOR(ts), ${lengths.map(seconds).join(', ')})`;
const perWindow = (from: string): string =>
  `SELECT k, COUNT(DISTINCT v) FROM ${from} GROUP BY k, window_start, window_end`;

const QUERIES: Readonly<Record<string, string>> = {
  tumble: perWindow(windows('TUMBLE', 10)),
  hop: perWindow(windows('HOP', 5, 20)),
  cumulate: perWindow(windows('CUMULATE', 5, 20)),
  session: perWindow(`SESSION(TABLE events PARTITION BY k, DESCRIPTOR(ts), ${seconds(5)})`),
  'window-top-n': `SELECT k, v FROM ${windows('TUMBLE', 10)}
    QUALIFY ROW_NUMBER() OVER (PARTITION BY window_start, window_end, k ORDER BY v DESC) <= 2`,
  'window-join': `SELECT k, a.v FROM ${windows('TUMBLE', 10)} a
    JOIN ${windows('TUMBLE', 10)} b USING (window_start, window_end, k, v)`,
  'interval-join': `SELECT a.k, b.v FROM events a LEFT JOIN events b
    ON a.k = b.k AND a.v = b.v + 1 AND b.ts BETWEEN a.ts AND a.ts + ${seconds(10)}`,
  'over-range': `SELECT k, SUM(v) OVER (PARTITION BY k ORDER BY ts RANGE ${seconds(10)} PRECEDING) FROM events`,
  pattern: `SELECT k, v FROM events MATCH_RECOGNIZE (
    PARTITION BY k ORDER BY ts MEASURES B.v AS v PATTERN (A+ B) WITHIN ${seconds(10)}
    DEFINE A AS v < 50, B AS v > 95)`,
};

const SAMPLES = 20;
/** How much more the second half of a run may hold than the first. */
const ALLOWED_GROWTH = 1.25;

type Sample = Readonly<{ rows: number; state: number; resident: number }>;

async function samplesOf(query: string, duration: number): Promise<Sample[]> {
  const home = mkdtempSync(join(tmpdir(), 'freshet-memory-'));
  const engine = await startLocalEngine({ home, store: new MemoryStore() });
  try {
    const session = engine.sql.openSession({ 'table.local-time-zone': 'UTC' });
    await session.execute(EVENTS).ready;
    await session.execute(SINK).ready;
    const { jobId = '' } = await session.execute(`INSERT INTO sink ${query}`).ready;
    const samples: Sample[] = [];
    while (samples.length < SAMPLES) {
      await delay(duration / SAMPLES);
      const { operators } = await engine.jobs.metrics(jobId);
      samples.push({
        rows: operators.at(0)?.rowsOut ?? 0,
        state: operators.reduce((sum, { stateBytes }) => sum + stateBytes, 0),
        resident: process.memoryUsage.rss(),
      });
    }
    const failure = errorOf(await engine.jobs.status(jobId));
    if (failure) throw failure;
    return samples;
  } finally {
    await engine.close();
    rmSync(home, { recursive: true, force: true });
  }
}

/** The most in the first half of the run, and in the second. */
function peaksOf(samples: readonly Sample[], measure: 'state' | 'resident'): number[] {
  return [samples.slice(0, SAMPLES / 2), samples.slice(SAMPLES / 2)].map((half) =>
    Math.max(...half.map((sample) => sample[measure])),
  );
}

function printRow(label: string, cells: readonly string[]): void {
  console.log(label.padEnd(16) + cells.map((cell) => cell.padStart(14)).join(''));
}

const { values: flags, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string', default: '20' } },
});

printRow('', ['M rows', 'state MB', 'later', 'process MB', 'later', '']);
for (const [name, query] of Object.entries(QUERIES)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const samples = await samplesOf(query, Number(flags.seconds) * 1000);
  const peaks = [peaksOf(samples, 'state'), peaksOf(samples, 'resident')];
  const isFlat = peaks.every(([early, late]) => late <= early * ALLOWED_GROWTH);
  if (!isFlat) process.exitCode = 1;
  const millions = [samples[SAMPLES - 1].rows, ...peaks.flat()].map((n) => (n / 1e6).toFixed(1));
  printRow(name, [...millions, isFlat ? 'flat' : 'GROWS']);
}
