import { type OptionValues, option } from '../../core/options/option.ts';
import { LOOKUP_OPTIONS, WRITE_OPTIONS } from '../databases/database-options.ts';

const bound = option.kind('a whole number', (text) =>
  /^\s*-?\d+\s*$/.test(text) ? BigInt(text) : undefined,
);

export const JDBC_OPTIONS = {
  url: option.string({
    required: true,
    doc: "Such as 'jdbc:postgresql://host:5432/shop', 'jdbc:mysql://…' or 'jdbc:mariadb://…'.",
  }),
  'table-name': option.string({
    required: true,
    doc: "The table there, as 'name' or 'schema.name'.",
  }),
  username: option.string({ doc: 'Who logs in.' }),
  password: option.string({ doc: "That user's password." }),
  driver: option.string({ doc: 'Ignored: the URL chooses the driver.' }),
  'connection.max-retry-timeout': option.duration({
    doc: 'Ignored: a server has 5 seconds to accept a connection.',
  }),
  'scan.query': option.string({
    doc: "A SELECT in the database's own SQL, which is read and looked up in place of the table.",
  }),
  'scan.partition.column': option.string({
    doc: 'A number, date or timestamp by whose ranges slices share a scan.',
  }),
  'scan.partition.num': option.positiveInt({ doc: 'How many ranges.' }),
  'scan.partition.lower-bound': bound({
    doc: 'The least value that is read; for a date or timestamp, in milliseconds since 1970.',
  }),
  'scan.partition.upper-bound': bound({ doc: 'The greatest value that is read.' }),
  'scan.fetch-size': option.int({
    doc: 'The rows to fetch at a time, if that is less than a batch.',
  }),
  'scan.auto-commit': option.boolean({ doc: 'Ignored: results are always streamed.' }),
  ...LOOKUP_OPTIONS,
  ...WRITE_OPTIONS,
};

export type JdbcOptions = OptionValues<typeof JDBC_OPTIONS>;
