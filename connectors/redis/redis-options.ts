import { type OptionValues, option } from '../../core/options/option.ts';
import { LOOKUP_OPTIONS, WRITE_OPTIONS } from '../databases/database-options.ts';

export const REDIS_OPTIONS = {
  host: option.string({
    required: true,
    aliases: ['hostname'],
    doc: "The server's name or address.",
  }),
  port: option.positiveInt({ default: '6379', doc: "The server's port." }),
  username: option.string({ doc: 'Who logs in, if it is not the default user.' }),
  password: option.string({ doc: "That user's password." }),
  database: option.count({ default: '0', doc: 'The number of the database.' }),
  ssl: option.boolean({ default: 'false', doc: 'Whether to use TLS.' }),
  'key-prefix': option.string({
    required: true,
    doc: "Stands before the primary key in the key of each row, such as 'customer:'.",
  }),
  'sink.ttl': option.duration({ doc: 'A row expires this long after it was last written.' }),
  ...LOOKUP_OPTIONS,
  ...WRITE_OPTIONS,
};

export type RedisOptions = OptionValues<typeof REDIS_OPTIONS>;
