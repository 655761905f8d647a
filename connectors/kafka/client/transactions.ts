import {
  addPartitionsToTxnV3,
  type Connection,
  endTxnV3,
  initProducerIdV4,
  listTransactionsV0,
  type TransactionState,
} from '@platformatic/kafka';
import { type Brokers, byTopic, CoordinatorOf, nameOf, type Partition } from './brokers.ts';
import type { Stamp } from './batch-writer.ts';

/** As brokers spell it, which the library's type does not. */
const ONGOING = 'Ongoing' as TransactionState;

/** All that any process needs to end a transaction. */
export type TransactionHandle = Readonly<{ id: string; producerId: string; producerEpoch: number }>;

function askCoordinator<T>(
  brokers: Brokers,
  id: string,
  doing: string,
  ask: (connection: Connection) => Promise<T>,
): Promise<T> {
  return brokers.persist(`${doing} transaction ${id}`, async () =>
    ask(await brokers.coordinator(CoordinatorOf.TRANSACTION, id)),
  );
}

/** An id is used for one transaction only, since a repeated commit would commit the next. */
export class Transaction {
  /** The next sequence number of each partition that has joined. */
  private readonly sequences = new Map<string, number>();

  private constructor(
    private readonly brokers: Brokers,
    readonly handle: TransactionHandle,
  ) {}

  /** This also aborts whatever is open under the id. */
  static async begin(brokers: Brokers, id: string): Promise<Transaction> {
    const timeout = brokers.options['properties.transaction.timeout.ms'];
    const { producerId, producerEpoch } = await askCoordinator(brokers, id, 'begin', (connection) =>
      initProducerIdV4.api.async(connection, id, timeout, -1n, -1),
    );
    return new Transaction(brokers, { id, producerId: String(producerId), producerEpoch });
  }

  async include(partitions: readonly Partition[]): Promise<void> {
    const added = partitions.filter((partition) => !this.sequences.has(nameOf(partition)));
    if (added.length === 0) return;
    const { id, producerId, producerEpoch } = this.handle;
    const topics = byTopic(added).map(([name, ofTopic]) => ({
      name,
      partitions: ofTopic.map(({ partition }) => partition),
    }));
    const request = { transactionalId: id, producerId: BigInt(producerId), producerEpoch, topics };
    await askCoordinator(this.brokers, id, 'extend', (connection) =>
      addPartitionsToTxnV3.api.async(connection, [{ ...request, verifyOnly: false }]),
    );
    for (const partition of added) this.sequences.set(nameOf(partition), 0);
  }

  /** For the next batch to a partition. The broker drops a batch that it has seen before. */
  stamp(partition: Partition, records: number): Stamp {
    const sequence = this.sequences.get(nameOf(partition)) ?? 0;
    this.sequences.set(nameOf(partition), (sequence + records) % 2 ** 31);
    const { producerId, producerEpoch } = this.handle;
    return { producerId: BigInt(producerId), producerEpoch, sequence };
  }
}

export async function endTransaction(
  brokers: Brokers,
  { id, producerId, producerEpoch }: TransactionHandle,
  outcome: 'commit' | 'abort',
): Promise<void> {
  await askCoordinator(brokers, id, outcome, (connection) =>
    endTxnV3.api.async(connection, id, BigInt(producerId), producerEpoch, outcome === 'commit'),
  );
}

export function openTransactionIds(brokers: Brokers): Promise<string[]> {
  return brokers.persist('list open transactions', async () => {
    const ids: string[] = [];
    for (const node of brokers.nodeIds) {
      const connection = await brokers.node(node);
      const found = await listTransactionsV0.api.async(connection, [ONGOING], [], -1n, null);
      ids.push(...found.transactionStates.map(({ transactionalId }) => transactionalId));
    }
    return ids;
  });
}
