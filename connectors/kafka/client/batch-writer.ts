import { compressionsAlgorithms, crc32c } from '@platformatic/kafka';
import type { ClientOptions } from '../kafka-options.ts';
import { Attribute, Header, MAGIC } from './batch-header.ts';

export type Headers = readonly (readonly [Uint8Array, Uint8Array | null])[];

/** Who writes a batch, and the number of its first record. */
export interface Stamp {
  readonly producerId: bigint;
  readonly producerEpoch: number;
  readonly transactional: boolean;
  readonly sequence: number;
}

const FIRST_CAPACITY = 4096;
const MAX_VARINT_BYTES = 10;

function varintSize(value: number): number {
  let size = 1;
  for (let rest = zigzag(value); rest >= 0x80; rest = Math.floor(rest / 0x80)) size++;
  return size;
}

function zigzag(value: number): number {
  return value < 0 ? -2 * value - 1 : 2 * value;
}

function sizedSize(bytes: Uint8Array | null): number {
  return bytes === null ? 1 : varintSize(bytes.length) + bytes.length;
}

/** Builds one record batch in place. */
export class BatchWriter {
  count = 0;
  size: number = Header.SIZE;
  private bytes = Buffer.allocUnsafe(FIRST_CAPACITY);
  private firstTimestamp = 0;
  private maxTimestamp = -Infinity;

  append(
    key: Uint8Array | null,
    value: Uint8Array | null,
    timestamp: number,
    headers: Headers,
  ): void {
    if (this.count === 0) this.firstTimestamp = timestamp;
    this.maxTimestamp = Math.max(this.maxTimestamp, timestamp);
    const timeDelta = timestamp - this.firstTimestamp;
    let length = 1 + varintSize(timeDelta) + varintSize(this.count) + varintSize(headers.length);
    length += sizedSize(key) + sizedSize(value);
    for (const [name, content] of headers) length += sizedSize(name) + sizedSize(content);
    this.reserve(MAX_VARINT_BYTES + length);
    this.writeVarint(length);
    this.bytes[this.size++] = 0;
    this.writeVarint(timeDelta);
    this.writeVarint(this.count++);
    this.writeSized(key);
    this.writeSized(value);
    this.writeVarint(headers.length);
    for (const [name, content] of headers) {
      this.writeSized(name);
      this.writeSized(content);
    }
  }

  finish(compression: ClientOptions['properties.compression.type'], stamp: Stamp | null): Buffer {
    const { bitmask, compressSync } = compressionsAlgorithms[compression];
    let batch = this.bytes.subarray(0, this.size);
    if (bitmask !== 0) {
      batch = Buffer.concat([
        batch.subarray(0, Header.SIZE),
        compressSync(batch.subarray(Header.SIZE)),
      ]);
    }
    batch.writeBigInt64BE(0n, Header.FIRST_OFFSET);
    batch.writeInt32BE(batch.length - Header.LEADER_EPOCH, Header.LENGTH);
    batch.writeInt32BE(-1, Header.LEADER_EPOCH);
    batch[Header.MAGIC] = MAGIC;
    batch.writeInt16BE(
      bitmask | (stamp?.transactional ? Attribute.TRANSACTIONAL : 0),
      Header.ATTRIBUTES,
    );
    batch.writeInt32BE(this.count - 1, Header.LAST_OFFSET_DELTA);
    batch.writeBigInt64BE(BigInt(this.firstTimestamp), Header.FIRST_TIMESTAMP);
    batch.writeBigInt64BE(BigInt(this.maxTimestamp), Header.MAX_TIMESTAMP);
    batch.writeBigInt64BE(stamp?.producerId ?? -1n, Header.PRODUCER_ID);
    batch.writeInt16BE(stamp?.producerEpoch ?? -1, Header.PRODUCER_EPOCH);
    batch.writeInt32BE(stamp?.sequence ?? -1, Header.FIRST_SEQUENCE);
    batch.writeInt32BE(this.count, Header.RECORD_COUNT);
    batch.writeUInt32BE(crc32c(batch.subarray(Header.ATTRIBUTES)) >>> 0, Header.CHECKSUM);
    return batch;
  }

  private reserve(bytes: number): void {
    if (this.size + bytes <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.size + bytes, 4 * this.bytes.length));
    this.bytes.copy(larger, 0, 0, this.size);
    this.bytes = larger;
  }

  private writeVarint(value: number): void {
    let rest = zigzag(value);
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80))
      this.bytes[this.size++] = (rest & 0x7f) | 0x80;
    this.bytes[this.size++] = rest;
  }

  private writeSized(bytes: Uint8Array | null): void {
    this.writeVarint(bytes === null ? -1 : bytes.length);
    if (bytes === null) return;
    this.bytes.set(bytes, this.size);
    this.size += bytes.length;
  }
}
