/** Reads Avro's container files: a header with the schema, then blocks that each end in a marker. */
import { viewOf } from '../../../../core/batch/arrays.ts';
import { dataError, messageOf } from '../../../../core/errors/freshet-error.ts';
import { asBuffer, NO_BYTES } from '../../../../core/values/bytes.ts';
import type { Json } from '../../../connector.ts';
import { MAX_UNPACKED_BYTES } from '../../binary/compression.ts';
import { Malformed } from '../../decoding/record-reader.ts';
import type { Decoded, Decoder, FileHead, StreamDecoder } from '../../format.ts';
import { parseSchema } from '../avro-schema.ts';
import { type Codec, MAGIC, SYNC_BYTES, unpackerNamed } from '../block-codecs.ts';
import type { AvroRows } from './avro-rows.ts';
import { AvroCursor, lastNumber, readLong } from './read-bytes.ts';
import type { RowReader } from './row-reader.ts';

/** A count, a size and the marker. The first two are whole within this, if they are sane. */
const MIN_BLOCK_BYTES = 2 + SYNC_BYTES;

interface Header {
  readonly schema: string;
  readonly codec: string;
  readonly sync: Buffer;
  readonly length: number;
}

/** One or more blocks, unpacked. */
interface Run {
  readonly data: Buffer;
  /** In the file. */
  readonly packedBytes: number;
  at: number;
  left: number;
}

export function readHeader({ bytes }: FileHead): Header {
  if (!bytes.subarray(0, MAGIC.length).equals(MAGIC)) {
    throw dataError('It is not an Avro file.', { hint: "Check the table's format." });
  }
  const cursor = new AvroCursor(bytes, MAGIC.length);
  const notes = new Map<string, string>();
  try {
    cursor.eachItem(() => notes.set(cursor.bytes().toString(), cursor.bytes().toString()));
    const sync = cursor.bytes(SYNC_BYTES);
    const [schema = '', codec = 'null'] = [notes.get('avro.schema'), notes.get('avro.codec')];
    return { schema, codec, sync, length: cursor.at };
  } catch (cause) {
    throw dataError('Its Avro header is damaged, or longer than 256 kB.', { cause });
  }
}

class BlockDecoder implements StreamDecoder {
  /** The bytes from `offset` on, which is always the start of a block. */
  private waiting = NO_BYTES;
  private run: Run | undefined;
  /** The rows of the block at `offset` that have been given. */
  private given = 0;
  private endsFile = false;

  constructor(
    private readonly rows: AvroRows,
    private readonly read: RowReader,
    private readonly sync: Buffer,
    private readonly unpack: Codec,
    public offset: number,
    /** After a restore, the rows to pass over. */
    private skipped: number,
  ) {}

  get state(): Json {
    return this.given || null;
  }

  push(bytes: Uint8Array): void {
    this.waiting = Buffer.concat([this.waiting, bytes]);
  }

  finish(endOfFile: boolean): void {
    this.endsFile = endOfFile;
  }

  next(): Decoded | undefined {
    try {
      this.run ??= this.nextRun();
      if (!this.run) return undefined;
      if (this.skipped > 0) this.decode(this.run, Math.min(this.skipped, this.run.left));
      this.skipped = 0;
      const { run } = this;
      const length = Math.min(run.left, this.rows.request.batchSize);
      this.decode(run, length);
      if (run.left === 0) this.advance(run.packedBytes);
      return { batch: this.rows.finish(length), faults: [] };
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      // The rest of a block goes with a bad record, so this is never one record to skip.
      throw dataError(`In the block at byte ${this.offset}: ${error.message}`, {
        hint: error.hint,
      });
    }
  }

  private decode(run: Run, count: number): void {
    const { read } = this;
    const { data } = run;
    const view = viewOf(data);
    let { at } = run;
    this.rows.slot.start(data, count);
    for (let row = 0; row < count; row++) at = read(data, view, at, data.length, row);
    run.at = at;
    run.left -= count;
    this.given += count;
  }

  private advance(bytes: number): void {
    this.waiting = this.waiting.subarray(bytes);
    this.offset += bytes;
    this.run = undefined;
    this.given = 0;
  }

  /** As many whole blocks as fit a batch, or else one. */
  private nextRun(): Run | undefined {
    const blocks: Uint8Array[] = [];
    let packedBytes = 0;
    let left = 0;
    for (let block = this.blockAt(0); block; block = this.blockAt(packedBytes)) {
      if (blocks.length > 0 && left + block.count > this.rows.request.batchSize) break;
      blocks.push(this.unpacked(block.bytes));
      packedBytes = block.next;
      left += block.count;
    }
    if (blocks.length === 0) {
      if (!this.endsFile || this.waiting.length === 0) return undefined;
      throw new Malformed('The file ends in the middle of a block.', 'It may have been cut off.');
    }
    const data = blocks.length === 1 ? asBuffer(blocks[0]) : Buffer.concat(blocks);
    return { data, packedBytes, at: 0, left };
  }

  private blockAt(start: number): { count: number; bytes: Buffer; next: number } | undefined {
    const { waiting } = this;
    if (waiting.length - start < MIN_BLOCK_BYTES) return undefined;
    const sizeAt = readLong(waiting, start);
    const count = lastNumber();
    const first = readLong(waiting, sizeAt);
    const size = lastNumber();
    const isSane = Math.min(count, size) >= 0 && Math.max(count, size) <= MAX_UNPACKED_BYTES;
    const next = first + size + SYNC_BYTES;
    if (isSane && next > waiting.length) return undefined;
    if (isSane && waiting.subarray(first + size, next).equals(this.sync)) {
      return { count, bytes: waiting.subarray(first, first + size), next };
    }
    throw new Malformed('A block is damaged: it does not end where it says.');
  }

  private unpacked(bytes: Buffer): Uint8Array {
    try {
      return this.unpack(bytes);
    } catch (error) {
      throw new Malformed(`A block cannot be unpacked: ${messageOf(error)}.`);
    }
  }
}

export function fileInspector(rows: AvroRows): Decoder['inspect'] {
  let last: { schema: string; read: RowReader } | undefined;
  return (head) => {
    const { schema, codec, sync, length } = readHeader(head);
    const loadCodec = unpackerNamed(codec);
    if (last?.schema !== schema) last = { schema, read: rows.readerFor(parseSchema(schema)) };
    const { read } = last;
    return {
      dataStart: length,
      boundary: sync,
      decodeFrom: async (offset, state) =>
        new BlockDecoder(rows, read, sync, await loadCodec(), offset, Number(state)),
    };
  };
}
