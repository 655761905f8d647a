/** Checkpoints, savepoints, and starting from one. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

export const CHECKPOINT_INTERVAL = defineSetting(
  'execution.checkpointing.interval',
  option.duration({
    default: '10 s',
    doc: 'The time from the start of one checkpoint of a streaming INSERT to the next. 0 for none.',
  }),
);

export const CHECKPOINT_MIN_PAUSE = defineSetting(
  'execution.checkpointing.min-pause',
  option.duration({
    default: '0 ms',
    doc: 'The least time from the end of one checkpoint to the start of the next.',
  }),
);

export const CHECKPOINT_TIMEOUT = defineSetting(
  'execution.checkpointing.timeout',
  option.duration({ default: '10 min', doc: 'A checkpoint that takes longer has failed.' }),
);

export const TOLERABLE_FAILED_CHECKPOINTS = defineSetting(
  'execution.checkpointing.tolerable-failed-checkpoints',
  option.count({
    default: '0',
    doc: 'How many checkpoints in a row may fail before the job does.',
  }),
);

export const CHECKPOINT_MODE = defineSetting(
  'execution.checkpointing.mode',
  option.choice(
    'EXACTLY_ONCE',
    'AT_LEAST_ONCE',
  )({ default: 'EXACTLY_ONCE', doc: 'Checkpoints are exactly once, which satisfies both.' }),
);

export const CHECKPOINT_DIRECTORY = defineSetting(
  'execution.checkpointing.dir',
  option.string({
    aliases: ['state.checkpoints.dir'],
    doc: 'Where checkpoints go, in a folder for each job. By default, FRESHET_HOME/checkpoints.',
  }),
);

export const RETAINED_CHECKPOINTS = defineSetting(
  'execution.checkpointing.num-retained',
  option.positiveInt({
    default: '1',
    aliases: ['state.checkpoints.num-retained'],
    doc: 'How many complete checkpoints a job keeps.',
  }),
);

export const CHECKPOINT_RETENTION = defineSetting(
  'execution.checkpointing.externalized-checkpoint-retention',
  option.choice(
    'DELETE_ON_CANCELLATION',
    'RETAIN_ON_CANCELLATION',
    'NO_EXTERNALIZED_CHECKPOINTS',
  )({
    default: 'DELETE_ON_CANCELLATION',
    doc: "Whether checkpoints outlast their job's failure, its cancellation too, or neither.",
  }),
);

export const SAVEPOINT_DIRECTORY = defineSetting(
  'execution.checkpointing.savepoint-dir',
  option.string({
    aliases: ['state.savepoints.dir'],
    doc: 'Where savepoints go when no folder is named. By default, FRESHET_HOME/savepoints.',
  }),
);

export const RECOVERY_PATH = defineSetting(
  'execution.state-recovery.path',
  option.string({
    aliases: ['execution.savepoint.path'],
    doc: 'The savepoint or checkpoint that a job starts from. It is read, and never changed.',
  }),
);

export const IGNORE_UNCLAIMED_STATE = defineSetting(
  'execution.state-recovery.ignore-unclaimed-state',
  option.boolean({
    default: 'false',
    aliases: ['execution.savepoint.ignore-unclaimed-state'],
    doc: 'Lets a job start from a savepoint that holds state for which it has no operator.',
  }),
);
