import { isIP } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import {
  type Broker,
  Connection,
  type ConnectionOptions,
  findCoordinatorV4,
  metadataV9,
  ProtocolError,
} from '@platformatic/kafka';
import type { ClientOptions } from '../kafka-options.ts';
import { bootstrapBrokers, connectionOptions } from './connection-options.ts';
import { explain, mayPass } from './kafka-errors.ts';

const FIRST_PAUSE = 20;
const LONGEST_PAUSE = 1000;
export const CoordinatorOf = { GROUP: 0, TRANSACTION: 1 } as const;

export interface Partition {
  readonly topic: string;
  readonly partition: number;
}

/** One Kafka cluster: its connections, who leads what, and patience while that changes. */
export class Brokers {
  private readonly bootstrap: readonly Broker[];
  private readonly connectionOptions: ConnectionOptions;
  private readonly connections = new Map<string, Promise<Connection>>();
  private readonly closed = new AbortController();
  private nodes = new Map<number, Broker>();
  /** By topic, the leader of each partition. */
  private readonly leaders = new Map<string, readonly number[]>();

  constructor(readonly options: ClientOptions) {
    this.bootstrap = bootstrapBrokers(options);
    this.connectionOptions = connectionOptions(options);
  }

  /**
   * Runs `work` again while its failure may pass, looking up leaders afresh. A cluster that has
   * never answered is more likely misnamed than restarting, so it gets one try.
   */
  async persist<T>(doing: string, work: () => Promise<T>): Promise<T> {
    let deadline: number | undefined;
    for (let pause = FIRST_PAUSE; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      try {
        return await work();
      } catch (error) {
        deadline ??= Date.now() + this.options['properties.delivery.timeout.ms'];
        const waits = this.nodes.size > 0 && Date.now() < deadline && !this.closed.signal.aborted;
        if (!waits || !mayPass(error)) {
          throw explain(error, doing, this.options['properties.bootstrap.servers']);
        }
        this.leaders.clear();
        await delay(pause, undefined, { signal: this.closed.signal });
      }
    }
  }

  /** The number of partitions of each of these topics, or with null of all but Kafka's own. */
  async describe(names: readonly string[] | null, create = false): Promise<Map<string, number>> {
    const { brokers, topics } = await metadataV9.api.async(
      await this.any(),
      names && [...names],
      create,
    );
    this.nodes = new Map(brokers.map((broker) => [broker.nodeId, broker]));
    const counts = new Map<string, number>();
    for (const { name, partitions, isInternal } of topics) {
      if (!name || (names === null && isInternal)) continue;
      const ordered = partitions.toSorted((a, b) => a.partitionIndex - b.partitionIndex);
      this.leaders.set(
        name,
        ordered.map(({ leaderId }) => leaderId),
      );
      counts.set(name, partitions.length);
    }
    return counts;
  }

  /** Fails at once if no broker answers. */
  async greet(): Promise<void> {
    await this.persist('connect', () => this.describe([]));
  }

  async leaderOf({ topic, partition }: Partition): Promise<number> {
    if (!this.leaders.has(topic)) await this.describe([topic]);
    const leader = this.leaders.get(topic)?.[partition];
    if (leader === undefined || leader < 0) throw new ProtocolError('LEADER_NOT_AVAILABLE');
    return leader;
  }

  async byLeader<T extends Partition>(partitions: readonly T[]): Promise<Map<number, T[]>> {
    const groups = new Map<number, T[]>();
    for (const partition of partitions) addTo(groups, await this.leaderOf(partition), partition);
    return groups;
  }

  get nodeIds(): number[] {
    return [...this.nodes.keys()];
  }

  /** A broker answers in order, so fetches, which wait, have a `lane` of their own. */
  node(id: number, lane = ''): Promise<Connection> {
    const broker = this.nodes.get(id);
    if (!broker) throw new ProtocolError('LEADER_NOT_AVAILABLE');
    return this.connect(broker, lane);
  }

  async coordinator(kind: number, key: string): Promise<Connection> {
    const { coordinators } = await findCoordinatorV4.api.async(await this.any(), kind, [key]);
    return this.connect(coordinators[0]);
  }

  async close(): Promise<void> {
    this.closed.abort();
    const open = [...this.connections.values()];
    await Promise.allSettled(open.map(async (connection) => (await connection).close()));
  }

  async any(): Promise<Connection> {
    if (this.nodes.size === 0)
      return Promise.any(this.bootstrap.map((broker) => this.connect(broker)));
    let failure: unknown;
    for (const broker of [...this.nodes.values(), ...this.bootstrap]) {
      try {
        return await this.connect(broker);
      } catch (error) {
        failure = error;
      }
    }
    throw failure;
  }

  private async connect({ host, port }: Broker, lane = ''): Promise<Connection> {
    const key = `${host}:${port}/${lane}`;
    const known = this.connections.get(key);
    const connection = await known?.catch(() => undefined);
    if (connection?.isConnected()) return connection;
    this.closed.signal.throwIfAborted();
    const replacement = this.connections.get(key);
    if (replacement && replacement !== known) return replacement;
    const opening = this.open(host, port);
    this.connections.set(key, opening);
    return opening;
  }

  private async open(host: string, port: number): Promise<Connection> {
    const options = { ...this.connectionOptions, tlsServerName: isIP(host) === 0 };
    const connection = new Connection(this.options['properties.client.id'], options);
    connection.on('error', () => {}); // The requests under way get the same error.
    await connection.connect(host, port);
    return connection;
  }
}

function addTo<Key, T>(groups: Map<Key, T[]>, key: Key, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function byTopic<T extends Partition>(partitions: readonly T[]): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const partition of partitions) addTo(groups, partition.topic, partition);
  return [...groups];
}

/** As Kafka's own tools write it. */
export function nameOf({ topic, partition }: Partition): string {
  return `${topic}-${partition}`;
}
