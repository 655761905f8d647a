/** How much memory another process holds. */
import { execFile } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';

const run = promisify(execFile);

export async function residentBytes(pid: number): Promise<number> {
  return 1024 * Number((await run('ps', ['-o', 'rss=', '-p', String(pid)])).stdout);
}

/** Of the one task manager on this machine. Counting its objects collects its garbage first. */
export async function liveHeapOfFlink(): Promise<number> {
  const { stdout } = await run('jcmd', ['TaskManagerRunner', 'GC.class_histogram'], {
    maxBuffer: 2 ** 26,
  });
  return Number(/^Total\s+\d+\s+(\d+)/m.exec(stdout)?.[1]);
}

/** The highest that `look` gives until `work` is done, with `pause` milliseconds between looks. */
export async function peakDuring(
  work: Promise<unknown>,
  look: () => Promise<number>,
  pause: number,
): Promise<number> {
  const done = work.then(() => true);
  let peak = 0;
  while (!(await Promise.race([done, delay(pause, false)]))) peak = Math.max(peak, await look());
  return peak;
}
