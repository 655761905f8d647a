import { expect, test } from 'vitest';
import { sumSlices } from '../../coordinator/jobs/job-metrics.ts';
import { JobHistory } from '../../coordinator/rest/monitoring/job-history.ts';

const JOB = { id: 'j', state: 'RUNNING', operators: [{ inputs: [] }, { inputs: [{ from: 0 }] }] };

/** A source that has read `rows`, and a sink that has taken half of them. */
function metrics(since: number, time: number, rows: number, backPressuredMs = 0) {
  const slices = [{ rowsOut: rows, backPressuredMs }, { rowsIn: rows / 2 }].map((part) => ({
    ...sumSlices([]),
    ...part,
  }));
  return { since, time, operators: slices.map((slice) => ({ ...slice, slices: [slice] })) };
}

test('rates are of the last few seconds, and start afresh with a restart', () => {
  const history = new JobHistory();
  const start = Date.now() - 12_000;
  history.observe(JOB, metrics(start, start + 2000, 2000));
  const [source] = history.observe(JOB, metrics(start, start + 6000, 2400, 3000));
  expect(source.rates).toMatchObject({ rowsOut: 100, backPressured: 0.75 });
  const [restarted] = history.observe(JOB, metrics(start + 8000, start + 10_000, 40));
  expect(restarted.rates.rowsOut).toBe(20);
  expect(history.points('j').map(({ read, written }) => [read, written])).toEqual([
    [1000, 500],
    [100, 50],
    [20, 10],
  ]);
});

test('a day of history stays small, and reaches from its start to its end', () => {
  const history = new JobHistory();
  for (let second = 20; second <= 86_400; second += 20)
    history.observe(JOB, metrics(0, second * 1000, second * 8));
  const points = history.points('j');
  expect([points.length, points[0].time, points.at(-1).time]).toEqual([400, 20_000, 86_400_000]);
  expect(new Set(points.map(({ read }) => read))).toEqual(new Set([8]));
  history.retain([]);
  expect(history.points('j')).toEqual([]);
});
