/** Restart strategies, in Flink's spelling and in that of the SQL client's environment file. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

const TYPES = ['none', 'fixed-delay', 'failure-rate', 'exponential-delay', 'fallback'] as const;
export type RestartType = (typeof TYPES)[number];

function parseType(text: string): RestartType | undefined {
  const name = text.trim().toLowerCase();
  if (name === 'disable' || name === 'off') return 'none';
  return TYPES.find((type) => name === type || name === type.replace('-', ''));
}

const restartType = option.kind(`one of '${TYPES.join("', '")}'`, parseType);

export const RESTART_TYPE = defineSetting(
  'restart-strategy.type',
  restartType({
    default: 'fallback',
    aliases: ['restart-strategy'],
    doc: "What a job does after a failure. `fallback` takes the cluster's strategy.",
  }),
);

export const FIXED_ATTEMPTS = defineSetting(
  'restart-strategy.fixed-delay.attempts',
  option.count({ default: '1', doc: 'How many times the job restarts before it fails.' }),
);

export const FIXED_DELAY = defineSetting(
  'restart-strategy.fixed-delay.delay',
  option.duration({ default: '1 s', doc: 'The wait before each restart.' }),
);

export const RATE_FAILURES = defineSetting(
  'restart-strategy.failure-rate.max-failures-per-interval',
  option.count({ default: '1', doc: 'One failure more within the interval fails the job.' }),
);

export const RATE_INTERVAL = defineSetting(
  'restart-strategy.failure-rate.failure-rate-interval',
  option.duration({ default: '1 min', doc: 'The interval in which failures are counted.' }),
);

export const RATE_DELAY = defineSetting(
  'restart-strategy.failure-rate.delay',
  option.duration({ default: '1 s', doc: 'The wait before each restart.' }),
);

export const INITIAL_BACKOFF = defineSetting(
  'restart-strategy.exponential-delay.initial-backoff',
  option.duration({ default: '1 s', doc: 'The wait before the first restart.' }),
);

export const MAX_BACKOFF = defineSetting(
  'restart-strategy.exponential-delay.max-backoff',
  option.duration({ default: '1 min', doc: 'The longest wait before a restart.' }),
);

export const BACKOFF_MULTIPLIER = defineSetting(
  'restart-strategy.exponential-delay.backoff-multiplier',
  option.number({ default: '1.5', doc: 'Each wait is this many times the one before.' }),
);

export const JITTER_FACTOR = defineSetting(
  'restart-strategy.exponential-delay.jitter-factor',
  option.number({ default: '0.1', doc: 'The share by which a wait varies at random.' }),
);

export const RESET_BACKOFF_THRESHOLD = defineSetting(
  'restart-strategy.exponential-delay.reset-backoff-threshold',
  option.duration({ default: '1 h', doc: 'After so long without a failure, waits start afresh.' }),
);

export const ATTEMPTS_BEFORE_RESET = defineSetting(
  'restart-strategy.exponential-delay.attempts-before-reset-backoff',
  option.count({ doc: 'How many restarts in a row the job may take. By default, any number.' }),
);

export const CLIENT_RESTART_TYPE = defineSetting(
  'execution.restart-strategy.type',
  restartType({
    default: 'fallback',
    doc: "The environment file's `restart-strategy.type`, with options and defaults of its own.",
  }),
);

export const CLIENT_ATTEMPTS = defineSetting(
  'execution.restart-strategy.attempts',
  option.count({ default: '2147483647', doc: 'For fixed-delay: the number of restarts.' }),
);

export const CLIENT_DELAY = defineSetting(
  'execution.restart-strategy.delay',
  option.duration({ default: '10 s', doc: 'The wait before each restart.' }),
);

export const CLIENT_RATE_FAILURES = defineSetting(
  'execution.restart-strategy.max-failures-per-interval',
  option.count({ default: '1', doc: 'For failure-rate: the failures allowed in the interval.' }),
);

export const CLIENT_RATE_INTERVAL = defineSetting(
  'execution.restart-strategy.failure-rate-interval',
  option.duration({ default: '1 min', doc: 'For failure-rate: the interval.' }),
);
