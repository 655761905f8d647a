import { readFileSync } from 'node:fs';
import { Admin } from '@platformatic/kafka';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Brokers } from '../../connectors/kafka/client/brokers.ts';
import { Producer } from '../../connectors/kafka/client/producer.ts';
import { endTransaction, Transaction } from '../../connectors/kafka/client/transactions.ts';
import { CLIENT_OPTIONS } from '../../connectors/kafka/kafka-options.ts';
import { diagnoseJob } from '../../coordinator/diagnostics/diagnose.ts';
import { readOptions } from '../../core/options/option.ts';
import { rejectsIn } from '../diagnostics/rejects-in.ts';
import { eventually, numbers, startEngine } from '../jobs/running-jobs.ts';
import { startTestCluster } from '../servers/cluster.ts';
import { expectAnswers, expectExample } from '../servers/expect-answers.ts';
import { obtainKafka } from '../servers/kafka.ts';
import { startSchemaRegistry } from '../servers/schema-registry.ts';

const kafka = await obtainKafka();
afterAll(() => kafka?.stop());

const places = {
  KAFKA: kafka?.address,
  SECURE: kafka?.secureAddress,
  CERTIFICATE: kafka?.certificate,
  IDENTITY: kafka?.identity,
};

const topicTable = (name, more = '') =>
  `CREATE TEMPORARY TABLE ${name} (n INT) WITH ('connector' = 'kafka', 'topic' = '${name}',
    'properties.bootstrap.servers' = '${kafka.address}', 'format' = 'json',
    'properties.isolation.level' = 'read_committed' ${more})`;

