import { expect, test } from 'vitest';
import {
  chosenStrategy,
  NO_RESTARTS,
  nextRestart,
} from '../../coordinator/jobs/restart-strategy.ts';

/** The delay after each of the failures at these seconds, up to the one that ends the job. */
function delays(settings: Record<string, string>, seconds: number[], chance = 0.5) {
  const strategy = chosenStrategy(settings)!;
  let tally = NO_RESTARTS;
  const found = [];
  for (const second of seconds) {
    const restart = nextRestart(strategy, tally, second * 1000, chance);
    if (!restart) return [...found, 'fails'];
    found.push(restart.delay);
    tally = restart.tally;
  }
  return found;
}

test('each spelling of fixed-delay has defaults of its own', () => {
  expect(delays({ 'restart-strategy': 'fixeddelay' }, [0, 1])).toEqual([1000, 'fails']);
  const client = { 'execution.restart-strategy.type': 'fixed-delay' };
  expect(delays(client, [0, 1, 2])).toEqual([10_000, 10_000, 10_000]);
  const twice = {
    'execution.restart-strategy.attempts': '2',
    'execution.restart-strategy.delay': '5',
  };
  expect(delays({ ...client, ...twice }, [0, 1, 2])).toEqual([5, 5, 'fails']);
});

test('failure-rate forgets failures that have left the interval', () => {
  const settings = {
    'restart-strategy.type': 'failure-rate',
    'restart-strategy.failure-rate.max-failures-per-interval': '2',
  };
  expect(delays(settings, [0, 30, 61, 95, 100])).toEqual([1000, 1000, 1000, 1000, 'fails']);
  const client = { 'execution.restart-strategy.type': 'failure-rate' };
  expect(delays(client, [0, 61, 62])).toEqual([10_000, 10_000, 'fails']);
});

test('exponential-delay grows to its most, varies, and starts afresh after a calm', () => {
  const settings = {
    'restart-strategy.type': 'exponential-delay',
    'restart-strategy.exponential-delay.max-backoff': '3 s',
  };
  expect(delays(settings, [0, 1, 2, 3, 4000])).toEqual([1000, 1500, 2250, 3000, 1000]);
  expect(delays(settings, [0, 1], 0)).toEqual([1000, 1350]);
  const once = { 'restart-strategy.exponential-delay.attempts-before-reset-backoff': '1' };
  expect(delays({ ...settings, ...once }, [0, 4000, 4001])).toEqual([1000, 1000, 'fails']);
});

test("fallback takes the cluster's strategy, and the job's own beats it", () => {
  const cluster = {
    'restart-strategy.type': 'fixed-delay',
    'restart-strategy.fixed-delay.attempts': '7',
  };
  const fallback = { 'execution.restart-strategy.type': 'fallback' };
  expect(chosenStrategy(fallback, cluster)).toEqual({
    kind: 'fixed-delay',
    attempts: 7,
    delay: 1000,
  });
  expect(chosenStrategy({ 'restart-strategy.type': 'off' }, cluster)).toEqual({ kind: 'none' });
  expect(chosenStrategy(fallback)).toBeUndefined();
  expect(() => chosenStrategy({ 'restart-strategy': 'often' })).toThrow("one of 'none'");
});
