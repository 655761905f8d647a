import { createAPI, fetchV12, ProtocolError, type Reader } from '@platformatic/kafka';
import { type Brokers, byTopic, nameOf, type Partition } from './brokers.ts';
import { isolationOf } from './offsets.ts';
import type { FetchedLog } from './read-records.ts';

const MAX_RESPONSE_BYTES = 50 * 1024 * 1024;
/** While a partition that has rows is yet to ask again, the others must not keep it waiting. */
const SHORT_WAIT = 25;

type Answer = FetchedLog & Partition & { readonly errorCode: number };

/** Like the library's parser, but it leaves the records as bytes. */
function parseAnswers(_id: number, _key: number, _version: number, reader: Reader): Answer[] {
  reader.readInt32(); // Throttle time.
  const failure = reader.readInt16();
  if (failure !== 0) throw new ProtocolError(failure);
  reader.readInt32(); // Session.
  const topics = reader.readArray(() => {
    const topic = reader.readString();
    return reader.readArray(() => {
      const partition = reader.readInt32();
      const errorCode = reader.readInt16();
      reader.skip(24); // High watermark, last stable offset, log start.
      const aborted = reader.readArray(() => ({
        producerId: reader.readInt64(),
        firstOffset: Number(reader.readInt64()),
      }));
      reader.readInt32(); // Preferred replica.
      const bytes = reader.readBytes();
      return { topic, partition, errorCode, aborted, bytes };
    });
  });
  return topics.flat();
}

const fetchApi = createAPI(
  fetchV12.api.key,
  fetchV12.api.version,
  fetchV12.createRequest,
  parseAnswers,
);

interface Request extends Partition {
  readonly offset: number;
  resolve(log: FetchedLog): void;
  reject(error: unknown): void;
}

/** Fetches for all the partitions that one slice reads, with one request at a time to each broker. */
export class Fetcher {
  /** The number of partitions being read. */
  readers = 0;
  private readonly waiting = new Map<number, Map<string, Request>>();
  private asking = 0;

  constructor(private readonly brokers: Brokers) {}

  /** Resolves once the partition has something at or after the offset. */
  async fetch(partition: Partition, offset: number): Promise<FetchedLog> {
    this.asking++;
    try {
      return await this.brokers.persist(`read ${nameOf(partition)}`, async () => {
        const leader = await this.brokers.leaderOf(partition);
        return new Promise((resolve, reject) =>
          this.enqueue(leader, { ...partition, offset, resolve, reject }),
        );
      });
    } finally {
      this.asking--;
    }
  }

  private enqueue(leader: number, request: Request): void {
    const queue = this.waiting.get(leader);
    if (queue) return void queue.set(nameOf(request), request);
    const requests = new Map([[nameOf(request), request]]);
    this.waiting.set(leader, requests);
    void this.serve(leader, requests);
  }

  private async serve(leader: number, requests: Map<string, Request>): Promise<void> {
    try {
      while (requests.size > 0) {
        await new Promise(setImmediate); // Lets those who were just answered ask again.
        for (const answer of await this.ask(leader, [...requests.values()])) {
          const request = requests.get(nameOf(answer));
          if (!request || (answer.errorCode === 0 && answer.bytes.length === 0)) continue;
          requests.delete(nameOf(answer));
          if (answer.errorCode === 0) request.resolve(answer);
          else request.reject(new ProtocolError(answer.errorCode));
        }
      }
    } catch (error) {
      for (const request of requests.values()) request.reject(error);
    }
    this.waiting.delete(leader);
  }

  private async ask(leader: number, requests: readonly Request[]): Promise<Answer[]> {
    const { options } = this.brokers;
    const topics = byTopic(requests).map(([topicId, ofTopic]) => ({
      topicId,
      partitions: ofTopic.map(({ partition, offset }) => ({
        partition,
        currentLeaderEpoch: -1,
        fetchOffset: BigInt(offset),
        lastFetchedEpoch: -1,
        partitionMaxBytes: options['properties.max.partition.fetch.bytes'],
      })),
    }));
    const longest = options['properties.fetch.max.wait.ms'];
    const wait = this.asking < this.readers ? Math.min(longest, SHORT_WAIT) : longest;
    const connection = await this.brokers.node(leader, 'fetch');
    const isolation = isolationOf(options);
    return fetchApi.async(
      connection,
      wait,
      1,
      MAX_RESPONSE_BYTES,
      isolation,
      0,
      -1,
      topics,
      [],
      '',
    );
  }
}
