/** Settings that every layer reads. */
import { DEFAULT_BATCH_SIZE } from '../batch/batch.ts';
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

export const RUNTIME_MODE = defineSetting(
  'execution.runtime-mode',
  option.choice(
    'streaming',
    'batch',
    'automatic',
  )({
    default: 'streaming',
    aliases: ['execution.type'],
    doc: 'Batch needs bounded input and emits final rows only. Automatic is batch if it can be.',
  }),
);

export const PARALLELISM = defineSetting(
  'parallelism.default',
  option.positiveInt({
    default: '1',
    aliases: ['execution.parallelism'],
    doc: 'The number of slots that a job takes.',
  }),
);

export const MAX_PARALLELISM = defineSetting(
  'pipeline.max-parallelism',
  option.positiveInt({
    default: '128',
    aliases: ['execution.max-parallelism'],
    doc: 'The number of key groups, and so the highest parallelism that state can be spread over.',
  }),
);

export const TIME_ZONE = defineSetting(
  'table.local-time-zone',
  option.string({
    default: 'default',
    doc: "The zone in which TIMESTAMP_LTZ is shown and converted. `default` is the machine's.",
  }),
);

export const BATCH_SIZE = defineSetting(
  'table.exec.batch-size',
  option.positiveInt({
    default: String(DEFAULT_BATCH_SIZE),
    doc: 'The most rows that a source puts in one column batch. Answers do not depend on it.',
  }),
);
