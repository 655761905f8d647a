/** How tasks read, exchange and write rows, and the switches that make a run repeatable. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

export const SOURCE_IDLE_TIMEOUT = defineSetting(
  'table.exec.source.idle-timeout',
  option.duration({
    default: '0 ms',
    doc: 'A split with no rows for so long stops holding the watermark back. 0 for never.',
  }),
);

export const BUFFER_TIMEOUT = defineSetting(
  'execution.buffer-timeout.interval',
  option.duration({
    default: '2 ms',
    aliases: ['execution.buffer-timeout'],
    doc: 'The longest that a busy slot holds rows for another, in order to fill a frame.',
  }),
);

export const STATE_BUDGET = defineSetting(
  'worker.memory.state-budget',
  option.memorySize({
    doc: "The most state that a worker's jobs may hold together. By default, half of its memory.",
  }),
);

export const SPILL_FOLDER = defineSetting(
  'io.tmp.dirs',
  option.string({
    doc: "The folder for rows that do not fit in memory. By default, the system's temporary one.",
  }),
);

export const NOT_NULL_ENFORCER = defineSetting(
  'table.exec.sink.not-null-enforcer',
  option.choice(
    'ERROR',
    'DROP',
  )({ default: 'ERROR', doc: 'What becomes of a row with NULL for a NOT NULL column of a sink.' }),
);

export const TYPE_LENGTH_ENFORCER = defineSetting(
  'table.exec.sink.type-length-enforcer',
  option.choice(
    'IGNORE',
    'TRIM_PAD',
    'ERROR',
  )({ default: 'IGNORE', doc: "What becomes of text or bytes that do not fit a sink's column." }),
);

export const SEED = defineSetting(
  'debug.seed',
  option.int({ doc: 'Makes random functions give the same numbers in every run.' }),
);

export const FROZEN_CLOCK = defineSetting(
  'debug.clock',
  option.int({ doc: 'Stops the clock that a job sees, at this many milliseconds since 1970.' }),
);

export const KEEP_TIME_AT_END = defineSetting(
  'debug.keep-time-at-end',
  option.boolean({
    default: 'false',
    doc: 'The end of input leaves the watermark where it is, so that open windows emit nothing.',
  }),
);

export const RECOVERY_DRILL = defineSetting(
  'debug.recovery-drill',
  option.int({
    doc: 'A seed. The job takes checkpoints at random points, crashes once, and is restored.',
  }),
);

export const DRILL_PARALLELISM = defineSetting(
  'debug.recovery-drill.parallelism',
  option.positiveInt({ doc: "The parallelism after a drill's crash. By default, another one." }),
);
