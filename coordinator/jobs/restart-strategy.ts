/** Whether a failed job runs again, and when. All of it is pure, so any queue can ask. */
import * as restarts from '../../core/settings/restarts.ts';
import type { Settings } from '../../core/settings/setting.ts';

/** Durations are in milliseconds. */
export type RestartStrategy = Readonly<
  | { kind: 'none' }
  | { kind: 'fixed-delay'; attempts: number; delay: number }
  | { kind: 'failure-rate'; failures: number; interval: number; delay: number }
  | ExponentialDelay
>;

interface ExponentialDelay {
  kind: 'exponential-delay';
  initial: number;
  max: number;
  multiplier: number;
  jitter: number;
  resetAfter: number;
  attempts: number;
}

/** All that a strategy remembers. It is kept in the job's record. */
export interface RestartTally {
  readonly total: number;
  /** Since the backoff last started afresh. */
  readonly inARow: number;
  /** When the failures happened that still matter, oldest first. */
  readonly times: readonly number[];
}

export const NO_RESTARTS: RestartTally = { total: 0, inARow: 0, times: [] };

export type Restart = Readonly<{ delay: number; tally: RestartTally }>;

/** The strategy that the job's settings name, or else the cluster's. Undefined if neither does. */
export function chosenStrategy(job: Settings, cluster: Settings = {}): RestartStrategy | undefined {
  const merged = { ...cluster, ...job };
  return (
    flinkStrategy(restarts.RESTART_TYPE.read(job), merged) ??
    clientStrategy(job) ??
    flinkStrategy(restarts.RESTART_TYPE.read(cluster), merged)
  );
}

/** For failures that may pass, when no strategy is chosen. */
export function defaultStrategy(settings: Settings): Readonly<ExponentialDelay> {
  return {
    kind: 'exponential-delay',
    initial: restarts.INITIAL_BACKOFF.read(settings),
    max: restarts.MAX_BACKOFF.read(settings),
    multiplier: restarts.BACKOFF_MULTIPLIER.read(settings),
    jitter: restarts.JITTER_FACTOR.read(settings),
    resetAfter: restarts.RESET_BACKOFF_THRESHOLD.read(settings),
    attempts: restarts.ATTEMPTS_BEFORE_RESET.read(settings) ?? Infinity,
  };
}

/** After a failure at `now`. Null if the job has failed for good. `chance` is from 0 up to 1. */
export function nextRestart(
  strategy: RestartStrategy,
  before: RestartTally,
  now: number,
  chance: number,
): Restart | null {
  const tally = { total: before.total + 1, inARow: before.inARow + 1, times: [now] };
  switch (strategy.kind) {
    case 'none':
      return null;
    case 'fixed-delay':
      return tally.total > strategy.attempts ? null : { delay: strategy.delay, tally };
    case 'failure-rate': {
      const times = [...before.times.filter((time) => now - time <= strategy.interval), now];
      if (times.length > strategy.failures) return null;
      return { delay: strategy.delay, tally: { ...tally, times } };
    }
    case 'exponential-delay': {
      const { initial, max, multiplier, jitter, resetAfter, attempts } = strategy;
      const inARow = now - (before.times.at(-1) ?? now) >= resetAfter ? 1 : tally.inARow;
      if (inARow > attempts) return null;
      const backoff = Math.min(initial * multiplier ** (inARow - 1), max);
      const varied = Math.round(backoff * (1 + jitter * (2 * chance - 1)));
      return { delay: Math.min(Math.max(varied, initial), max), tally: { ...tally, inARow } };
    }
  }
}

function flinkStrategy(
  type: restarts.RestartType,
  settings: Settings,
): RestartStrategy | undefined {
  switch (type) {
    case 'fallback':
      return undefined;
    case 'none':
      return { kind: type };
    case 'fixed-delay':
      return {
        kind: type,
        attempts: restarts.FIXED_ATTEMPTS.read(settings),
        delay: restarts.FIXED_DELAY.read(settings),
      };
    case 'failure-rate':
      return {
        kind: type,
        failures: restarts.RATE_FAILURES.read(settings),
        interval: restarts.RATE_INTERVAL.read(settings),
        delay: restarts.RATE_DELAY.read(settings),
      };
    case 'exponential-delay':
      return defaultStrategy(settings);
  }
}

function clientStrategy(settings: Settings): RestartStrategy | undefined {
  const kind = restarts.CLIENT_RESTART_TYPE.read(settings);
  const delay = restarts.CLIENT_DELAY.read(settings);
  if (kind === 'fixed-delay') {
    return { kind, delay, attempts: restarts.CLIENT_ATTEMPTS.read(settings) };
  }
  if (kind !== 'failure-rate') return flinkStrategy(kind, settings);
  const failures = restarts.CLIENT_RATE_FAILURES.read(settings);
  return { kind, delay, failures, interval: restarts.CLIENT_RATE_INTERVAL.read(settings) };
}
