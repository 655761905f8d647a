/** Settings that shape a job's plan. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

export const OPTIMIZER_ENABLED = defineSetting(
  'table.optimizer.enabled',
  option.boolean({
    default: 'true',
    doc: 'Whether to apply the rules that only make a query faster. Answers do not depend on it.',
  }),
);

export const JOIN_REORDER = defineSetting(
  'table.optimizer.join-reorder-enabled',
  option.boolean({
    default: 'true',
    doc: 'Whether inner joins may run in another order than the written one.',
  }),
);

export const BROADCAST_ROWS = defineSetting(
  'table.optimizer.join.broadcast-rows',
  option.count({
    default: '20000',
    doc: 'In batch mode, a side of a join with at most about this many rows goes to every slot.',
  }),
);

export const AGGREGATE_PHASES = defineSetting(
  'table.optimizer.agg-phase-strategy',
  option.choice(
    'AUTO',
    'ONE_PHASE',
    'TWO_PHASE',
  )({
    default: 'AUTO',
    doc: 'Whether to aggregate before a shuffle too, in batch mode and under mini-batch. AUTO does so at a parallelism above 1.',
  }),
);

export const STATE_TTL = defineSetting(
  'table.exec.state.ttl',
  option.duration({
    default: '0 ms',
    aliases: ['execution.min-idle-state-retention'],
    doc: 'How long the state of a key is kept after its last change. 0 is for ever.',
  }),
);

export const MINI_BATCH_ENABLED = defineSetting(
  'table.exec.mini-batch.enabled',
  option.boolean({
    default: 'false',
    doc: 'Whether aggregates and deduplication may fold several changes of a key into one.',
  }),
);

export const MINI_BATCH_LATENCY = defineSetting(
  'table.exec.mini-batch.allow-latency',
  option.duration({ default: '1 s', doc: 'The longest that a mini-batch holds a change back.' }),
);

export const MINI_BATCH_SIZE = defineSetting(
  'table.exec.mini-batch.size',
  option.positiveInt({ default: '5000', doc: 'The most changes that a mini-batch folds.' }),
);

export const CDC_DUPLICATES = defineSetting(
  'table.exec.source.cdc-events-duplicate',
  option.boolean({
    default: 'false',
    doc: 'Whether a changelog may repeat events. Those of a table with a primary key then count once.',
  }),
);

export const UPSERT_MATERIALIZE = defineSetting(
  'table.exec.sink.upsert-materialize',
  option.choice(
    'AUTO',
    'NONE',
    'FORCE',
  )({
    default: 'AUTO',
    doc: "Whether to put changes in order before a keyed sink. AUTO does so if the query's key is not the sink's.",
  }),
);

export const JOB_NAME = defineSetting(
  'pipeline.name',
  option.string({ doc: "The job's name. By default it is made of the tables that it writes." }),
);

export const REPORT_STATISTICS = defineSetting(
  'table.optimizer.source.report-statistics-enabled',
  option.boolean({
    default: 'true',
    doc: 'Whether the planner asks tables for their sizes, to order joins.',
  }),
);
