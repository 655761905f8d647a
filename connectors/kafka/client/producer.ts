import { createAPI, produceV9, Writer } from '@platformatic/kafka';
import { BatchWriter } from './batch-writer.ts';
import { type Brokers, byTopic, type Partition } from './brokers.ts';
import { Sequences } from './sequences.ts';
import type { Transaction } from './transactions.ts';

const MAX_QUEUED_BYTES = 8 * 1024 * 1024;
const ALL_REPLICAS = -1;

interface Queue extends Partition {
  readonly batches: BatchWriter[];
}

type Outgoing = Partition & Readonly<{ bytes: Buffer }>;

/** Like the library's request, but of batches that are already bytes. */
function createRequest(
  transactionId: string | null,
  acks: number,
  timeout: number,
  batches: readonly Outgoing[],
): Writer {
  return Writer.create()
    .appendString(transactionId)
    .appendInt16(acks)
    .appendInt32(timeout)
    .appendArray(byTopic(batches), (writer, [topic, ofTopic]) => {
      writer.appendString(topic).appendArray(ofTopic, (_, { partition, bytes }) => {
        writer.appendInt32(partition).appendBytes(bytes);
      });
    })
    .appendTaggedFields();
}

const { key, version } = produceV9.api;
const produceApi = createAPI(key, version, createRequest, produceV9.parseResponse);

/**
 * Sends what has gathered whenever the last round has been answered: a slow stream waits for
 * nothing, a fast one sends full batches, and each partition keeps its order through retries.
 */
export class Producer {
  private readonly queues = new Map<string, Queue[]>();
  private round: Promise<void> | null = null;
  private ownSequences?: Sequences;
  private failure: Error | null = null;

  /** `transaction` gives the one to write in, or null for none. */
  constructor(
    private readonly brokers: Brokers,
    private readonly transaction: () => Promise<Transaction | null>,
  ) {}

  /** The batch that takes the partition's next record, of about `bytes`. */
  batchFor(topic: string, partition: number, bytes: number): BatchWriter {
    let ofTopic = this.queues.get(topic);
    if (!ofTopic) this.queues.set(topic, (ofTopic = []));
    const { batches } = (ofTopic[partition] ??= { topic, partition, batches: [] });
    const last = batches.at(-1);
    if (last && last.size + bytes <= this.brokers.options['properties.batch.size']) return last;
    return batches[batches.push(new BatchWriter()) - 1];
  }

  /** Starts sending, and resolves when there is room for more. */
  send(): Promise<void> {
    return this.drainTo(MAX_QUEUED_BYTES);
  }

  /** Resolves when the brokers have everything. */
  async flush(): Promise<void> {
    await this.drainTo(0);
    await this.round;
    if (this.failure) throw this.failure;
  }

  private async drainTo(bytes: number): Promise<void> {
    this.startRound();
    const queued = (): number =>
      this.pending()
        .flatMap(({ batches }) => batches)
        .reduce((sum, { size }) => sum + size, 0);
    while (this.round && queued() > bytes) await this.round;
    if (this.failure) throw this.failure;
  }

  private pending(): Queue[] {
    return [...this.queues.values()].flat().filter(({ batches }) => batches.length > 0);
  }

  private startRound(): void {
    if (this.round || this.failure || this.pending().length === 0) return;
    this.round = this.sendRound()
      .catch((error: Error) => {
        this.failure = error;
      })
      .finally(() => {
        this.round = null;
        this.startRound();
      });
  }

  /** As in Kafka's own client, a producer that waits for one replica is not idempotent. */
  private async sequences(): Promise<Sequences | undefined> {
    const { options } = this.brokers;
    if (options['properties.enable.idempotence'] && options['properties.acks'] !== '1') {
      this.ownSequences ??= await Sequences.open(this.brokers);
    }
    return this.ownSequences;
  }

  private async sendRound(): Promise<void> {
    const { brokers } = this;
    const { options } = brokers;
    const queues = this.pending();
    const transaction = await this.transaction();
    await transaction?.include(queues);
    const sequences = transaction?.sequences ?? (await this.sequences());
    const unsent = new Set(
      queues.map(({ topic, partition, batches }): Outgoing => {
        const [batch] = batches.splice(0, 1);
        const stamp = sequences?.stamp({ topic, partition }, batch.count) ?? null;
        return {
          topic,
          partition,
          bytes: batch.finish(options['properties.compression.type'], stamp),
        };
      }),
    );
    const id = transaction?.handle.id ?? null;
    const acks = id === null && options['properties.acks'] === '1' ? 1 : ALL_REPLICAS;
    const timeout = options['properties.request.timeout.ms'];
    await brokers.persist(`write to topic ${queues[0].topic}`, async () => {
      const requests = [...(await brokers.byLeader([...unsent]))].map(async ([leader, batches]) => {
        await produceApi.async(await brokers.node(leader), id, acks, timeout, batches);
        for (const batch of batches) unsent.delete(batch);
      });
      await Promise.allSettled(requests); // None may still be under way when they are sent again.
      await Promise.all(requests);
    });
  }
}
