import { readFileSync } from 'node:fs';
import { afterAll, describe, onTestFinished, test } from 'vitest';
import { Brokers } from '../../connectors/kafka/client/brokers.ts';
import { Producer } from '../../connectors/kafka/client/producer.ts';
import { endTransaction, Transaction } from '../../connectors/kafka/client/transactions.ts';
import { CLIENT_OPTIONS } from '../../connectors/kafka/kafka-options.ts';
import { readOptions } from '../../core/options/option.ts';
import { expectAnswers } from '../servers/expect-answers.ts';
import { obtainKafka } from '../servers/kafka.ts';

const kafka = await obtainKafka();
afterAll(() => kafka?.stop());

const places = {
  KAFKA: kafka?.address,
  SECURE: kafka?.secureAddress,
  CERTIFICATE: kafka?.certificate,
};

describe.skipIf(!kafka)('Kafka', { timeout: 180_000 }, () => {
  test('tables', () => expectAnswers(readFileSync('test/kafka/tables.sql', 'utf8'), places));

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
});
