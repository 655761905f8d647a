import { type OptionValues, option } from '../../core/options/option.ts';
import { TLS_MODES } from '../jdbc/jdbc-url.ts';

const slotName = option.kind('up to 63 lower-case letters, digits and underscores', (text) =>
  /^[a-z\d_]{1,63}$/.test(text) ? text : undefined,
);

export const CDC_OPTIONS = {
  hostname: option.string({ required: true, doc: "The server's name or address." }),
  port: option.positiveInt({ default: '5432', doc: "The server's port." }),
  username: option.string({ required: true, doc: 'A role with LOGIN and REPLICATION.' }),
  password: option.string({ doc: "That role's password." }),
  'database-name': option.string({ required: true, doc: 'The database.' }),
  'schema-name': option.string({
    default: 'public',
    doc: 'The schema, or a regular expression for whole names.',
  }),
  'table-name': option.string({
    required: true,
    doc: 'The table, or a regular expression for whole names.',
  }),
  'slot.name': slotName({
    doc: "The replication slot, which no other table or job may share. By default, 'freshet_' and the name of this table.",
  }),
  'scan.startup.mode': option.choice(
    'initial',
    'latest-offset',
    'committed-offset',
    'snapshot',
  )({
    default: 'initial',
    doc: 'The rows and then their changes; only changes from now; changes from where the slot stands; or only the rows.',
  }),
  'changelog-mode': option.choice(
    'all',
    'upsert',
  )({
    default: 'all',
    doc: '`all` needs REPLICA IDENTITY FULL. `upsert` needs a primary key instead, and keeps each row in state.',
  }),
  'decoding.plugin.name': option.string({
    doc: "Ignored: it is always PostgreSQL's own pgoutput.",
  }),
  'heartbeat.interval.ms': option.duration({
    default: '5 s',
    doc: 'How often the server is told that the job is alive.',
  }),
  'scan.snapshot.fetch.size': option.positiveInt({
    doc: 'The rows to fetch at a time, if that is less than a batch.',
  }),
  'debezium.publication.name': option.string({
    doc: 'The publication of the tables, which is made if it is missing. By default, one named after them.',
  }),
  'debezium.database.sslmode': option.choice(...TLS_MODES)({
    default: 'prefer',
    doc: "Whether to use TLS, and how far to check the server's certificate.",
  }),
  'debezium.database.sslrootcert': option.string({ doc: 'A PEM file of trusted authorities.' }),
};

export type CdcOptions = OptionValues<typeof CDC_OPTIONS>;
