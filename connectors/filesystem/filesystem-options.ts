import { type OptionValues, option } from '../../core/options/option.ts';
import { SINK_PARALLELISM } from '../define-connector.ts';
import { wholeMatch } from '../pattern-option.ts';

export const FILESYSTEM_OPTIONS = {
  path: option.string({
    required: true,
    doc: 'The file or folder that holds the rows; `-` is standard input.',
  }),
  format: option.string({ required: true, doc: "How rows are kept, such as 'csv' or 'json'." }),
  'partition.default-name': option.string({
    default: '__DEFAULT_PARTITION__',
    doc: "What a folder's name has for a partition value that is NULL or empty.",
  }),

  'source.monitor-interval': option.duration({
    doc: 'Keeps looking for new files this often. Each file is read once.',
  }),
  'source.path.regex-pattern': wholeMatch({
    doc: 'Reads only the files whose whole path matches, or whose folder does.',
  }),
  'source.split-size': option.memorySize({
    default: '64 mb',
    doc: 'When slices outnumber files, a file is shared in pieces of this size. Not in Flink.',
  }),
  'source.report-statistics': option.choice(
    'ALL',
    'NONE',
  )({ default: 'ALL', doc: "Whether the planner may use the files' sizes to order joins." }),

  'sink.parallelism': SINK_PARALLELISM,
  'sink.rolling-policy.file-size': option.memorySize({
    default: '128 mb',
    doc: 'A file is closed once it is this large.',
  }),
  'sink.rolling-policy.rollover-interval': option.duration({
    doc: 'Keeps a file open across checkpoints for this long. By default each checkpoint closes it.',
  }),
  'sink.rolling-policy.inactivity-interval': option.duration({
    default: '30 min',
    doc: 'A file that is kept open is closed after this long without a row.',
  }),
  'sink.rolling-policy.check-interval': option.duration({
    doc: 'Ignored: the age of a file is checked at each checkpoint.',
  }),
  'sink.shuffle-by-partition.enable': option.boolean({
    doc: 'Ignored: any slice may write to any partition.',
  }),
  'auto-compaction': option.boolean({
    doc: 'Ignored: for fewer files, set the rollover interval.',
  }),
  'compaction.file-size': option.memorySize({ doc: 'Ignored, with `auto-compaction`.' }),
  'compaction.parallelism': option.positiveInt({ doc: 'Ignored, with `auto-compaction`.' }),

  'sink.partition-commit.policy.kind': option.kind("'success-file'", (text) =>
    text.trim() === 'success-file' ? ('success-file' as const) : undefined,
  )({ doc: '`success-file` leaves an empty file in each partition when it is due.' }),
  'sink.partition-commit.success-file.name': option.string({
    default: '_SUCCESS',
    doc: 'The name of that file.',
  }),
  'sink.partition-commit.trigger': option.choice(
    'process-time',
    'partition-time',
  )({
    default: 'process-time',
    doc: "Whether the delay runs on the clock from a partition's first file, or on the watermark from its time.",
  }),
  'sink.partition-commit.delay': option.duration({
    default: '0 s',
    doc: 'How long until a partition is due, such as `1 h` for hourly ones.',
  }),
  'sink.partition-commit.watermark-time-zone': option.string({
    default: 'UTC',
    doc: 'The zone of partition times, when the watermark is on a TIMESTAMP_LTZ.',
  }),
  'partition.time-extractor.timestamp-pattern': option.string({
    doc: "Builds a partition's time from its values, as in `$dt $hr:00:00`. By default the first.",
  }),
  'partition.time-extractor.timestamp-formatter': option.string({
    doc: 'The form of that time, such as `yyyyMMdd HH`. By default `yyyy-MM-dd HH:mm:ss`.',
  }),
  'partition.time-extractor.kind': option.choice('default')({ doc: 'Only `default`.' }),
};

export type FilesystemOptions = OptionValues<typeof FILESYSTEM_OPTIONS>;
