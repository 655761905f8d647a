import { listOffsetsV7, offsetCommitV8, offsetFetchV8 } from '@platformatic/kafka';
import type { ClientOptions } from '../kafka-options.ts';
import { type Brokers, byTopic, CoordinatorOf, nameOf, type Partition } from './brokers.ts';

/** By the partition's name. One with no such offset is left out. */
export type FoundOffsets = ReadonlyMap<string, number>;

export const EARLIEST = -2;
export const LATEST = -1;
const UNKNOWN = -1;

export function isolationOf(options: ClientOptions): number {
  return options['properties.isolation.level'] === 'read_committed' ? 1 : 0;
}

/** The first offsets at or after a time, or EARLIEST or LATEST. */
export function offsetsAt(
  brokers: Brokers,
  partitions: readonly Partition[],
  time: number,
): Promise<FoundOffsets> {
  return brokers.persist('look up offsets', async () => {
    const found = new Map<string, number>();
    for (const [leader, led] of await brokers.byLeader(partitions)) {
      const asked = byTopic(led).map(([name, ofTopic]) => ({
        name,
        partitions: ofTopic.map(({ partition }) => ({
          partitionIndex: partition,
          currentLeaderEpoch: UNKNOWN,
          timestamp: BigInt(time),
        })),
      }));
      const connection = await brokers.node(leader);
      const isolation = isolationOf(brokers.options);
      const { topics } = await listOffsetsV7.api.async(connection, UNKNOWN, isolation, asked);
      for (const { name: topic, partitions: answers } of topics) {
        for (const { partitionIndex: partition, offset } of answers) {
          if (offset >= 0n) found.set(nameOf({ topic, partition }), Number(offset));
        }
      }
    }
    return found;
  });
}

export function groupOffsets(
  brokers: Brokers,
  groupId: string,
  partitions: readonly Partition[],
): Promise<FoundOffsets> {
  const topics = byTopic(partitions).map(([name, ofTopic]) => ({
    name,
    partitionIndexes: ofTopic.map(({ partition }) => partition),
  }));
  return brokers.persist(`read the offsets of group ${groupId}`, async () => {
    const connection = await brokers.coordinator(CoordinatorOf.GROUP, groupId);
    const asked = [{ groupId, memberEpoch: UNKNOWN, topics }];
    const { groups } = await offsetFetchV8.api.async(connection, asked, false);
    const found = new Map<string, number>();
    for (const { name: topic, partitions: answers } of groups[0].topics) {
      for (const { partitionIndex: partition, committedOffset } of answers) {
        if (committedOffset >= 0n) found.set(nameOf({ topic, partition }), Number(committedOffset));
      }
    }
    return found;
  });
}

/** Commits from outside the group, which must have no members. */
export function commitOffsets(
  brokers: Brokers,
  groupId: string,
  positions: readonly (Partition & { offset: number })[],
): Promise<unknown> {
  const topics = byTopic(positions).map(([name, ofTopic]) => ({
    name,
    partitions: ofTopic.map(({ partition, offset }) => ({
      partitionIndex: partition,
      committedOffset: BigInt(offset),
      committedLeaderEpoch: UNKNOWN,
      committedMetadata: '',
    })),
  }));
  return brokers.persist(`commit the offsets of group ${groupId}`, async () => {
    const connection = await brokers.coordinator(CoordinatorOf.GROUP, groupId);
    return offsetCommitV8.api.async(connection, groupId, UNKNOWN, '', null, topics);
  });
}
