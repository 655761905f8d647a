import { setTimeout as delay } from 'node:timers/promises';
import { murmur2 } from '@platformatic/kafka';
import type { Batch } from '../../../core/batch/batch.ts';
import { dataError } from '../../../core/errors/freshet-error.ts';
import type { WriteRequest } from '../../../core/tables/connector-table.ts';
import type { ConnectorContext, SinkWriter } from '../../connector.ts';
import type { Brokers } from '../client/brokers.ts';
import { Producer } from '../client/producer.ts';
import type { TransactionHandle } from '../client/transactions.ts';
import type { KafkaOptions } from '../kafka-options.ts';
import { type KafkaTable, topicMatcher } from '../kafka-table.ts';
import { openBrokers } from '../open-brokers.ts';
import { CheckpointTransactions } from './checkpoint-transactions.ts';
import { type Messages, openMessageEncoder } from './message-encoder.ts';

/** How long a count of partitions is trusted. */
const METADATA_AGE = 300_000;
/** How long closing waits for an abort. The next attempt does what is left undone. */
const ABORT_PATIENCE = 2000;

export async function openKafkaWriter(
  table: KafkaTable,
  request: WriteRequest,
  context: ConnectorContext,
): Promise<SinkWriter<TransactionHandle>> {
  const encode = await openMessageEncoder(table, request);
  return new KafkaWriter(await openBrokers(table, context), table.options, encode, context);
}

class KafkaWriter implements SinkWriter<TransactionHandle> {
  private readonly transactions: CheckpointTransactions | null = null;
  private readonly producer: Producer;
  private readonly isOwnTopic: (topic: string) => boolean;
  private readonly partitionCounts = new Map<string, number>();
  private countedAt = Date.now();
  private turn: number;

  constructor(
    private readonly brokers: Brokers,
    private readonly options: KafkaOptions,
    private readonly encode: (batch: Batch) => Messages,
    private readonly context: ConnectorContext,
  ) {
    if (options['sink.delivery-guarantee'] === 'exactly-once') {
      const prefix = options['sink.transactional-id-prefix'] ?? '';
      this.transactions = new CheckpointTransactions(brokers, prefix, context);
      if (!context.checkpointing && context.mode === 'streaming') {
        context.warn('Without checkpoints, Kafka commits only when the input ends.');
      }
    }
    this.producer = new Producer(brokers, async () => (await this.transactions?.current()) ?? null);
    this.isOwnTopic = topicMatcher(options);
    this.turn = context.slice;
  }

  get showsAtOnce(): boolean {
    return this.transactions === null;
  }

  async recover(prepared: readonly TransactionHandle[]): Promise<void> {
    await this.transactions?.recover(prepared);
  }

  async write(batch: Batch): Promise<void> {
    const messages = this.encode(batch);
    const now = this.context.now();
    if (Date.now() - this.countedAt > METADATA_AGE) {
      this.partitionCounts.clear();
      this.countedAt = Date.now();
    }
    const onlyTopic = this.options.topic?.length === 1 ? this.options.topic[0] : null;
    for (let row = 0; row < batch.length; row++) {
      const topic = onlyTopic ?? messages.topicOf(row) ?? '';
      const partitions = this.partitionCounts.get(topic) ?? (await this.countPartitions(topic));
      const key = messages.keys?.[row] ?? null;
      const value = messages.values[row];
      const timestamp = messages.timestampOf(row) ?? now;
      if (timestamp < 0) throw dataError('Kafka takes no timestamp from before 1970.');
      this.producer
        .batchFor(
          topic,
          this.partitionOf(key) % partitions,
          (key?.length ?? 0) + (value?.length ?? 0),
        )
        .append(key, value, timestamp, messages.headersOf(row));
    }
    if (this.options['sink.partitioner'] === 'default') this.turn++;
    await this.producer.send();
  }

  async prepare(): Promise<TransactionHandle[]> {
    await this.producer.flush();
    return (await this.transactions?.seal()) ?? [];
  }

  async commit(prepared: readonly TransactionHandle[]): Promise<void> {
    await this.transactions?.commit(prepared);
  }

  async close(): Promise<void> {
    const aborted = this.transactions?.abortOpen().catch(() => {});
    await Promise.race([aborted, delay(ABORT_PATIENCE, undefined, { ref: false })]);
    await this.brokers.close();
  }

  /** By default, the rows of a batch that have no key stay together. */
  private partitionOf(key: Buffer | null): number {
    const partitioner = this.options['sink.partitioner'];
    if (partitioner === 'fixed') return this.context.slice;
    if (key !== null) return murmur2(key) & 0x7fffffff;
    return partitioner === 'round-robin' ? this.turn++ : this.turn;
  }

  private async countPartitions(topic: string): Promise<number> {
    if (!this.isOwnTopic(topic)) {
      throw dataError(`A row's topic, '${topic}', is not one of the table's.`, {
        hint: "A table with several topics needs the metadata column 'topic' to be written.",
      });
    }
    const { brokers } = this;
    const counts = await brokers.persist(`find topic ${topic}`, () =>
      brokers.describe([topic], true),
    );
    const count = counts.get(topic) ?? 1;
    this.partitionCounts.set(topic, count);
    return count;
  }
}
