import { type OptionValues, option } from '../../core/options/option.ts';
import { SINK_PARALLELISM } from '../define-connector.ts';

/** By partition. */
export type Offsets = ReadonlyMap<number, number>;

const offsets = option.kind(
  "offsets such as 'partition:0,offset:42;partition:1,offset:7'",
  (text) => {
    const pairs = text
      .split(';')
      .map((pair) => /^\s*partition:(\d+),\s*offset:(\d+)\s*$/.exec(pair));
    const valid = pairs.flatMap((pair) => (pair ? [[+pair[1], +pair[2]] as const] : []));
    return valid.length === pairs.length ? (new Map(valid) as Offsets) : undefined;
  },
);

/** The client's properties that Freshet acts on. Others are accepted with a warning. */
export const CLIENT_OPTIONS = {
  'properties.bootstrap.servers': option.string({
    required: true,
    doc: "Brokers to ask first, as 'host:port', separated by commas.",
  }),
  'properties.group.id': option.string({
    doc: 'The consumer group whose offsets are committed with each checkpoint.',
  }),
  'properties.client.id': option.string({ default: 'freshet', doc: 'The name that brokers log.' }),
  'properties.auto.offset.reset': option.choice(
    'earliest',
    'latest',
    'none',
  )({
    doc: 'Where to go with no offset to go on from. Unset, a new group starts at the earliest, and an offset that has expired fails the job.',
  }),
  'properties.isolation.level': option.choice(
    'read_uncommitted',
    'read_committed',
  )({
    default: 'read_uncommitted',
    doc: 'Whether records of open and aborted transactions are read.',
  }),
  'properties.fetch.max.wait.ms': option.count({
    default: '500',
    doc: 'How long a broker holds a fetch that finds nothing.',
  }),
  'properties.max.partition.fetch.bytes': option.positiveInt({
    default: '1048576',
    doc: 'The most that one fetch takes from a partition, unless one batch is larger.',
  }),
  'properties.acks': option.choice(
    'all',
    '-1',
    '1',
  )({
    default: 'all',
    doc: 'Which replicas must have a record. Transactions always wait for all.',
  }),
  'properties.enable.idempotence': option.boolean({
    default: 'true',
    doc: 'Whether brokers drop a batch that is sent again after a failure. It needs all replicas.',
  }),
  'properties.compression.type': option.choice(
    'none',
    'gzip',
    'snappy',
    'lz4',
  )({
    default: 'none',
    doc: 'How written batches are compressed.',
  }),
  'properties.batch.size': option.positiveInt({
    default: '524288',
    doc: 'The most bytes in a written batch of several records.',
  }),
  'properties.request.timeout.ms': option.positiveInt({
    default: '30000',
    doc: 'How long to wait for one answer.',
  }),
  'properties.delivery.timeout.ms': option.positiveInt({
    default: '120000',
    doc: 'How long to keep trying while brokers that have answered before are away.',
  }),
  'properties.transaction.timeout.ms': option.positiveInt({
    default: '900000',
    doc: 'When the broker aborts an open transaction. It must outlast a checkpoint and a recovery.',
  }),
  'properties.security.protocol': option.choice(
    'plaintext',
    'ssl',
    'sasl_plaintext',
    'sasl_ssl',
  )({
    default: 'plaintext',
    doc: 'Whether to use TLS, SASL or both.',
  }),
  'properties.sasl.mechanism': option.kind("'PLAIN', 'SCRAM-SHA-256' or 'SCRAM-SHA-512'", (text) =>
    (['PLAIN', 'SCRAM-SHA-256', 'SCRAM-SHA-512'] as const).find((name) => name === text.trim()),
  )({ default: 'PLAIN', doc: 'How to log in.' }),
  'properties.sasl.jaas.config': option.string({
    doc: 'A JAAS line, of which `username="…"` and `password="…"` are used.',
  }),
  'properties.ssl.truststore.location': option.string({
    doc: 'A PEM file of trusted authorities.',
  }),
  'properties.ssl.truststore.certificates': option.string({ doc: 'The same, as PEM text.' }),
  'properties.ssl.keystore.location': option.string({
    doc: "The client's key and certificate, as a PEM or PKCS12 file.",
  }),
  'properties.ssl.keystore.key': option.string({ doc: "The client's key, as PEM text." }),
  'properties.ssl.keystore.certificate.chain': option.string({
    doc: "The client's certificate, as PEM text.",
  }),
  'properties.ssl.truststore.type': option.string({ doc: 'Ignored: the content decides.' }),
  'properties.ssl.keystore.type': option.string({ doc: 'Ignored: the content decides.' }),
  'properties.ssl.keystore.password': option.string({
    aliases: ['properties.ssl.key.password'],
    doc: 'The password of that file.',
  }),
  'properties.ssl.endpoint.identification.algorithm': option.string({
    default: 'https',
    doc: "Empty to accept a trusted certificate whatever the broker's name.",
  }),
};

