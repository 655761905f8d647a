/**
 * What a format provides: it turns bytes into batches and back, both for streams of bytes (files)
 * and for single messages. As with connectors, describing is light and `open` loads the work.
 */
import type { Batch } from '../../core/batch/batch.ts';
import type { Changelog, MetadataField } from '../../core/tables/connector-table.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { Json } from '../connector.ts';

export interface Decoding<D = Decoder> {
  readonly changelog: Changelog;
  readonly metadata: readonly MetadataField[];
  open(request: DecodeRequest): Promise<D>;
}

/** The decoder's batches hold `columns`, then `metadata`. */
export interface DecodeRequest {
  /** Some of the format's columns, in order. A ROW keeps only the fields that are read. */
  readonly columns: readonly Field[];
  readonly metadata: readonly MetadataField[];
  readonly batchSize: number;
  /** Tells the user something, once for each text. */
  readonly warn: (message: string) => void;
}

export interface Decoder extends FileDecoder, MessageDecoder {}

export interface FileDecoder {
  /** For a text format, the encoding of its files. Whoever reads them converts them to UTF-8. */
  readonly charset?: string;
  /** Works out how a file is arranged. The same head always gives the same layout. */
  inspect(head: FileHead): FileLayout;
}

export interface MessageDecoder {
  /** Fetches what it needs in order to decode these, such as their schemas. */
  prepare?(messages: readonly Buffer[]): Promise<void>;
  /** `owners` gives the message of each row, and a fault's `offset` is its message's index. */
  decodeMessages(messages: readonly Buffer[]): Decoded & Readonly<{ owners: Int32Array }>;
}

/** For files that are not read from front to back, but a group of rows at a time. */
export interface GroupDecoder {
  groupsOf(file: StoredFile): Promise<readonly RowGroup[]>;
}

export interface StoredFile {
  readonly size: number;
  bytes(start: number, end: number): Promise<Buffer>;
}

export interface RowGroup {
  /** Where it starts in the file. */
  readonly offset: number;
  read(): Promise<Batch>;
}

/** The first bytes of a file, after any byte-order mark. */
export interface FileHead {
  readonly bytes: Buffer;
  /** Whether they are the whole file. */
  readonly complete: boolean;
}

export interface FileLayout {
  /** Where the records begin, after any header. */
  readonly dataStart: number;
  /**
   * How to find a record in the middle of the file: just after these bytes, which no record holds;
   * by a `scan` of all that comes before; or `never`.
   */
  readonly boundary: Buffer | 'scan' | 'never';
  /** Starts at a record, `offset` bytes into the file, with the `state` that a decoder had there. */
  decodeFrom(offset: number, state: Json): Promise<StreamDecoder>;
}

export interface StreamDecoder {
  /** Takes a copy of the next bytes, which may end anywhere. */
  push(bytes: Uint8Array): void;
  /** No more will be pushed. Short of the end of the file, a last partial record is left unread. */
  finish(endOfFile: boolean): void;
  /** The next rows, or undefined when every whole record so far has been given. */
  next(): Decoded | undefined;
  /** Just after the last record given. */
  readonly offset: number;
  readonly state: Json;
}

export interface Decoded {
  readonly batch: Batch;
  /** The records that were left out. */
  readonly faults: readonly Fault[];
}

export interface Fault {
  readonly offset: number;
  /** The cause, as a sentence that lacks the place. */
  readonly message: string;
  readonly hint?: string;
  /** The record, or its beginning. */
  readonly raw: string;
  /** Whether the table's options allow it to be skipped. */
  readonly ignorable: boolean;
  /** Nothing after it can be read, so it fails even a job that keeps rejects. */
  readonly fatal?: boolean;
}

export interface Encoding<E = Encoder> {
  /** `retract` if it can write every kind of row. */
  readonly changelog: Changelog;
  /** What to tell the user when files are written. */
  readonly notice?: string;
  open(): Promise<E>;
}

export interface Encoder extends FileEncoder, MessageEncoder {}

export interface FileEncoder {
  /** What a file begins with. Then come the bytes of any number of batches. */
  readonly fileHeader: Uint8Array;
  /** The bytes are only good until the next call. */
  encodeBatch(batch: Batch): Uint8Array;
  /** The last bytes of the file. If there are any such, it cannot be read without them. */
  finish?(): Uint8Array;
}

/** For files whose bytes depend on what came before in them, so that each needs its own encoder. */
export interface GroupEncoder {
  startFile(): FileEncoder;
}

export interface MessageEncoder {
  /** One for each row. */
  encodeMessages(batch: Batch): (Buffer | null)[];
}
