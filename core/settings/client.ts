/** Settings that the SQL client reads. They are the session's, so SET and RESET treat them like any other. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

/** The spelling of environment files. With it, tableau mode has the layouts of Flink 1.12. */
export const OLDER_RESULT_MODE_KEY = 'execution.result-mode';

export const RESULT_MODE = defineSetting(
  'sql-client.execution.result-mode',
  option.choice(
    'table',
    'changelog',
    'tableau',
  )({
    default: 'table',
    aliases: [OLDER_RESULT_MODE_KEY],
    doc: 'How the prompt shows the result of a query. A script always prints tableau.',
  }),
);

export const MAX_TABLE_ROWS = defineSetting(
  'sql-client.execution.max-table-result.rows',
  option.int({
    default: '1000000',
    aliases: ['execution.max-table-result-rows'],
    doc: 'The most rows that table mode keeps; the oldest go first. Below 1, there is no limit.',
  }),
);

export const MAX_COLUMN_WIDTH = defineSetting(
  'table.display.max-column-width',
  option.positiveInt({
    aliases: ['sql-client.display.max-column-width'],
    doc: "Where a query's values of no fixed length are cut short. By default, at 30 characters.",
  }),
);

export const PRINT_TIME_COST = defineSetting(
  'sql-client.display.print-time-cost',
  option.boolean({ default: 'true', doc: "Whether tableau mode ends with the query's duration." }),
);

export const SHOW_LINE_NUMBERS = defineSetting(
  'sql-client.display.show-line-numbers',
  option.boolean({ default: 'false', doc: 'Whether the prompt numbers the lines of a statement.' }),
);

export const VERBOSE = defineSetting(
  'sql-client.verbose',
  option.boolean({
    default: 'false',
    doc: 'Whether an error comes with the stack trace of its cause.',
  }),
);