export const SHARED_OPTIONS = {
  topic: option.list({ doc: "One topic, or several separated by ';'." }),
  'topic-pattern': option.string({
    doc: 'In place of `topic`: a regular expression for whole names.',
  }),
  'key.format': option.string({ doc: 'The format of keys.' }),
  'key.fields-prefix': option.string({
    doc: "Is cut from key columns' names for the format. It needs `EXCEPT_KEY`.",
  }),
  'value.format': option.string({ doc: 'The format of values.' }),
  'value.fields-include': option.choice(
    'all',
    'except_key',
  )({
    default: 'all',
    doc: 'Whether values hold the key columns too.',
  }),
  'scan.bounded.mode': option.choice(
    'unbounded',
    'latest-offset',
    'group-offsets',
    'timestamp',
    'specific-offsets',
  )({ default: 'unbounded', doc: 'Where reading stops.' }),
  'scan.bounded.timestamp-millis': option.count({ doc: 'For the mode `timestamp`.' }),
  'scan.bounded.specific-offsets': offsets({ doc: 'For the mode `specific-offsets`.' }),
  'scan.topic-partition-discovery.interval': option.duration({
    default: '5 min',
    doc: 'How often to look for new topics and partitions; 0 for never.',
  }),
  'sink.delivery-guarantee': option.choice(
    'at-least-once',
    'exactly-once',
    'none',
  )({
    default: 'at-least-once',
    aliases: ['sink.semantic'],
    doc: '`exactly-once` writes a transaction for each checkpoint. `none` acts as `at-least-once`.',
  }),
  'sink.transactional-id-prefix': option.string({
    doc: 'Needed for `exactly-once`. No two jobs that run at once may share one.',
  }),
  'sink.transaction-naming-strategy': option.string({
    doc: 'Ignored: each transaction has a name of its own.',
  }),
  'scan.parallelism': option.positiveInt({
    doc: "Ignored: partitions are shared among all of the job's slices.",
  }),
  'sink.parallelism': SINK_PARALLELISM,
  ...CLIENT_OPTIONS,
};

export const KAFKA_OPTIONS = {
  format: option.string({ doc: 'In place of `value.format`, for a table with no key format.' }),
  'key.fields': option.list({ doc: "The columns of the key, separated by ';'." }),
  'scan.startup.mode': option.choice(
    'group-offsets',
    'earliest-offset',
    'latest-offset',
    'timestamp',
    'specific-offsets',
  )({ default: 'group-offsets', doc: 'Where reading starts, unless a job resumes.' }),
  'scan.startup.timestamp-millis': option.count({ doc: 'For the mode `timestamp`.' }),
  'scan.startup.specific-offsets': offsets({ doc: 'For the mode `specific-offsets`.' }),
  'sink.partitioner': option.choice(
    'default',
    'fixed',
    'round-robin',
  )({
    default: 'default',
    doc: "`default` hashes keys as Kafka's Java client does; `fixed` gives each slice one partition.",
  }),
  ...SHARED_OPTIONS,
};

export const UPSERT_KAFKA_OPTIONS = {
  ...SHARED_OPTIONS,
  'sink.buffer-flush.max-rows': option.count({ doc: 'Ignored. Mini-batch folds updates.' }),
  'sink.buffer-flush.interval': option.duration({ doc: 'Ignored. Mini-batch folds updates.' }),
};

export type ClientOptions = OptionValues<typeof CLIENT_OPTIONS>;
export type KafkaOptions = OptionValues<typeof KAFKA_OPTIONS>;
