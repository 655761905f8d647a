/**
 * Reads what a fetch returned for one partition. The library's own reader makes an object and
 * several bigints for each record, and lets aborted records through.
 */
import { compressionsAlgorithmsByBitmask, crc32c } from '@platformatic/kafka';
import { dataError, externalError } from '../../../core/errors/freshet-error.ts';
import { Attribute, Header, MAGIC } from './batch-header.ts';

export interface AbortedTransaction {
  readonly producerId: bigint;
  readonly firstOffset: number;
}

export interface FetchedLog {
  readonly bytes: Buffer;
  /** Empty unless only committed records were asked for. */
  readonly aborted: readonly AbortedTransaction[];
}

export interface ReadOptions {
  /** The partition's name, for errors. */
  readonly name: string;
  readonly from: number;
  readonly until: number;
  readonly keys: boolean;
  readonly headers: boolean;
}

/** Each array has an entry for each record, but for keys and headers that were not asked for. */
export class Records {
  readonly offsets: number[] = [];
  readonly timestamps: number[] = [];
  readonly appendTimes: boolean[] = [];
  readonly leaderEpochs: number[] = [];
  readonly keys: (Buffer | null)[] = [];
  readonly values: (Buffer | null)[] = [];
  readonly headers: (readonly [string, Buffer | null])[][] = [];

  /** `next` is the offset to fetch from afterwards. */
  constructor(public next: number) {}
}

class Cursor {
  at = 0;

  constructor(private readonly bytes: Buffer) {}

  /** A zigzag varint, exact up to 2^53. */
  varint(): number {
    let value = 0;
    for (let scale = 1, byte = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
    }
    return (value & 1) === 0 ? value / 2 : -(value + 1) / 2;
  }

  sized(wanted: boolean): Buffer | null {
    const length = this.varint();
    if (length < 0) return null;
    this.at += length;
    return wanted ? this.bytes.subarray(this.at - length, this.at) : null;
  }
}

export function readRecords({ bytes, aborted }: FetchedLog, options: ReadOptions): Records {
  const records = new Records(options.from);
  const pending = aborted.toSorted((a, b) => b.firstOffset - a.firstOffset);
  const aborting = new Set<bigint>();
  for (const batch of wholeBatches(bytes)) {
    const firstOffset = Number(batch.readBigInt64BE(Header.FIRST_OFFSET));
    if (firstOffset >= options.until) {
      records.next = options.until;
      break;
    }
    verify(batch, `${options.name} at offset ${firstOffset}`);
    const lastOffset = firstOffset + batch.readInt32BE(Header.LAST_OFFSET_DELTA);
    while (pending.length > 0 && pending[pending.length - 1].firstOffset <= lastOffset) {
      for (const { producerId } of pending.splice(-1)) aborting.add(producerId);
    }
    const attributes = batch.readInt16BE(Header.ATTRIBUTES);
    const producerId = batch.readBigInt64BE(Header.PRODUCER_ID);
    // A producer's next marker ends the transaction that was aborted.
    if (attributes & Attribute.CONTROL) aborting.delete(producerId);
    else if (!(attributes & Attribute.TRANSACTIONAL && aborting.has(producerId))) {
      readBatch(batch, firstOffset, options, records);
    }
    records.next = Math.min(Math.max(records.next, lastOffset + 1), options.until);
  }
  return records;
}

/** A fetch may end in the middle of a batch. */
function* wholeBatches(bytes: Buffer): Generator<Buffer> {
  for (let at = 0; at + Header.LEADER_EPOCH <= bytes.length; ) {
    const end = at + Header.LEADER_EPOCH + bytes.readInt32BE(at + Header.LENGTH);
    if (end > bytes.length) return;
    yield bytes.subarray(at, end);
    at = end;
  }
}

function verify(batch: Buffer, place: string): void {
  if (batch[Header.MAGIC] !== MAGIC) {
    throw dataError(`Partition ${place} is in a format from before Kafka 0.11.`, {
      hint: "Start after those records with 'scan.startup.mode'.",
    });
  }
  if (crc32c(batch.subarray(Header.ATTRIBUTES)) >>> 0 !== batch.readUInt32BE(Header.CHECKSUM)) {
    throw externalError(`A batch of partition ${place} does not match its checksum.`);
  }
}

function readBatch(
  batch: Buffer,
  firstOffset: number,
  options: ReadOptions,
  records: Records,
): void {
  const attributes = batch.readInt16BE(Header.ATTRIBUTES);
  const cursor = new Cursor(decompressed(batch, attributes, options.name));
  const appendTime = (attributes & Attribute.APPEND_TIME) !== 0;
  const base = Number(
    batch.readBigInt64BE(appendTime ? Header.MAX_TIMESTAMP : Header.FIRST_TIMESTAMP),
  );
  const leaderEpoch = batch.readInt32BE(Header.LEADER_EPOCH);
  for (let left = batch.readInt32BE(Header.RECORD_COUNT); left > 0; left--) {
    const end = cursor.varint() + cursor.at++; // The byte that is skipped holds unused attributes.
    const timeDelta = cursor.varint();
    const offset = firstOffset + cursor.varint();
    if (offset >= options.from && offset < options.until) {
      records.offsets.push(offset);
      records.timestamps.push(appendTime ? base : base + timeDelta);
      records.appendTimes.push(appendTime);
      records.leaderEpochs.push(leaderEpoch);
      const key = cursor.sized(options.keys);
      if (options.keys) records.keys.push(key);
      records.values.push(cursor.sized(true));
      if (options.headers) records.headers.push(readHeaders(cursor));
    }
    cursor.at = end;
  }
}

function readHeaders(cursor: Cursor): [string, Buffer | null][] {
  return Array.from({ length: cursor.varint() }, () => [
    String(cursor.sized(true)),
    cursor.sized(true),
  ]);
}

function decompressed(batch: Buffer, attributes: number, name: string): Buffer {
  const body = batch.subarray(Header.SIZE);
  const algorithm = compressionsAlgorithmsByBitmask[attributes & Attribute.COMPRESSION];
  if (algorithm?.available) return algorithm.decompressSync(body);
  throw dataError(`Partition ${name} is compressed with zstd, which this Node.js cannot read.`, {
    hint: 'Run Freshet on Node.js 22.15 or later.',
  });
}
