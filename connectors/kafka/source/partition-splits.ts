/** Finds a table's partitions, and where to start and stop in each. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { didYouMean } from '../../../core/errors/nearest.ts';
import type { ConnectorContext, Split } from '../../connector.ts';
import { type Brokers, nameOf, type Partition } from '../client/brokers.ts';
import { EARLIEST, type FoundOffsets, groupOffsets, LATEST, offsetsAt } from '../client/offsets.ts';
import type { KafkaOptions } from '../kafka-options.ts';
import { topicMatcher } from '../kafka-table.ts';

/** `until` is the first offset that is not read; null for no end. */
export type Position = Readonly<{
  topic: string;
  partition: number;
  offset: number;
  until: number | null;
}>;

export class PartitionSplits {
  /** A partition that appears after the job's start is read whole, whatever the startup mode. */
  private isStart: boolean;

  constructor(
    private readonly brokers: Brokers,
    private readonly options: KafkaOptions,
    private readonly context: ConnectorContext,
  ) {
    this.isStart = !context.restored;
  }

  async discover(): Promise<Split<Position>[]> {
    const partitions = await this.partitions();
    const starts = this.isStart
      ? await this.starts(partitions)
      : await this.at(partitions, EARLIEST);
    const ends = await this.ends(partitions);
    this.isStart = false;
    return partitions.map((partition) => {
      const id = nameOf(partition);
      return {
        id,
        position: { ...partition, offset: starts.get(id) ?? 0, until: ends.get(id) ?? null },
      };
    });
  }

  private async partitions(): Promise<Partition[]> {
    const all = await this.brokers.persist('list topics', () => this.brokers.describe(null));
    const missing = this.options.topic?.find((topic) => !all.has(topic));
    if (missing !== undefined) {
      throw userError(`Kafka has no topic '${missing}' that this user may see.`, {
        hint: didYouMean(missing, [...all.keys()]) ?? 'Create it, or write to it first.',
      });
    }
    const topics = [...all.keys()].filter(topicMatcher(this.options)).sort();
    if (topics.length === 0) this.context.warn("No topic matches 'topic-pattern' yet.");
    return topics.flatMap((topic) =>
      Array.from({ length: all.get(topic) ?? 0 }, (_, partition) => ({ topic, partition })),
    );
  }

  private async starts(partitions: readonly Partition[]): Promise<FoundOffsets> {
    const { options } = this;
    switch (options['scan.startup.mode']) {
      case 'earliest-offset':
        return this.at(partitions, EARLIEST);
      case 'latest-offset':
        return this.at(partitions, LATEST);
      case 'timestamp':
        return this.orLatest(
          partitions,
          await this.at(partitions, options['scan.startup.timestamp-millis']),
        );
      case 'group-offsets':
      case 'specific-offsets': {
        const given = new Map([...(await this.committed(partitions)), ...this.specific('startup')]);
        const lacking = partitions.filter((partition) => !given.has(nameOf(partition)));
        return new Map([...(await this.reset(lacking)), ...given]);
      }
    }
  }

  private async ends(partitions: readonly Partition[]): Promise<FoundOffsets> {
    const { options } = this;
    switch (options['scan.bounded.mode']) {
      case 'unbounded':
        return new Map();
      case 'latest-offset':
        return this.at(partitions, LATEST);
      case 'timestamp':
        return this.orLatest(
          partitions,
          await this.at(partitions, options['scan.bounded.timestamp-millis']),
        );
      case 'group-offsets':
        return this.orLatest(partitions, await this.committed(partitions));
      case 'specific-offsets':
        return this.orLatest(partitions, this.specific('bounded'));
    }
  }

  private reset(partitions: readonly Partition[]): Promise<FoundOffsets> {
    const policy = this.options['properties.auto.offset.reset'];
    if (policy === 'none' && partitions.length > 0) {
      throw userError(`There is no committed offset for partition ${nameOf(partitions[0])}.`, {
        hint: "Set 'properties.auto.offset.reset' to 'earliest' or 'latest'.",
      });
    }
    return this.at(partitions, policy === 'latest' ? LATEST : EARLIEST);
  }

  private at(partitions: readonly Partition[], time = LATEST): Promise<FoundOffsets> {
    return offsetsAt(this.brokers, partitions, time);
  }

  private async orLatest(
    partitions: readonly Partition[],
    found: FoundOffsets,
  ): Promise<FoundOffsets> {
    return new Map([...(await this.at(partitions, LATEST)), ...found]);
  }

  private async committed(partitions: readonly Partition[]): Promise<FoundOffsets> {
    const group = this.options['properties.group.id'];
    return group ? groupOffsets(this.brokers, group, partitions) : new Map();
  }

  private specific(edge: 'startup' | 'bounded'): FoundOffsets {
    const topic = this.options.topic?.[0] ?? '';
    const given = this.options[`scan.${edge}.mode`] === 'specific-offsets';
    const offsets = [...((given && this.options[`scan.${edge}.specific-offsets`]) || [])];
    return new Map(offsets.map(([partition, offset]) => [nameOf({ topic, partition }), offset]));
  }
}