describe.skipIf(!kafka)('Kafka', { timeout: 180_000 }, () => {
  test('tables', () => expectAnswers(readFileSync('test/kafka/tables.sql', 'utf8'), places));

  test('the example in the docs', () => expectExample('kafka', 9092, kafka.address.split(':')[1]));

  test('avro-confluent names its subjects after the topic', async () => {
    const { url, requests } = await startSchemaRegistry();
    const formats = ['key', 'value'].map(
      (part) => `'${part}.format' = 'avro-confluent', '${part}.avro-confluent.url' = '${url}',
        '${part}.avro-confluent.basic-auth.user-info' = 'ada:pw'`,
    );
    await expectAnswers(
      `-- case: keys and values go through the registry
CREATE TEMPORARY TABLE people (id BIGINT, name STRING) WITH (
  'connector' = 'kafka', 'topic' = 'people', 'properties.bootstrap.servers' = '$KAFKA', ${formats.join()},
  'scan.bounded.mode' = 'latest-offset', 'key.fields' = 'id', 'value.fields-include' = 'EXCEPT_KEY');
INSERT INTO people VALUES (1, 'Ada');
SELECT * FROM people;
--> id BIGINT | name STRING
--> ["1","Ada"]`,
      places,
    );
    expect(requests.slice(0, 2)).toEqual([
      'POST /subjects/people-key/versions',
      'POST /subjects/people-value/versions',
    ]);
  });

  test('read_committed leaves out aborted and open transactions', async () => {
    const options = readOptions(CLIENT_OPTIONS, { 'properties.bootstrap.servers': kafka.address });
    const brokers = new Brokers(options);
    onTestFinished(() => brokers.close());
    await brokers.greet();
    await brokers.persist('create', () => brokers.describe(['ledger'], true));
    for (const [n, outcome] of ['abort', 'commit', 'abort', 'abort', 'commit', 'open'].entries()) {
      const transaction = await Transaction.begin(brokers, 'one producer');
      const producer = new Producer(brokers, async () => transaction);
      producer.batchFor('ledger', 0, 1).append(null, Buffer.from(`${n}`), 0, []);
      await producer.flush();
      if (outcome !== 'open') await endTransaction(brokers, transaction.handle, outcome);
    }
    const queries = [1, 1_000_000].map(
      (bytes) => `
SELECT n FROM ledger /*+ OPTIONS('properties.max.partition.fetch.bytes' = '${bytes}') */;
--> n INT
--> ["1"]
--> ["4"]`,
    );
    await expectAnswers(
      `-- case: committed records
CREATE TEMPORARY TABLE ledger (n INT) WITH (
  'connector' = 'kafka', 'topic' = 'ledger', 'format' = 'csv', 'properties.bootstrap.servers' = '$KAFKA',
  'scan.bounded.mode' = 'latest-offset', 'properties.isolation.level' = 'read_committed');
${queries.join('')}`,
      places,
    );
  });

  test('an idle partition is named, and rejects have their offsets', async () => {
    const admin = new Admin({ clientId: 'test', bootstrapBrokers: [kafka.address] });
    onTestFinished(() => admin.close());
    await admin.createTopics({ topics: ['lopsided'], partitions: 2 });
    const { run, submit, jobs, home } = await startEngine({
      'execution.checkpointing.interval': '100 ms',
    });
    const topic = `'connector' = 'kafka', 'topic' = 'lopsided', 'sink.partitioner' = 'fixed',
      'properties.bootstrap.servers' = '${kafka.address}', 'scan.startup.mode' = 'earliest-offset'`;
    await run(
      `CREATE TABLE lines (line STRING) WITH (${topic}, 'format' = 'raw')`,
      "INSERT INTO lines VALUES ('1,2030-01-01 10:00:00'), ('oops'), ('0,2030-01-01 10:05:00')",
    );
    const id = await submit(
      `SET 'table.rejects.path' = '${home}/rejects'`,
      `CREATE TABLE timed (n INT, ts TIMESTAMP(0), WATERMARK FOR ts AS ts) WITH (${topic}, 'format' = 'csv')`,
      "CREATE TABLE sums (n INT) WITH ('connector' = 'blackhole')",
      `INSERT INTO sums SELECT SUM(1 / n) FROM TUMBLE(TABLE timed, DESCRIPTOR(ts), INTERVAL '1' MINUTE)
       GROUP BY window_start, window_end`,
    );
    const idle = await eventually(async () =>
      (await diagnoseJob(jobs, id)).findings.find(({ cause }) => cause === 'idle-split'),
    );
    expect(idle.message).toMatch(
      /^Partition lopsided.1 of table timed is idle .* closes at 2030-01-01 10:01:00/,
    );
    await eventually(() => rejectsIn(`${home}/rejects`).length === 2);
    expect(rejectsIn(`${home}/rejects`)).toMatchObject([
      { reason: 'decode', raw: 'oops', place: { topic: 'lopsided', partition: 0, offset: 1 } },
      { reason: 'expression', place: { topic: 'lopsided', partition: 0, offset: 2 } },
    ]);
  });

  test('partitions and topics that appear later are read from their beginnings', async () => {
    const admin = new Admin({ clientId: 'test', bootstrapBrokers: [kafka.address] });
    onTestFinished(() => admin.close());
    await admin.createTopics({ topics: ['grow1'], partitions: 1 });
    const reader = await startEngine({ 'parallelism.default': '2' });
    await reader.submit(
      `CREATE TABLE grown (n INT, topic STRING METADATA, part INT METADATA FROM 'partition')
       WITH ('connector' = 'kafka', 'topic-pattern' = 'grow.', 'format' = 'json',
         'properties.bootstrap.servers' = '${kafka.address}',
         'scan.topic-partition-discovery.interval' = '50 ms')`,
      "CREATE TABLE shown (n INT, topic STRING, part INT) WITH ('connector' = 'print')",
      'INSERT INTO shown SELECT * FROM grown',
    );
    const { run } = await startEngine({ 'table.dml-sync': 'true' });
    await run(topicTable('grow1', ", 'sink.partitioner' = 'round-robin'"), topicTable('grow2'));
    await run('INSERT INTO grow1 VALUES (1)');
    await eventually(() => reader.printed.length === 1);
    await admin.createPartitions({ topics: [{ name: 'grow1', count: 2, assignments: null }] });
    await eventually(async () => {
      const { topics } = await admin.metadata({ topics: ['grow1'], forceUpdate: true });
      return topics.get('grow1').partitionsCount === 2;
    });
    await run('INSERT INTO grow1 VALUES (2), (3)', 'INSERT INTO grow2 VALUES (4)');
    await eventually(() => reader.printed.length === 4);
    expect(reader.printed.map((line) => /\[(.*)\]/.exec(line)[1]).sort()).toEqual([
      '1, grow1, 0',
      '2, grow1, 0',
      '3, grow1, 1',
      '4, grow2, 0',
    ]);
  });

  test('Kafka to Kafka is exactly once through kill -9 of a worker and of the broker', async () => {
    const cluster = await startTestCluster();
    onTestFinished(() => cluster.stop());
    const once = (name) =>
      topicTable(
        name,
        `, 'sink.delivery-guarantee' = 'exactly-once', 'sink.transactional-id-prefix' = '${name}'`,
      );
    const reader = await startEngine({
      'execution.runtime-mode': 'batch',
      'table.dml-sync': 'true',
    });
    for (const name of ['fed', 'copied']) {
      await reader.run(topicTable(name, ", 'scan.bounded.mode' = 'latest-offset'"));
    }
    await reader.run('INSERT INTO fed VALUES (0)', 'INSERT INTO copied VALUES (-1)');
    const tally = async (name) =>
      (
        await reader.run(`SELECT COUNT(*), COUNT(DISTINCT n), MAX(n) FROM ${name} WHERE n >= 0`)
      )[0].map(Number);
    async function untilMoreIsCopied() {
      const [before] = await tally('fed');
      await vi.waitUntil(async () => (await tally('copied'))[0] > before, {
        timeout: 90_000,
        interval: 200,
      });
    }

    const feeder = await startEngine({ 'execution.checkpointing.interval': '100 ms' });
    const feeding = await feeder.submit(
      numbers(1e9, 500),
      once('fed'),
      'INSERT INTO fed SELECT n FROM numbers',
    );
    const script = [
      "SET 'execution.checkpointing.interval' = '500 ms'",
      "SET 'parallelism.default' = '2'",
      topicTable('fed'),
      once('copied'),
      'INSERT INTO copied SELECT n FROM fed;',
    ];
    const submitted = await cluster.freshet(['sql'], script.join(';\n'));
    expect(submitted.status, submitted.output).toBe(0);
    await untilMoreIsCopied();
    cluster.signal('worker-1', 'SIGKILL');
    await cluster.start();
    await untilMoreIsCopied();
    await kafka.restart();
    await untilMoreIsCopied();

    await feeder.run(`STOP JOB '${feeding}' WITH SAVEPOINT`);
    const [, , last] = await tally('fed');
    await vi.waitFor(
      async () => expect(await tally('copied')).toEqual([last + 1, last + 1, last]),
      {
        timeout: 60_000,
        interval: 200,
      },
    );
  });
});
