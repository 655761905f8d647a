import { initProducerIdV4 } from '@platformatic/kafka';
import type { Stamp } from './batch-writer.ts';
import { type Brokers, nameOf, type Partition } from './brokers.ts';

/** Numbers one producer's records, so that a broker drops a batch that is sent to it again. */
export class Sequences {
  private readonly next = new Map<string, number>();

  constructor(private readonly producer: Omit<Stamp, 'sequence'>) {}

  /** For a producer with no transactions. */
  static async open(brokers: Brokers): Promise<Sequences> {
    const { producerId, producerEpoch } = await brokers.persist('get a producer id', async () =>
      initProducerIdV4.api.async(await brokers.any(), null, 0, -1n, -1),
    );
    return new Sequences({ producerId, producerEpoch, transactional: false });
  }

  /** For the next batch to a partition. */
  stamp(partition: Partition, records: number): Stamp {
    const sequence = this.next.get(nameOf(partition)) ?? 0;
    this.next.set(nameOf(partition), (sequence + records) % 2 ** 31);
    return { ...this.producer, sequence };
  }
}
