/** Drives a format's general path, and its kernel if it has one, over a file or over messages. */
import { isUtf8 } from 'node:buffer';
import { BatchBuilder } from '../../../core/batch/batch-builder.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import type { Value } from '../../../core/types/value.ts';
import type { Json } from '../../connector.ts';
import type { Decoded, Decoder, DecodeRequest, Fault, StreamDecoder } from '../format.ts';
import type { Kernel } from '../kernel/kernel.ts';
import {
  Input,
  LINE_FEED,
  Malformed,
  type Output,
  type RecordReader,
  wholeInput,
} from './record-reader.ts';

export const MAX_RECORD_BYTES = 64 * 2 ** 20;
const LONG_RECORD_BYTES = 2 ** 16;
const MAX_RAW_BYTES = 2 ** 20;

export function typesOf(request: DecodeRequest): DataType[] {
  return [...request.columns, ...request.metadata].map(({ type }) => type);
}

function faultOf(problem: Malformed, record: Buffer, offset: number, ignorable: boolean): Fault {
  const raw = record.toString('utf8', 0, MAX_RAW_BYTES).trimEnd();
  return { offset, message: problem.message, hint: problem.hint, raw, ignorable };
}

export class RecordDecoder implements StreamDecoder, Output {
  private readonly input = new Input(Buffer.alloc(0));
  private readonly builder: BatchBuilder;
  /** The fast path, unless a record has outgrown its window. */
  private kernel: Kernel | undefined;
  private faults: Fault[] = [];
  /** A long record is only tried again once this many bytes wait, or reading is quadratic. */
  private awaitedBytes = 0;
  private closed = false;

  constructor(
    private readonly reader: RecordReader,
    private readonly request: DecodeRequest,
    /** The place in the file of `input.data[0]`. */
    private origin: number,
    private readonly fastPath?: Kernel,
  ) {
    this.builder = new BatchBuilder(typesOf(request));
  }

  get offset(): number {
    return this.origin + this.input.at;
  }

  get state(): Json {
    return this.reader.state ?? null;
  }

  push(bytes: Uint8Array): void {
    const { input } = this;
    const waiting = input.end - input.at;
    const size = waiting + bytes.length;
    this.kernel = size <= (this.fastPath?.window.length ?? 0) ? this.fastPath : undefined;
    let data = this.kernel?.window ?? input.data;
    if (data.length < size) data = Buffer.allocUnsafeSlow(size + waiting);
    input.data.copy(data, 0, input.at, input.end);
    data.set(bytes, waiting);
    this.origin += input.at;
    const wholeLines = data.subarray(0, size).lastIndexOf(LINE_FEED) + 1;
    input.validEnd = isUtf8(data.subarray(0, wholeLines)) ? wholeLines : 0;
    input.data = data;
    input.at = 0;
    input.end = size;
  }

  finish(endOfFile: boolean): void {
    this.input.last = endOfFile;
    this.awaitedBytes = 0;
  }

  next(): Decoded | undefined {
    const { input } = this;
    if (input.end - input.at < this.awaitedBytes) return undefined;
    this.awaitedBytes = 0;
    const start = input.at;
    this.readRecords();
    if (input.last && input.at === input.end && !this.closed) {
      this.closed = true;
      this.reader.close?.(input, this);
    }
    const { faults } = this;
    if (input.at === start && faults.length === 0) return undefined;
    this.faults = [];
    return { batch: (this.kernel ?? this.builder).finish(), faults };
  }

  appendRow(values: readonly Value[], kind?: number): void {
    (this.kernel ?? this.builder).appendRow(values, kind);
  }

  reject(problem: Malformed, start: number, end: number): void {
    const record = this.input.data.subarray(start, end);
    const offset = this.origin + (problem.at ?? start);
    this.faults.push(faultOf(problem, record, offset, this.reader.skipsErrors));
  }

  private readRecords(): void {
    const { input, reader, kernel } = this;
    const rows = kernel ?? this.builder;
    const { batchSize } = this.request;
    while (input.at < input.end && rows.length + this.faults.length < batchSize) {
      if (kernel && input.at < input.validEnd && this.state === null) {
        kernel.run(input);
        if (input.at === input.end || rows.length === batchSize) return;
      }
      if (!reader.read(input, this)) return this.awaitMore();
    }
  }

  private awaitMore(): void {
    const { input } = this;
    const waiting = input.end - input.at;
    this.awaitedBytes = waiting < LONG_RECORD_BYTES ? 0 : Math.min(2 * waiting, MAX_RECORD_BYTES);
    if (waiting < MAX_RECORD_BYTES) return;
    const problem = new Malformed(
      `The record is longer than ${MAX_RECORD_BYTES / 2 ** 20} MB.`,
      'Look for a quote or a bracket that is never closed.',
    );
    // With no end to the record there is nowhere to go on from, whatever the options say.
    const fault = faultOf(problem, input.data.subarray(input.at), this.offset, false);
    this.faults.push({ ...fault, fatal: true });
    input.at = input.end;
  }
}

/** Reads each message as a little file of its own. */
export function messageDecoder(
  reader: RecordReader,
  request: DecodeRequest,
): Decoder['decodeMessages'] {
  const builder = new BatchBuilder(typesOf(request));
  return (messages) => {
    const owners: number[] = [];
    const faults: Fault[] = [];
    let index = 0;
    const output: Output = {
      appendRow(values, kind) {
        builder.appendRow(values, kind);
        owners.push(index);
      },
      reject: (problem) =>
        faults.push(faultOf(problem, messages[index], index, reader.skipsErrors)),
    };
    for (; index < messages.length; index++) {
      const input = wholeInput(messages[index]);
      // Once even for an empty message, which a format may take for an empty value.
      do reader.read(input, output);
      while (input.at < input.end);
      reader.close?.(input, output);
    }
    return { batch: builder.finish(), faults, owners: Int32Array.from(owners) };
  };
}
