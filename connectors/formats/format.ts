/**
 * What a format provides: it turns bytes into batches and back, both for streams of bytes (files)
 * and for single messages. As with connectors, describing is light and `open` loads the work.
 */
import type { Batch } from '../../core/batch/batch.ts';
import type { Changelog, MetadataField } from '../../core/tables/connector-table.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { Json } from '../connector.ts';

export interface Decoding {
  readonly changelog: Changelog;
  readonly metadata: readonly MetadataField[];
  open(request: DecodeRequest): Promise<Decoder>;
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

export interface Decoder {
  /** For a text format, the encoding of its files. Whoever reads them converts them to UTF-8. */
  readonly charset?: string;
  /** Works out how a file is arranged. The same head always gives the same layout. */
  inspect(head: FileHead): FileLayout;
  /** `owners` gives the message of each row, and a fault's `offset` is its message's index. */
  decodeMessages(messages: readonly Buffer[]): Decoded & Readonly<{ owners: Int32Array }>;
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

export interface Encoding {
  /** `retract` if it can write every kind of row. */
  readonly changelog: Changelog;
  open(): Promise<Encoder>;
}

export interface Encoder {
  /** What a file begins with. Then come the bytes of any number of batches. */
  readonly fileHeader: Uint8Array;
  /** The bytes are only good until the next call. */
  encodeBatch(batch: Batch): Uint8Array;
  /** One for each row. */
  encodeMessages(batch: Batch): (Buffer | null)[];
}
