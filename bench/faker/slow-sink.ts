/**
 * The memory of an endless job whose source could go far faster than its sink: `print`, into a pipe
 * that is read slowly. It fails if the last third of the run needs much more than the second.
 * Memory rises in the first third, until the garbage collector has found its pace.
 *
 *   npm run build && npx jiti bench/faker/slow-sink.ts [--seconds 120]
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { peakDuring, residentBytes } from '../memory-use.ts';
import { FAILURES_COLUMNS, FAILURES_QUERY, requestsTable } from './requests.ts';

const FRESHET = fileURLToPath(new URL('../../dist/freshet.js', import.meta.url));
const PAUSE_MILLIS = 20;
const ALLOWED_GROWTH = 1.15;

const { values: flags } = parseArgs({ options: { seconds: { type: 'string', default: '120' } } });
const home = mkdtempSync(join(tmpdir(), 'freshet-slow-sink-'));
const client = spawn(process.execPath, [FRESHET, 'sql'], {
  env: { ...process.env, FRESHET_HOME: home },
  stdio: ['pipe', 'pipe', 'inherit'],
});
const ended = once(client, 'exit');
client.stdin.end(`${requestsTable()};
  CREATE TEMPORARY TABLE failures ${FAILURES_COLUMNS} WITH ('connector' = 'print');
  INSERT INTO failures ${FAILURES_QUERY};`);

let taken = 0;
client.stdout.on('data', (bytes: Buffer) => {
  taken += bytes.length;
  client.stdout.pause();
  setTimeout(() => client.stdout.resume(), PAUSE_MILLIS).unref();
});

try {
  const peaks: number[] = [];
  for (const third of ['first', 'second', 'last']) {
    const during = delay((1000 * Number(flags.seconds)) / 3);
    const peak = await peakDuring(during, () => residentBytes(client.pid ?? 0), 250);
    peaks.push(peak);
    console.log(
      `${third} third: ${Math.round(peak / 2 ** 20)} MB at most; ${Math.round(taken / 2 ** 10)} kB taken so far`,
    );
  }
  if (peaks[2] > ALLOWED_GROWTH * peaks[1]) process.exitCode = 1;
} finally {
  client.kill('SIGKILL');
  await ended;
  client.stdout.destroy();
  rmSync(home, { recursive: true, force: true });
}
