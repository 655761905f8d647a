import {
  addPartitionsToTxnV3,
  type Connection,
  endTxnV3,
  initProducerIdV4,
  listTransactionsV0,
  type TransactionState,
} from '@platformatic/kafka';
import { type Brokers, byTopic, CoordinatorOf, nameOf, type Partition } from './brokers.ts';
import { Sequences } from './sequences.ts';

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
  readonly sequences: Sequences;
  private readonly joined = new Set<string>();

  private constructor(
    private readonly brokers: Brokers,
    readonly handle: TransactionHandle,
  ) {
    const { producerId, producerEpoch } = handle;
    this.sequences = new Sequences({
      producerId: BigInt(producerId),
      producerEpoch,
      transactional: true,
    });
  }

  /** This also aborts whatever is open under the id. */
  static async begin(brokers: Brokers, id: string): Promise<Transaction> {
    const timeout = brokers.options['properties.transaction.timeout.ms'];
    const { producerId, producerEpoch } = await askCoordinator(brokers, id, 'begin', (connection) =>
      initProducerIdV4.api.async(connection, id, timeout, -1n, -1),
    );
    return new Transaction(brokers, { id, producerId: String(producerId), producerEpoch });
  }

  async include(partitions: readonly Partition[]): Promise<void> {
    const added = partitions.filter((partition) => !this.joined.has(nameOf(partition)));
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
    for (const partition of added) this.joined.add(nameOf(partition));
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
