import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import type { AttemptOutcome, JobQueue } from '../../coordinator/jobs/job-queue.ts';
import { eventually } from '../jobs/running-jobs.ts';

const ENDED: AttemptOutcome = { kind: 'ended' };

/** What every job queue must do. `open` gives a new, empty one, which is closed with the test. */
export function queueContract(open: () => Promise<JobQueue>) {
  test('a job runs again after each restart, no sooner than its delay, until it has ended', async () => {
    const queue = await open();
    const starts: number[] = [];
    queue.process(async () =>
      starts.push(Date.now()) < 3 ? { kind: 'restart', delay: 60 } : ENDED,
    );
    await queue.add('a');
    await eventually(() => starts.length === 3);
    await queue.close();
    expect(starts).toHaveLength(3);
    expect(Math.min(starts[1] - starts[0], starts[2] - starts[1])).toBeGreaterThanOrEqual(55);
  });

  test('endless jobs do not keep others waiting, and closing waits for them to let go', async () => {
    const queue = await open();
    const running = new Set<string>();
    queue.process(async (id, letGo) => {
      running.add(id);
      await once(letGo, 'abort');
      await new Promise(setImmediate);
      running.delete(id);
      return { kind: 'abandoned' };
    });
    await Promise.all(Array.from({ length: 40 }, (_, n) => queue.add(`job-${n}`)));
    await eventually(() => running.size === 40);
    await queue.close();
    expect(running.size).toBe(0);
  });

  test('closing does not wait out the delay of a restart', async () => {
    const queue = await open();
    const run = vi.fn(async (): Promise<AttemptOutcome> => ({ kind: 'restart', delay: 3_600_000 }));
    queue.process(run);
    await queue.add('a');
    await eventually(() => run.mock.calls.length);
    await queue.close();
    expect(run).toHaveBeenCalledTimes(1);
  });

  test('a watcher hears of its job until it stops watching', async () => {
    const queue = await open();
    const [stopped, watching] = [vi.fn(), vi.fn()];
    queue.watch('a', stopped)();
    const unwatch = queue.watch('a', watching);
    queue.announce('a');
    await eventually(() => watching.mock.calls.length);
    unwatch();
    expect(stopped).not.toHaveBeenCalled();
  });
}
