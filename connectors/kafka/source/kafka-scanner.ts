import { dataError, messageOf } from '../../../core/errors/freshet-error.ts';
import type { ScanRequest } from '../../../core/tables/connector-table.ts';
import type { ConnectorContext, Fetched, Scanner, Split } from '../../connector.ts';
import { type Brokers, nameOf, type Partition } from '../client/brokers.ts';
import { Fetcher } from '../client/fetcher.ts';
import { codeOf } from '../client/kafka-errors.ts';
import { commitOffsets, EARLIEST, LATEST, offsetsAt } from '../client/offsets.ts';
import { Records, readRecords } from '../client/read-records.ts';
import type { KafkaOptions } from '../kafka-options.ts';
import type { KafkaTable } from '../kafka-table.ts';
import { openBrokers } from '../open-brokers.ts';
import { MessageDecoder } from './message-decoder.ts';
import { PartitionSplits, type Position } from './partition-splits.ts';

export async function openKafkaScanner(
  table: KafkaTable,
  request: ScanRequest,
  context: ConnectorContext,
): Promise<Scanner<Position>> {
  const decoder = await MessageDecoder.open(table, request, context);
  const headers = request.metadata.some(({ key }) => key === 'headers');
  return new KafkaScanner(
    await openBrokers(table, context),
    table.options,
    decoder,
    headers,
    context,
  );
}

/** Each partition is a split. Checkpoints hold the offsets; a group's are only kept for others. */
class KafkaScanner implements Scanner<Position> {
  readonly concurrent = true;
  readonly discoveryInterval: number | null;
  private readonly splits: PartitionSplits;
  private readonly fetcher: Fetcher;
  /** The ends of the partitions that have been read through, which checkpoints no longer list. */
  private readonly finished: Position[] = [];

  constructor(
    private readonly brokers: Brokers,
    private readonly options: KafkaOptions,
    private readonly decoder: MessageDecoder,
    private readonly readsHeaders: boolean,
    private readonly context: ConnectorContext,
  ) {
    const endless = options['scan.bounded.mode'] === 'unbounded';
    this.discoveryInterval =
      (endless && options['scan.topic-partition-discovery.interval']) || null;
    this.splits = new PartitionSplits(brokers, options, context);
    this.fetcher = new Fetcher(brokers);
  }

  discover(): Promise<Split<Position>[]> {
    return this.splits.discover();
  }

  async *read({ position }: Split<Position>): AsyncGenerator<Fetched<Position>> {
    const { batchSize } = this.context;
    const partition = { topic: position.topic, partition: position.partition };
    const until = position.until ?? Infinity;
    this.fetcher.readers++;
    try {
      let coming = this.fetch(partition, position.offset, until);
      for (let records = await coming; records !== null; records = await coming) {
        coming = this.fetch(partition, records.next, until);
        coming.catch(() => {}); // It is awaited later, unless the job ends first.
        await this.decoder.prepare(records);
        for (let from = 0; from === 0 || from < records.offsets.length; from += batchSize) {
          const to = Math.min(from + batchSize, records.offsets.length);
          const decoded = this.decoder.decode({ partition, records, from, to });
          yield {
            ...decoded,
            position: { ...position, offset: records.offsets[to] ?? records.next },
          };
        }
      }
      this.finished.push({ ...position, offset: Math.max(until, position.offset) });
    } finally {
      this.fetcher.readers--;
    }
  }

  async committed(splits: readonly Split<Position>[]): Promise<void> {
    // The end of input is a checkpoint too, but a mere query must not move the group on.
    const group = this.context.checkpointing && this.options['properties.group.id'];
    const open = splits.map(({ position }) => position);
    const ended = this.finished.filter((end) => !splits.some(({ id }) => id === nameOf(end)));
    if (!group || open.length + ended.length === 0) return;
    await commitOffsets(this.brokers, group, [...open, ...ended]).catch((error: unknown) =>
      this.context.warn(`${messageOf(error)} The job's own checkpoints are not affected.`),
    );
  }

  close(): Promise<void> {
    return this.brokers.close();
  }

  private async fetch(partition: Partition, from: number, until: number): Promise<Records | null> {
    if (from >= until) return null;
    const wanted = { keys: this.decoder.readsKeys, headers: this.readsHeaders };
    try {
      const log = await this.fetcher.fetch(partition, from);
      return readRecords(log, { name: nameOf(partition), from, until, ...wanted });
    } catch (error) {
      if (codeOf(error) !== 'OFFSET_OUT_OF_RANGE') throw error;
      return new Records(await this.reset(partition, from));
    }
  }

  private async reset(partition: Partition, offset: number): Promise<number> {
    const policy = this.options['properties.auto.offset.reset'] ?? 'none';
    const problem = `Partition ${nameOf(partition)} has no offset ${offset}; it may have expired.`;
    if (policy === 'none') {
      throw dataError(problem, {
        hint: "To go on without those records, set 'properties.auto.offset.reset' to 'earliest'.",
      });
    }
    this.context.warn(`${problem} Reading goes on from the ${policy}.`);
    const found = await offsetsAt(
      this.brokers,
      [partition],
      policy === 'latest' ? LATEST : EARLIEST,
    );
    return found.get(nameOf(partition)) ?? 0;
  }
}
